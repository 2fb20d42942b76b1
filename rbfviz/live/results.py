"""What a class answered: summed up for the projector, and row by row for the lecturer."""

import csv
import io
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from rbfviz.formats.own_files import guard
from rbfviz.live import contest
from rbfviz.live.store import Activity, Answer, Store

COLUMNS = (
    "activity",
    "kind",
    "title",
    "question",
    "round",
    "nickname",
    "answer",
    "right",
    "bins",
    "unseen_bins",
    "attempts",
)


class Mistake(NamedTuple):
    question: str
    text: str


def best_packings(answers: list[Answer]) -> list[Answer]:
    """Each student's best. The fewest bins come first and, of those, the earliest."""
    best: dict[str, Answer] = {}
    for each in sorted(answers, key=lambda each: each.score or 0):
        best.setdefault(each.nickname, each)
    return list(best.values())


def bins_of(puzzle: Activity, packing: Answer) -> list[list[dict[str, Any]]]:
    """The items in each bin."""
    placed = list(zip(puzzle.public["puzzle"]["items"], packing.value, strict=True))
    return [[item for item, at in placed if at == number] for number in sorted(set(packing.value))]


def progress(answers: list[Answer]) -> dict[str, dict[str, int]]:
    """For each student, the furthest that they have got in an exercise: `done` moves, `right` at the first try."""
    reports = sorted((each for each in answers if "done" in each.value), key=lambda each: each.value["done"])
    return {each.nickname: each.value for each in reports}


def mistakes(exercise: Activity, answers: list[Answer]) -> Counter[Mistake]:
    """How many students made each named mistake."""
    made = dict.fromkeys(_mistakes_made(exercise, answers))
    return Counter(mistake for _, mistake in made)


def _mistakes_made(exercise: Activity, answers: list[Answer]) -> Iterator[tuple[str, Mistake]]:
    for each in answers:
        if "mistake" in each.value:
            question = exercise.public["exercise"]["questions"][each.value["question"]]
            yield (
                each.nickname,
                Mistake(question["label"], question["responses"][each.value["mistake"]]["text"]),
            )


def as_csv(store: Store, class_id: int) -> bytes:
    text = io.StringIO()
    writer = csv.DictWriter(text, COLUMNS)
    writer.writeheader()
    for number, activity in enumerate(store.activities(class_id), start=1):
        about = {"activity": number, "kind": activity.kind, "title": activity.title, "round": activity.round}
        for row in _rows(activity, store.answers(activity.id)):
            cells = about | row
            writer.writerow(
                {name: guard(cell) if isinstance(cell, str) else cell for name, cell in cells.items()}
            )
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel shows ω as two wrong letters


def _rows(activity: Activity, answers: list[Answer]) -> Iterator[dict[str, Any]]:
    if activity.kind == "vote":
        for each in answers:
            option = activity.public["options"][each.value]
            right = (
                int(option == activity.private["answer"]) if activity.private["answer"] else None
            )  # a poll
            question = activity.public["question"]
            yield {"question": question, "nickname": each.nickname, "answer": option, "right": right}
    elif activity.kind == "puzzle":
        for each in best_packings(answers):
            bins = (" + ".join(item["text"] for item in items) for items in bins_of(activity, each))
            yield {"nickname": each.nickname, "answer": " | ".join(bins), "bins": each.score}
    elif activity.kind == "contest":
        rivals = [Answer(each.name, "", each.practice, each.unseen) for each in contest.rivals(activity)]
        for each in rivals + answers:
            yield {
                "nickname": each.nickname,
                "answer": each.value,
                "bins": each.score,
                "unseen_bins": each.unseen,
            }
    else:
        length = len(activity.public["exercise"]["questions"])
        attempts = {each.nickname: each.value["attempts"] for each in answers if "attempts" in each.value}
        for nickname, report in progress(answers).items():
            yield {
                "nickname": nickname,
                "answer": f"{report['done']} of {length} done",
                "right": report["right"],
                "attempts": attempts.get(nickname),
            }
        for nickname, mistake in _mistakes_made(activity, answers):
            yield {"question": mistake.question, "nickname": nickname, "answer": mistake.text}
