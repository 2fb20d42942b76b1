"""The lesson file: what it can hold, what is refused, and what the editor does to its text."""

import base64
import io
import json
import re
import zipfile
from html.parser import HTMLParser

import pytest
from PIL import Image

from rbfviz.algorithms import ALGORITHMS
from rbfviz.cli import main
from rbfviz.problem.errors import InputError
from rbfviz.teaching.lesson import (
    LECTURE,
    Course,
    Shown,
    load_lecture,
    moved,
    outline,
    packed,
    plan,
    read_lecture,
    step_json,
    ticked,
    unpacked,
)

LESSON = r"""# Slack in 25 minutes

## Why we caré
Each lorry holds $C$ tonnes, at $5 or $6. ![Our depot](depot.png) <!-- to do -->

| Van | Load |
|---|--:|
| A | 12 |
| <!-- to do --> | 9 |

::: notes
Ask who has packed a van.
:::

## [Perfect bins backfire](step:backfire)

::: {.notes}
My own way.
:::

## A bound
Sizes add up to 58 and $C = 20$. At least how many bins?

- [ ] 2
- [x] $3$
- [ ] 4

Because $\lceil 58/20 \rceil = 3$.

## Too fast?
- [ ] Yes
- [ ] No
"""
PLAYER = "## P\n```player\nalgorithm: {}\ncapacity: 20\nsizes: {}\n```"


def picture(size=(4, 3), kind="PNG"):
    file = io.BytesIO()
    Image.new("RGB", size, "teal").save(file, kind)
    return file.getvalue()


PICTURES = {"depot.png": picture()}


def steps_of(text):
    lecture = read_lecture(text, PICTURES)
    return {name: lecture.build(name, Course()) for name in lecture}


def keys_of(text):
    return [Shown(name, step, 0).question_key for name, step in steps_of(text).items() if step.options]


def test_a_lesson_holds_slides_built_in_steps_questions_and_polls():
    lecture, (slide, built_in, question, poll) = read_lecture(LESSON, PICTURES), steps_of(LESSON).values()
    assert lecture.title == "Slack in 25 minutes"
    assert list(lecture) == ["why-we-care", "backfire", "a-bound", "too-fast"]
    assert [topic.do for topic in lecture.values()] == ["Ask who has packed a van.", "My own way.", "", ""]
    for part in (
        "<mi>C</mi>",
        "at $5 or $6",
        'src="data:image/png;base64,',
        '<td style="text-align:right">12',
    ):
        assert part in slide.html[0]
    assert "to do" not in step_json(slide) and "packed a van" not in step_json(slide)
    assert (built_in.title, built_in.answer) == ("Perfect bins backfire", "4 bins")
    assert (question.options, Shown("", question, 0).answer) == (["2", "3", "4"], 1)
    assert [each.phase for each in question.screens] == ["ask", "reveal"] and "Because" in question.html[1]
    assert (poll.question, json.loads(step_json(poll))["answer"], len(poll.screens)) == ("Too fast?", None, 1)


def test_an_opening_several_screens_and_repeated_steps_are_all_kept():
    steps = steps_of(
        "---\ntitle: 'Mine'\n---\nHello\n## 1\nA\n---\nB\n## Fit\n## [](step:fit)\n## [B](step:fit)"
    )
    assert list(steps) == ["opening", "slide-1", "slide-fit", "fit", "fit-2"]
    assert [each.title for each in steps.values()] == ["Mine", "1", "Fit", "Fit rules", "B"]
    assert steps["slide-1"].html == ["<p>A</p>", "<p>B</p>"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_as_notepad_saves_it_reads_the_same(tmp_path, encoding):
    text = LESSON.replace("- [ ] 2", "+ [ ] 2").replace("- [", "* [").replace("[x]", "[X]")
    (tmp_path / "a.md").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    (tmp_path / "depot.png").write_bytes(picture())
    assert dict(load_lecture(tmp_path / "a.md")) == dict(read_lecture(LESSON, PICTURES))


@pytest.mark.parametrize("algorithm", [*ALGORITHMS, "ffd, optimal"])
def test_a_player_runs_any_algorithm_on_the_given_sizes(algorithm):
    start, end = steps_of(PLAYER.format(algorithm, "19 18\n 17, 35/2"))["p"].screens
    assert start.frame == 0 < start.picture.last
    assert re.search(r"4 bins|\b4[,.]", end.picture.title + end.picture.steps[end.frame]["text"])


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("# T\n\n## [A](step:bakfire)", 3, "the nearest is “backfire”"),
        ("## A\nOne\ntwo ![](lost.png)", 3, "“lost.png” is missing"),
        ("## A\nWhy?\n\n- [x] Because", 4, "only one choice"),
        ("## A\n- [x] a\n- [x] b", 3, "second choice is ticked"),
        ("## A\n- [x] a\n- [ ] a", 3, "words of its own"),
        ("## A\n- [x] a\n- b", 3, "no box"),
        ("## A\n- [x] a\n- [ ] b\n\nAnd?\n\n- [x] c\n- [ ] d", 7, "one question"),
        ("## A\n::: note\nSecret\n:::", 2, "unknown"),
        ("## A\n::: notes\nSecret\n\n## B", 2, "run into the next step"),
        ("## A\n- Point\n  ::: notes\n  Secret\n  :::", 3, "inside a list"),
        ("## [A](step:fit)\n\nMy words", 3, "heading of its own"),
        ("## A\n\n$x^$", 3, "cannot be read"),
        ("## A\n$\\def\\a{\\a\\a}\\a$", 2, "cannot define"),
        ("## A\n![](https://example.org/a.png)", 2, "not in the lesson's folder"),
        ("## A\n![](pictures/../../depot.png)", 2, "not in the lesson's folder"),
        ("## A\n![](/tmp/depot.png)", 2, "not in the lesson's folder"),
        ("## A\n![](words.png)", 2, "is no PNG"),
        (PLAYER.format("mine.py:pack", "1"), 2, "no algorithm"),
        (PLAYER.format("ffd", "5 21"), 2, "21"),
        (PLAYER.format("ffd", "1,5 2"), 2, "comma"),
        (PLAYER.format("ffd", "1 " * 201), 2, "limit of 200"),
        (PLAYER.format("rbf", "1\nomega: much"), 2, "not a number"),
        ("## A\n" * 101, 101, "limit of 100"),
        ("## A\n" + "a" * 100_000, None, "limit of 100,000"),
        ("---\nformat_version: 2\n---\n## A", None, "format version 2"),
        ("# Only a title", None, "no step"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_fault_is_refused_with_its_line(text, line, cause):
    with pytest.raises(InputError, match=re.escape(cause)) as refused:
        read_lecture(text, PICTURES | {"words.png": b"words"}, "a.md")
    assert (refused.value.file, refused.value.place) == ("a.md", f"line {line}" if line else "")


def test_a_refusal_ends_a_command_with_status_2(tmp_path, capsys):
    (tmp_path / "a.md").write_text("## [A](step:serch)")
    assert main(["site", "--lesson", str(tmp_path / "a.md"), "--output", str(tmp_path / "site")]) == 2
    assert "a.md, line 1: there is no step “serch”; the nearest is “search”" in capsys.readouterr().err


def test_a_link_does_not_lead_out_of_the_lesson_s_folder(tmp_path):
    (tmp_path / "lesson").mkdir()
    (tmp_path / "private.png").write_bytes(picture())
    (tmp_path / "lesson/depot.png").symlink_to(tmp_path / "private.png")
    (tmp_path / "lesson/a.md").write_text(LESSON, "utf-8")
    with pytest.raises(InputError, match=r"line 4: .* leads out"):
        load_lecture(tmp_path / "lesson/a.md")


@pytest.mark.parametrize(
    "words",
    [
        "<script>alert(1)</script> <img src=x onerror=alert(1)>",
        r"$\text{<img src=x onerror=alert(1)>}$ $\text{&lt;img src=x&gt;}$ $$\mbox{</math><img src=x>}$$",
        r'$\href{javascript:alert(1)}{x}$ $\style{background:url(x)}{x}$ $\color{red" onclick="x}{y}$',
        "[a](javascript:alert(1)) [b](file:///a) [c](data:image/png;base64,AA) `<img src=x>`",
    ],
)
def test_html_and_scripts_stay_text(words):
    step = steps_of(f"## A\n{words}\n- [x] {words}\n- [ ] b\n\n```html\n{words}\n```")["a"]
    found, parser = set(), HTMLParser()
    parser.handle_starttag = lambda tag, attributes: found.update([tag, *dict(attributes)])
    parser.feed("".join(step.html + step.option_html))
    assert "p" in found and not found & {"script", "img", "src", "href", "style", "onerror", "onclick"}


def test_a_photo_is_shrunk_for_showing_and_kept_whole_for_download():
    photo = {"my photo.jpg": picture((3200, 400), "JPEG")}
    lecture = read_lecture("## A\n![](photos/my%20photo.jpg)", photo)
    shown = base64.b64decode(re.search(r'base64,([^"]*)', lecture.build("a", Course()).html[0])[1])
    assert Image.open(io.BytesIO(shown)).size == (1600, 200)
    assert lecture.pictures == {"photos/my photo.jpg": photo["my photo.jpg"]}


def test_a_question_keeps_its_votes_through_edits_that_leave_it_the_same():
    before = keys_of(LESSON)
    for old, new in [
        ("## A bound", "## New\n## Quiz"),
        ("Because", "As"),
        ("[x]", "[ ]"),
        ("Perfect", "Full"),
    ]:
        assert keys_of(LESSON.replace(old, new)) == before
    assert keys_of(moved(LESSON, "a-bound", -2)) == [before[1], before[0], before[2]]
    for old, new in [("up to 58", "up to 78"), ("[ ] 2\n- [x] $3$", "[x] $3$\n- [ ] 2")]:
        assert keys_of(LESSON.replace(old, new))[1] not in before


def test_a_question_that_is_asked_twice_is_two_votes_wherever_they_move():
    text = "".join(f"## {title}\nClear?\n- [ ] Yes\n- [ ] No\n" for title in ("Before", "After"))
    first, second = keys_of(text)
    assert first != second and keys_of(moved(text, "after", -1)) == [second, first]
    assert keys_of(ticked(text, "before", False)) != [first]


def test_ticking_and_moving_lose_no_text_and_work_on_a_faulty_one():
    without = ticked(ticked(LESSON, "why-we-care", False), "backfire", False)
    assert list(read_lecture(without)) == ["a-bound", "too-fast"]
    assert [each.is_ticked for each in outline(without)[:5]] == [False, False, True, True, False]
    again = ticked(ticked(without, "why-we-care", True), "backfire", True)
    assert dict(read_lecture(again, PICTURES)) == dict(read_lecture(LESSON, PICTURES))
    assert list(read_lecture(ticked(LESSON, "slack", True), PICTURES))[1:3] == ["backfire", "slack"]
    assert outline(ticked("## In C#", "in-c", False))[0][:3] == ("in-c", "In C#", False)
    faulty = "## [A](step:nothing)\n```\n## No heading\n```\n## B"
    assert moved(faulty, "b", -5) == "## B\n\n## [A](step:nothing)\n```\n## No heading\n```\n"


def test_a_lesson_goes_out_and_comes_back_with_its_pictures(tmp_path):
    assert packed("## A", {}) == ("lesson.md", b"## A")
    name, content = packed(LESSON, PICTURES)
    assert unpacked({name: content}) == unpacked({"a.md": LESSON.encode(), **PICTURES}) == (LESSON, PICTURES)
    with zipfile.ZipFile(tmp_path / "mac.zip", "w") as archive:
        for name, content in {"a.md": LESSON, "._a.md": "twin", **PICTURES}.items():
            archive.writestr(f"week 1/{name}", content)
    assert load_lecture(tmp_path / "mac.zip") == read_lecture(LESSON, PICTURES)


def test_a_faulty_upload_is_refused():
    large = io.BytesIO()
    with zipfile.ZipFile(large, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("a.png", bytes(32 * 2**20))
    for files, cause in [
        ({"a.zip": large.getvalue()}, "limit of 30 MB"),
        ({"a.zip": b"PK"}, "damaged"),
        ({"a.md": b"## A", "b.md": b"## B"}, "second lesson"),
        ({"a.md": picture()}, "not text"),
    ]:
        with pytest.raises(InputError, match=cause):
            unpacked(files)


def test_the_command_writes_a_plan_that_names_every_step_and_spares_a_lecturer_s_work(tmp_path):
    path = tmp_path / "mine.md"
    for flags in ([], ["--plan", "short"]):
        assert main(["lesson", *flags, "--output", str(path)]) == 0
    assert dict(load_lecture(path)) == dict(plan("short"))
    comment = re.search(r"<!--(.*)-->", path.read_text("utf-8"), re.DOTALL)[1]
    assert set(LECTURE) <= set(re.findall(r"[\w-]+", comment))
    path.write_text("## Mine")
    assert main(["lesson", "--output", str(path)]) == 2 and path.read_text() == "## Mine"
