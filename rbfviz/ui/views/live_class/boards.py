"""What the projector shows of a class, as HTML that `web/live_board.css` styles."""

from functools import lru_cache

import segno

from rbfviz.live import address, door, results
from rbfviz.live.presenter import BACK, NEXT, Action, Presenter
from rbfviz.live.store import Activity, Answer, LiveClass
from rbfviz.problem.words import counted
from rbfviz.teaching.lesson import Shown
from rbfviz.ui.views.live_class.leaderboard import leaderboard
from rbfviz.ui.views.live_class.markup import Html, bar_rows, table, tag

WHAT_IT_OPENS = (
    "This opens one page to everyone on this network, with no password. They can read the lesson's present "
    "screen and answer, and cannot reach this dashboard or your files through it. It closes when you end the class."
)
_ACTIONS = {
    Action.HIDE_CODE: "hide the code",
    Action.CLOSE_TASK: "close it",
    Action.LEAVE_TASK: "return to the lesson",
    Action.CLOSE_VOTE: "close the vote",
    Action.SHOW_RESULT: "show the result",
    Action.SHOW_BOTH_ROUNDS: "show both rounds",
    Action.ASK_AGAIN: "ask again",
}


def strip(leader: Presenter, shown: Shown) -> Html:
    """One line: where to join, how many have, and what the clicker does now."""
    live, store = leader.live, leader.store
    if live.trouble:
        return tag("p", f"{live.trouble}.", look="live-trouble", role="status")
    where = "Door closed" if live.door_closed else address.typed(live.host, live.port)
    parts = [tag("span", where), tag("span", f"{store.joined(live.id):,} joined")]
    if rushed := sum(len(each.students) for each in door.bursts_of(store, live.id) if each.is_alarming):
        parts.append(tag("b", f"{rushed:,} in a burst: see Class", look="live-alarm"))
    activity = None if live.inviting else store.activity(live.id, live.task or live.vote)
    if activity:
        which = "Round 2: " if activity.kind == "vote" and activity.round > 1 else ""
        closed = "" if activity.state == "open" else ", closed"
        parts.append(tag("b", f"{which}{store.answered(activity.id):,} answered{closed}"))
    elif shown.step.puzzle and not live.inviting:
        parts.append(tag("span", "For the phones: Class → Pack it together"))
    keys = leader.keys(shown)
    parts.append(_key("Page Down", _ACTIONS[keys[NEXT]] if NEXT in keys else "go on"))
    if BACK in keys and keys[BACK] != keys.get(NEXT):
        parts.append(_key("Page Up", _ACTIONS[keys[BACK]]))
    elif activity and activity.state == "past" and shown.current.phase == "ask":
        parts.insert(-1, tag("span", "Class → Open the vote again"))
    return tag("p", *parts, look="live-strip")


def _key(name: str, action: str) -> Html:
    return tag("span", tag("kbd", name), " ", action, look="live-key")


def board(leader: Presenter) -> Html:
    """What takes the lesson's place, if anything does."""
    live, joined = leader.live, leader.store.joined(leader.live.id)
    if live.inviting:
        return _invitation(live, joined)
    task = leader.task()
    if task is None:
        return Html()
    answers = leader.store.answers(task.id)
    if task.kind == "exercise":
        return tag("div", *_exercise(task, answers, joined), look="live-board")
    draw = _puzzle if task.kind == "puzzle" else leaderboard
    return tag("div", *draw(task, answers), look="live-board")


@lru_cache(4)
def _qr_code(typed: str) -> str:
    return segno.make_qr(f"http://{typed}").svg_data_uri(light="#fff")


def _invitation(live: LiveClass, joined: int) -> Html:
    if live.trouble:  # the code would lead nowhere
        return tag("div", tag("p", WHAT_IT_OPENS, look="live-note"), look="live-board")
    typed, note = address.typed(live.host, live.port), WHAT_IT_OPENS
    if live.port != address.DEFAULT_PORT and not address.setting()[1]:
        note += f" The usual port, {address.DEFAULT_PORT}, was taken, so use this one."
    if live.phones_that_fit:
        note += f" This system limits open files, so about {live.phones_that_fit:,} phones fit."
    closed = "The door is closed, so nobody new can join: Class → Open the door."
    words = tag(
        "div",
        tag("p", closed if live.door_closed else "Join this room's network. Scan the code, or type"),
        tag("p", f"http://{typed}", look="live-address"),
        tag("p", counted(joined, "student") + " so far", look="live-count"),
        tag("p", note, look="live-note"),
    )
    code = tag("img", src=_qr_code(typed), alt=f"QR code of http://{typed}")
    return tag("div", code, words, look="live-board live-invitation")


def _puzzle(task: Activity, answers: list[Answer]) -> list[Html]:
    packings, scores = results.best_packings(answers), task.private["scores"]
    needed = [each.score or 0 for each in packings]
    of_algorithms = [bins for _, bins in scores]
    # Those who needed far more than any algorithm share a row, so that the table fits the screen.
    many = max(of_algorithms) + 2
    counts, algorithms = {}, {}
    for bins in range(min(needed + of_algorithms), many):
        label = counted(bins, "bin")
        counts[label] = needed.count(bins)
        algorithms[label] = ", ".join(name for name, used in scores if used == bins)
    if beyond := sum(bins >= many for bins in needed):
        counts[f"{many} or more"] = beyond
    parts = [tag("h2", task.title), table(["Needed", "Students", "Algorithms"], bar_rows(counts, algorithms))]
    if task.state != "open" and packings:
        best = packings[0]
        parts.append(tag("p", f"No student beat {best.nickname}'s {counted(needed[0], 'bin')}:"))
        parts.append(_packing(task, best))
    return parts


def _packing(task: Activity, packing: Answer) -> Html:
    capacity = task.public["puzzle"]["capacity"]
    bins = []
    for items in results.bins_of(task, packing):
        sized = [
            tag("span", item["text"], style=f"width: {100 * item['exact'] / capacity}%") for item in items
        ]
        bins.append(tag("div", *sized))
    return tag("div", *bins, look="live-packing")


def _exercise(task: Activity, answers: list[Answer], joined: int) -> list[Html]:
    length = len(task.public["exercise"]["questions"])
    done = [report["done"] for report in results.progress(answers).values()]
    stages = {
        "Not begun": joined - len(done),
        "Under half": sum(2 * each < length for each in done),
        "Half or more": sum(length <= 2 * each < 2 * length for each in done),
        "Finished": done.count(length),
    }
    bars = table([f"Of {counted(length, 'move')}", "Students", ""], bar_rows(stages, {}))
    return [tag("h2", task.title), bars, _commonest_mistake(task, answers)]


def _commonest_mistake(task: Activity, answers: list[Answer]) -> Html:
    if task.state == "open":  # the mistake's text would give the right move away
        return tag("p", "The commonest mistake is shown when you close the exercise.", look="live-note")
    mistakes = results.mistakes(task, answers).most_common(2)
    if not mistakes:
        return tag("p", "Nobody made a named mistake.")
    mistake, count = mistakes[0]
    is_tied = len(mistakes) == 2 and mistakes[1][1] == count
    which = "One of the commonest mistakes" if is_tied else "The commonest mistake"
    who = tag("b", f"{which}, made by {counted(count, 'student')}. ")
    return tag("p", who, f"{mistake.question}: {mistake.text}")
