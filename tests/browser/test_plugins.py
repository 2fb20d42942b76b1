"""A function of one's own on the dashboard, and no code from anywhere else."""

import json
import sys

from tests.browser.driver import dashboard
from tests.shared import ROOT

EXAMPLE = "data=typed&sizes=12+11+10+6+6+5+4+4&capacity=20&episodes=30"
ALONE = "def pack(sizes, capacity):\n    return [[size] for size in sizes]\n"


def test_a_plug_in_is_shown_broken_and_mended_with_no_restart(visit, tmp_path):
    (mine := tmp_path / "mine.py").write_text(ALONE)
    command = [sys.executable, "-m", "rbfviz", "--plugin", f"{mine}:pack", "--no-browser", "--port"]
    with dashboard(command) as server:
        me = visit(f"packings?{EXAMPLE}&show=ffd", server.url).choose("Algorithms", "mine.py:pack")
        assert "FFD needs 4 bins; mine.py:pack needs 8" in me.shows("needs 8").text

        mine.write_text(ALONE.replace("in sizes", "in sises"))
        me.reload().shows("NameError: name 'sises' is not defined").shows("mine.py, line 2").shows(
            "FFD needs 4"
        )
        assert "needs 8" not in me.text

        mine.write_text((ROOT / "examples/first_fit.py").read_text())
        me.press("Run again").shows("each need 4 bins")
        assert "NameError" not in me.text

        me.page.goto(f"{server.url}/map?{EXAMPLE}&map_algorithm=mine.py:pack&map_against=ffd")
        me.page.locator(".stage [data-cell]").first.wait_for()
        assert "mine.py:pack" in me.text and not me.page.get_by_role("button", name="Run again").count()
        me.page.close()
        assert "Traceback" not in server.log.read_text()


def test_no_upload_link_or_saved_experiment_runs_code(visit, tmp_path):
    (file := tmp_path / "mine.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w')\n{ALONE}")
    me = visit(f"packings?{EXAMPLE}&show=ffd,{file}:pack&plugin={file}:pack")
    me.shows("was not started with").shows("FFD needs 4 bins")

    me.go("Data").tick("Upload").upload(file).shows("not run")

    saved = json.loads((ROOT / "tests/released/experiment_v1.json").read_text("utf-8"))
    saved["settings"] |= {"show": f"{file}:pack,bfd", "compare": f"{file}:pack"}
    me = visit("data").tick("Upload").upload(("saved.json", json.dumps(saved).encode()))
    me.shows("was not started with").go("Packings").shows("BFD needs")
    assert not (tmp_path / "ran").exists()
