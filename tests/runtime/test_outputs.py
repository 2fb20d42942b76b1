from pathlib import Path

import pytest

from rbfviz.runtime.outputs import beside, write_whole


def everything_in(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_text() if path.is_file() else None
        for path in folder.rglob("*")
    }


def make_site(folder, name, text):
    folder.mkdir()
    (folder / name).write_text(text)


def test_a_file_is_replaced_and_its_folders_are_made(tmp_path):
    for text in (b"old", b"new"):
        write_whole(tmp_path / "a" / "out.csv", text)
    assert everything_in(tmp_path) == {"a": None, "a/out.csv": "new"}


def test_a_folder_is_replaced_whole(tmp_path):
    make_site(tmp_path / "site", "old.txt", "old")
    with beside(tmp_path / "site") as unfinished:
        make_site(unfinished, "new.txt", "new")
    assert everything_in(tmp_path) == {"site": None, "site/new.txt": "new"}


def test_a_run_that_is_cut_short_leaves_the_old_output(tmp_path):
    make_site(tmp_path / "site", "old.txt", "old")
    with pytest.raises(KeyboardInterrupt), beside(tmp_path / "site") as unfinished:
        make_site(unfinished, "new.txt", "half")
        raise KeyboardInterrupt
    assert everything_in(tmp_path) == {"site": None, "site/old.txt": "old"}


def test_the_old_folder_returns_if_the_new_one_cannot_take_its_place(tmp_path, monkeypatch):
    make_site(tmp_path / "site", "old.txt", "old")
    rename = Path.rename

    def interrupted(source, target):
        if (source / "new.txt").exists():
            raise KeyboardInterrupt
        return rename(source, target)

    monkeypatch.setattr(Path, "rename", interrupted)
    with pytest.raises(KeyboardInterrupt), beside(tmp_path / "site") as unfinished:
        make_site(unfinished, "new.txt", "new")
    assert everything_in(tmp_path) == {"site": None, "site/old.txt": "old"}


def test_a_file_never_replaces_a_folder_and_the_error_names_the_place(tmp_path):
    make_site(tmp_path / "site", "old.txt", "old")
    with pytest.raises(OSError) as raised:
        write_whole(tmp_path / "site", b"text")
    assert raised.value.filename == str(tmp_path / "site")
    assert everything_in(tmp_path) == {"site": None, "site/old.txt": "old"}
