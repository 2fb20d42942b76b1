import pytest

from rbfviz import InputError, Instance, pack
from rbfviz.teaching.lesson.files.reader import read_lecture
from rbfviz.ui.settings import SETTINGS, parse_settings
from rbfviz.ui.settings.offer import without_absent_plugins
from tests.shared import ROOT
from tests.ui.test_pages import opened, press, text

EXAMPLE = "data=typed&sizes=12+11+10+6+6+5+4+4&capacity=20"


@pytest.fixture
def mine(tmp_path, monkeypatch):
    file = tmp_path / "my code" / "mine.py"
    file.parent.mkdir()
    file.write_text(
        "def priority(item, bins): return item - bins\ndef wrong(sizes, capacity): return [sizes]"
    )
    monkeypatch.setenv(
        "RBFVIZ_PLUGINS", f"{file}:priority,{file}:wrong,{ROOT / 'examples/first_fit.py'}:pack"
    )
    return file


def test_a_setting_can_name_only_the_plug_ins_that_were_given(mine):
    choosing = [name for name, setting in SETTINGS.items() if "mine.py:priority" in setting.options]
    assert {"show", "compare", "map_algorithm", "loser", "winner", "fit", "race"} <= set(choosing)
    for named in (f"{mine}:priority", "mine.py:other", "mine.py"):
        assert parse_settings(dict.fromkeys(choosing, named))[1] == choosing
    texts = {"show": "ffd,gone.py:pack,mine.py:wrong", "loser": "gone.py:pack", "seed": "3"}
    rest = {"show": "ffd,mine.py:wrong", "seed": "3"}
    assert without_absent_plugins(texts, SETTINGS) == (rest, ["gone.py:pack"])


def test_neither_a_lesson_nor_a_name_in_python_runs_a_file(tmp_path):
    """`tests/browser/test_plugins.py` tries uploads, links and saved experiments."""
    code = f"open({str(tmp_path / 'ran')!r}, 'w')"
    (file := tmp_path / "mine.py").write_text(code)
    with pytest.raises(InputError, match="algorithm"):
        read_lecture(f"# A\n## B\n```player\nalgorithm: {file}:pack\ncapacity: 5\nsizes: 1 2\n```")
    read_lecture(f"# A\n## B\n```python\n{code}\n```")
    with pytest.raises(InputError, match="there is no algorithm"):
        pack(Instance([1], 1), f"{file}:pack")
    assert not (tmp_path / "ran").exists()


@pytest.mark.slow
def test_the_players_show_only_what_is_known(mine):
    assert "mine.py:priority:** A Python function" in text(opened("steps", f"{EXAMPLE}&fit=mine.py:priority"))
    app = opened("steps", f"{EXAMPLE}&fit=first_fit.py:pack")
    assert "its steps are not known" in text(app)
    assert "first bin where they part" in text(press(app, "Race it against FFD"))
    shown = text(opened("steps", f"{EXAMPLE}&player=race&race=ffd,mine.py:wrong,mbs"))
    assert "bin 1 is overfull" in shown and "first bin where they part" in shown


@pytest.mark.slow
def test_the_search_follows_the_saved_file(mine):
    app = opened("rule", "own=counterexample&loser=mine.py:wrong&hunt=1")
    assert "on an instance of the search: bin 1 is overfull" in text(app)
    mine.write_text(
        f"open({str(mine.parent / 'ready')!r})\ndef wrong(sizes, capacity): return range(len(sizes))"
    )
    assert "FileNotFoundError" in text(press(app, "Run again"))
    (mine.parent / "ready").touch()  # the code is as it was, so only the button can start it again
    assert "mine.py:wrong needs 2 bins and Optimal 1" in text(press(app, "Run again"))
