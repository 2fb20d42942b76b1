"""The lecturer's draft on the disk."""

import json
import os

import pytest

from rbfviz.problem.errors import InputError
from rbfviz.teaching.lesson import plan
from rbfviz.ui.views.lesson import draft
from rbfviz.ui.views.lesson.draft import Source
from tests.teaching.test_slides import DEPOT

MINE = Source("## Mine\n![Our depot](depot.png)\n", (("depot.png", DEPOT),))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("RBFVIZ_DATA", str(tmp_path))
    return tmp_path / "lessons" / "own"


def test_a_mistake_is_kept_beside_the_last_sound_text_and_unused_pictures_go(folder):
    faulty = MINE._replace(text="## Mine\n- [x] the only choice\n")
    draft.save(draft.load().edited(MINE).edited(faulty))
    assert draft.load()[:2] == (faulty, MINE) and draft.load().lecture.pictures == {"depot.png": DEPOT}
    draft.save(draft.load().edited(Source("## Bare")))
    assert [each.name for each in folder.iterdir()] == ["draft.json"]


def test_trying_one_plan_after_another_does_not_lose_one_s_own_text():
    tried = draft.load().edited(MINE).replaced(Source.of(plan("short"))).replaced(Source.of(plan("long")))
    draft.save(tried)
    assert (draft.load().lecture, draft.load().earlier) == (plan("long"), MINE)


def test_edits_of_a_served_file_hold_until_the_file_itself_changes(tmp_path, monkeypatch):
    draft.save(draft.load().edited(Source("## Not of this file")))
    file = tmp_path / "served.md"
    file.write_text("## First")
    monkeypatch.setenv(draft.FILE_VARIABLE, str(file))
    assert list(draft.load().lecture) == ["first"]
    draft.save(draft.load().edited(MINE))
    assert list(draft.load().lecture) == ["mine"] and file.read_text() == "## First"
    file.write_text("## Second")
    os.utime(file, (1, 1))
    assert list(draft.load().lecture) == ["second"] and draft.load().earlier == MINE


@pytest.mark.parametrize("content", ["{", "[]", '{"format_version": 2}', '{"format_version": 1}'])
def test_a_draft_that_cannot_be_read_is_named(folder, content):
    folder.mkdir(parents=True)
    (folder / "draft.json").write_text(content)
    with pytest.raises(InputError, match=r"draft\.json: this draft cannot be read"):
        draft.load()


def test_a_draft_of_format_1_opens(folder):
    folder.mkdir(parents=True)
    (folder / "a.picture").write_bytes(DEPOT)
    stored = [MINE.text, {"depot.png": "a.picture"}]
    fields = {"format_version": 1, "begun_from": None, "latest": ["##", {}], "sound": stored, "earlier": None}
    (folder / "draft.json").write_text(json.dumps(fields))
    assert draft.load() == (Source("##"), MINE, None)
