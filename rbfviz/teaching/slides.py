"""A lesson as pages that stand still: to print, and as small pictures for its writer and its presenter."""

import json
from collections.abc import Iterator
from itertools import pairwise, zip_longest
from typing import Any

from rbfviz import web
from rbfviz.runtime.executor import Progress
from rbfviz.teaching.lesson import Course, Lecture, Step, Topic, step_json

Json = dict[str, Any]

SHEET_STYLES = ("controls.css", "player.css", "game.css", "lesson/lesson.css", "lesson/sheet.css")
_FRAMES = 3  # of an animation, after its first


def slides_html(
    course: Course,
    lecture: Lecture,
    notes: bool = False,
    answers: bool = False,
    progress: Progress = lambda done, total: None,
) -> str:
    """One file with a page for each screen, which needs no server and no network."""
    pages = []
    for done, (name, topic) in enumerate(lecture.items()):
        progress(done, len(lecture))
        title = f"{done + 1}. {topic.title}"
        for at, still in enumerate(_pages(lecture.build(name, course), answers)):
            pages.append(
                {"title": title, "step": still, "notes": notes_of(topic) if notes and at == 0 else ""}
            )
    data = json.dumps(pages, ensure_ascii=False, separators=(",", ":"))
    styles = (*SHEET_STYLES, "lesson/slides.css")
    return web.page_html(lecture.title, "lesson/slides_page.js", styles, data, "script-src 'unsafe-inline'")


def notes_of(topic: Topic) -> str:
    label = "The point, on the sample" if topic.on_course else "The point"
    return f"{topic.do}\n\n{label}: {topic.point}" if topic.point else topic.do


def stills(step: Step) -> list[Json]:
    """Each screen as a step of its own, for web/lesson/sheet.js."""
    whole = json.loads(step_json(step))
    return [_still(whole, screen, screen["frame"]) for screen in whole["screens"]]


def _pages(step: Step, answers: bool) -> Iterator[Json]:
    whole = json.loads(step_json(step))
    for screen, following in zip_longest(whole["screens"], whole["screens"][1:]):
        if answers or screen["phase"] != "reveal":
            yield _still(whole, screen, screen["frame"])
        if answers or screen["phase"] == "show":
            yield from (_still(whole, screen, frame) for frame in _frames_played(whole, screen, following))


def _frames_played(whole: Json, screen: Json, following: Json | None) -> list[int]:
    """Most steps choose the moments of their animation. Others show its start, and leave it to be played."""
    if screen["picture"] is None or screen["frame"] > 0:
        return []
    lines = [frame["line"] for frame in whole["pictures"][screen["picture"]]["steps"]]
    if following is None or following["picture"] != screen["picture"]:
        return telling_frames(lines)
    return telling_frames(lines)[:-1] if following["frame"] == len(lines) - 1 else []


def telling_frames(lines: list[int]) -> list[int]:
    """A few frames after the first, evenly spread, of an animation that runs these lines of pseudocode.

    The last is its end. The others, if possible, end a round of its loop, as when an item has been placed.

    >>> telling_frames([0, 1, 2, 3, 1, 2, 2, 3, 1, 2, 2, 2, 3, 4])
    [3, 7, 13]
    >>> telling_frames([0, 1]), telling_frames([0])
    ([1], [])
    """
    frames = [frame for frame, (line, then) in enumerate(pairwise(lines)) if then < line and frame > 0]
    frames = [*frames, len(lines) - 1] if len(frames) >= _FRAMES - 1 else list(range(1, len(lines)))
    if len(frames) <= _FRAMES:
        return frames
    return [frames[len(frames) * part // _FRAMES - 1] for part in range(1, _FRAMES + 1)]


def _still(whole: Json, screen: Json, frame: int) -> Json:
    """It holds one frame of the picture, and the answer only if the screen shows it."""
    answer = whole["answer"] if screen["phase"] == "reveal" else None
    if screen["picture"] is None:
        asked = [each for each in whole["screens"] if each["phase"] == "ask"]  # it stays above its answer
        return whole | {"screens": [screen, *asked], "pictures": [], "answer": answer}
    picture = whole["pictures"][screen["picture"]]
    return whole | {
        "screens": [screen | {"picture": 0, "frame": 0}],
        "pictures": [picture | {"steps": [picture["steps"][frame]]}],
        "answer": answer,
    }
