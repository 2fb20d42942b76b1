"""All that a student can do: join, see the present screen, and answer. Nothing that a phone sends is trusted."""

import hashlib
import json
import re
import time
from collections.abc import Callable
from http import HTTPStatus
from typing import Any, NamedTuple

from rbfviz.formulas import FormulaError, parse_slack
from rbfviz.live.nicknames import nickname
from rbfviz.live.store import Activity, LiveClass, Store

MAX_STUDENTS = 2_000
MAX_FORMULAS = 100  # of one student in one contest


class Refusal(Exception):
    """Its message is a sentence for the student."""

    def __init__(self, message: str, status: HTTPStatus = HTTPStatus.BAD_REQUEST) -> None:
        super().__init__(message)
        self.status = status


class Student(NamedTuple):
    id: int
    nickname: str


class Checked(NamedTuple):
    slot: str  # a student has one answer in each slot, so one that is sent twice counts once
    value: Any
    score: int | None = None
    replaces: bool = False  # what its slot holds; otherwise the first answer stays


def find(store: Store, class_id: int, token: str) -> Student | None:
    rows = store.rows("SELECT id, nickname FROM students WHERE token = ?", _digest(class_id, token))
    return Student(*rows[0]) if rows else None


def _digest(class_id: int, token: str) -> str:
    """Stored in the token's place, so that the store cannot tell that a phone came to two classes."""
    return hashlib.sha256(f"{class_id}/{token}".encode()).hexdigest()


def join(store: Store, live: LiveClass, token: str) -> None:
    """The phone makes up its token, so asking twice does no harm, and its address plays no part."""
    if not re.fullmatch(r"[0-9a-f]{32}", token):
        raise Refusal("A token is 32 hexadecimal digits.")
    if find(store, live.id, token):
        return
    if live.door_closed:
        raise Refusal("The door is closed. Ask the lecturer to open it.", HTTPStatus.FORBIDDEN)
    number = store.joined(live.id)
    if number >= MAX_STUDENTS:
        raise Refusal(f"The class is full: {MAX_STUDENTS:,} have joined.", HTTPStatus.FORBIDDEN)
    # After a removal, the count can lead to a nickname that is in use.
    while store.value("SELECT 1 FROM students WHERE class = ? AND nickname = ?", live.id, nickname(number)):
        number += 1
    store.write(
        "INSERT INTO students (class, token, nickname, joined) VALUES (?, ?, ?, ?)",
        *(live.id, _digest(live.id, token), nickname(number), time.time()),
    )


def news(store: Store, live: LiveClass) -> dict[str, Any]:
    """What every phone shows."""
    activity = store.activity(live.id, live.task or live.vote)
    shown = None
    if activity:
        about = {"id": activity.id, "kind": activity.kind, "round": activity.round, "title": activity.title}
        shown = activity.public | about | {"open": activity.state == "open"}
    return {"version": live.version, "screen": live.screen, "activity": shown}


def own_answers(store: Store, student: Student, activity_id: int, is_open: bool) -> list[dict[str, Any]]:
    return [
        {"value": each.value, "score": each.score, "unseen": None if is_open else each.unseen}
        for each in store.answers(activity_id, student.id)
    ]


def answer(store: Store, student: Student, activity: Activity, value: Any) -> None:
    """When this returns, the answer is stored."""
    checked = _CHECKS[activity.kind](activity, value)
    stored = store.answers(activity.id, student.id)
    if any(
        checked.value == each.value for each in stored
    ):  # the phone missed our reply, and has sent it again
        return
    if activity.kind == "contest" and sum(each.score is not None for each in stored) >= MAX_FORMULAS:
        raise Refusal(f"You have sent {MAX_FORMULAS} formulas, which is the limit.", HTTPStatus.FORBIDDEN)
    kept = "excluded.value" if checked.replaces else "value"
    # One statement, so that the presenter cannot close the activity, or remove the student, after the check.
    was_open = store.write(
        "INSERT INTO answers (activity, student, slot, value, score) "
        "SELECT activities.id, students.id, ?, ?, ? FROM activities, students "
        "WHERE activities.id = ? AND state = 'open' AND students.id = ? "
        f"ON CONFLICT (activity, student, slot) DO UPDATE SET value = {kept}",
        *(checked.slot, json.dumps(checked.value), checked.score, activity.id, student.id),
    )
    if not was_open:
        raise Refusal("It had closed before this reached the lecturer.", HTTPStatus.CONFLICT)
    if activity.kind == "contest":  # each student has one place in the scorer's queue, so they take turns
        store.write(
            "DELETE FROM answers WHERE activity = ? AND student = ? AND score IS NULL AND slot != ?",
            *(activity.id, student.id, checked.slot),
        )


def is_index(value: Any, length: int) -> bool:
    return type(value) is int and 0 <= value < length  # True is an int to `isinstance`


def _vote(activity: Activity, option: Any) -> Checked:
    if not is_index(option, len(activity.public["options"])):
        raise Refusal("That is not one of the options.")
    return Checked("", option, replaces=True)


def _packing(activity: Activity, bin_of: Any) -> Checked:
    puzzle = activity.public["puzzle"]
    sizes = [item["exact"] for item in puzzle["items"]]
    is_whole = isinstance(bin_of, list) and len(bin_of) == len(sizes)
    if not (is_whole and all(is_index(each, len(sizes)) for each in bin_of)):
        raise Refusal("A packing gives a bin for every item.")
    loads = dict.fromkeys(bin_of, 0)
    for size, each in zip(sizes, bin_of, strict=True):
        loads[each] += size
    if max(loads.values()) > puzzle["capacity"]:
        raise Refusal("A bin of this packing is overfull.")
    return Checked(str(len(loads)), bin_of, len(loads))


def _formula(_: Activity, text: Any) -> Checked:
    try:
        tidy = parse_slack(text).text
    except FormulaError as error:
        message = str(error)
        raise Refusal(message[0].upper() + message[1:]) from None
    return Checked(tidy, tidy)


def _move(activity: Activity, report: Any) -> Checked:
    """The phone marks an exercise itself, and reports its progress, its attempts and its named mistakes."""
    questions = activity.public["exercise"]["questions"]
    match report:
        case {"done": done, "right": right} if is_index(done, len(questions) + 1) and is_index(
            right, done + 1
        ):
            return Checked(f"done {done}", {"done": done, "right": right})
        case {"attempts": attempts} if is_index(attempts, 1_000_000):
            return Checked("attempts", {"attempts": attempts}, replaces=True)
        case {"question": question, "mistake": mistake} if is_index(question, len(questions)):
            responses = questions[question]["responses"]
            if is_index(mistake, len(responses)) and not responses[mistake]["right"]:
                return Checked(f"mistake {question} {mistake}", {"question": question, "mistake": mistake})
    raise Refusal("That is no move of this exercise.")


_CHECKS: dict[str, Callable[[Activity, Any], Checked]] = {
    "vote": _vote,
    "puzzle": _packing,
    "contest": _formula,
    "exercise": _move,
}
