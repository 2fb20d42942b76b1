"""What the projector shows of a class, as HTML that `web/live_board.css` styles."""

from collections import Counter
from functools import lru_cache
from html import escape

import segno

from rbfviz.live import address, contest, results
from rbfviz.live.presenter import BACK, NEXT, Presenter
from rbfviz.live.store import Activity, Answer, LiveClass
from rbfviz.problem.words import counted, listed
from rbfviz.teaching.lesson import Shown

WHAT_IT_OPENS = (
    "This opens one page to everyone on this network, with no password. They can read the lesson's present "
    "screen and answer, and cannot reach this dashboard or your files through it. It closes when you end the class."
)
_LEADERS = 6  # the students that fit on the projector, beside the rivals


class Html(str):
    """Markup that `tag` has made. Any other text is escaped."""


def tag(name: str, *children: object, look: str = "", **attributes: str) -> Html:
    """
    >>> print(tag("td", "a<b", tag("b", 3), look="formula"))
    <td class="formula">a&lt;b<b>3</b></td>
    """
    attributes |= {"class": look}
    written = "".join(f' {key}="{escape(value)}"' for key, value in attributes.items() if value)
    inside = "".join(each if isinstance(each, Html) else escape(str(each)) for each in children)
    return Html(f"<{name}{written}>{inside}</{name}>")


def strip(leader: Presenter, shown: Shown) -> Html:
    """One line: where to join, how many have, and what the clicker does now."""
    live, store = leader.live, leader.store
    if live.trouble:
        return tag("p", f"{live.trouble}.", look="live-trouble", role="status")
    parts = [tag("span", address.typed(live.host, live.port)), tag("span", f"{store.joined(live.id)} joined")]
    activity = None if live.inviting else store.activity(live.id, live.task or live.vote)
    if activity:
        which = "Round 2: " if activity.kind == "vote" and activity.round > 1 else ""
        closed = "" if activity.state == "open" else ", closed"
        parts.append(tag("b", f"{which}{store.answered(activity.id)} answered{closed}"))
    keys = {NEXT: "go on"} | leader.keys(shown)
    parts.append(_key("Page Down", keys[NEXT]))
    if BACK in keys and keys[BACK] != keys[NEXT]:
        parts.append(_key("Page Up", keys[BACK]))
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
    draw = _puzzle if task.kind == "puzzle" else _contest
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
    words = tag(
        "div",
        tag("p", "Join this room's network. Scan the code, or type"),
        tag("p", f"http://{typed}", look="live-address"),
        tag("p", counted(joined, "student") + " so far", look="live-count"),
        tag("p", note, look="live-note"),
    )
    code = tag("img", src=_qr_code(typed), alt=f"QR code of http://{typed}")
    return tag("div", code, words, look="live-board live-invitation")


def _bar(label: str, count: int, most: int, remark: str = "") -> Html:
    bar = tag("i", style=f"width: {80 * count / max(most, 1):.1f}%")
    return tag("tr", tag("th", label), tag("td", bar, count, look="live-bar"), tag("td", remark))


def _table(titles: list[str], rows: list[Html], look: str = "") -> Html:
    return tag("table", tag("tr", *(tag("th", each) for each in titles)), *rows, look=look)


def _puzzle(task: Activity, answers: list[Answer]) -> list[Html]:
    packings = results.best_packings(answers)
    students = Counter(each.score or 0 for each in packings)
    scores = task.private["scores"]
    most = max(students.values(), default=0)
    # Those who needed far more than any algorithm share a row, or a jester could push the rest off the screen.
    fewest = min(*students, *(bins for _, bins in scores))
    last = max(bins for _, bins in scores) + 2
    rows = [
        _bar(
            counted(bins, "bin"),
            students[bins],
            most,
            ", ".join(name for name, used in scores if used == bins),
        )
        for bins in range(fewest, last)
    ]
    if beyond := sum(count for bins, count in students.items() if bins >= last):
        rows.append(_bar(f"{last} or more", beyond, max(most, beyond)))
    parts = [tag("h2", task.title), _table(["Needed", "Students", "Algorithms"], rows)]
    if task.state != "open" and packings:
        best = packings[0]
        parts.append(
            tag(
                "p",
                tag("b", best.nickname),
                f" had the best packing, with {counted(best.score or 0, 'bin')}:",
            )
        )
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


def _contest(task: Activity, answers: list[Answer]) -> list[Html]:
    is_final = task.state != "open"
    rivals, students = contest.rivals(task), contest.entries(answers)
    # The sorts are stable, so a student who only equals a rival stands below it.
    by_practice = sorted(rivals + students, key=lambda each: each.practice)
    ranking = sorted(rivals + students, key=lambda each: each.unseen) if is_final else by_practice
    # The leaders in practice stay on the board, so that all can see where they have ended up.
    leaders = [each for each in by_practice if each.formula][:2] + [each for each in ranking if each.formula]
    chosen = rivals + list(dict.fromkeys(leaders))[:_LEADERS]
    rows = []
    for entry in (each for each in ranking if each in chosen):
        cells: list[object] = [1 + sum(each.practice < entry.practice for each in ranking), entry.practice]
        if is_final:
            place = 1 + sum(each.unseen < entry.unseen for each in ranking)
            lost = contest.beaten_only_in_practice(entry, rivals) if entry.formula else []
            cells = [
                place,
                f"{entry.practice} (place {cells[0]})",
                f"{entry.unseen:,}",
                "overfitted" if lost else "",
            ]
        cells[1:1] = [entry.name, tag("code", entry.formula) if entry.formula else "a row to beat"]
        rows.append(
            tag("tr", *(tag("td", each) for each in cells), look="" if entry.formula else "live-rival")
        )
    titles = ["Place", "Who", "Slack", *(["Bins in practice", "Bins, unseen", ""] if is_final else ["Bins"])]
    heading = f"{task.title}: the final ranking" if is_final else task.title
    note = _overfitting(students, rivals) if is_final else f"On {task.public['about']}."
    if waiting := sum(each.score is None for each in answers):
        note = f"Still scoring {counted(waiting, 'formula')}. {note}"
    return [tag("h2", heading), _table(titles, rows, "live-ranking"), tag("p", note, look="live-note")]


def _overfitting(students: list[contest.Entry], rivals: list[contest.Entry]) -> str:
    lost = [names for each in students if (names := contest.beaten_only_in_practice(each, rivals))]
    ranked = f"Ranked on {contest.UNSEEN_COUNT} unseen instances."
    if not lost:
        return f"{ranked} No student beat an algorithm only in practice."
    beaten = listed([each.name for each in rivals if any(each.name in names for names in lost)], "or")
    return (
        f"{ranked} {len(lost)} of {len(students)} overfitted: they beat {beaten} in practice, but not here."
    )


def _exercise(task: Activity, answers: list[Answer], joined: int) -> list[Html]:
    length = len(task.public["exercise"]["questions"])
    done = [report["done"] for report in results.progress(answers).values()]
    stages = {
        "Not begun": joined - len(done),
        "Under half": sum(2 * each < length for each in done),
        "Half or more": sum(length <= 2 * each < 2 * length for each in done),
        "Finished": done.count(length),
    }
    rows = [_bar(stage, count, max(stages.values())) for stage, count in stages.items()]
    parts = [tag("h2", task.title), _table([f"Of {counted(length, 'move')}", "Students", ""], rows)]
    if task.state == "open":  # the mistake's text would give the right move away
        return [
            *parts,
            tag("p", "The commonest mistake is shown when you close the exercise.", look="live-note"),
        ]
    mistakes = results.mistakes(task, answers).most_common()
    if not mistakes:
        return [*parts, tag("p", "Nobody made a named mistake.")]
    mistake, count = mistakes[0]
    which = (
        "One of the commonest mistakes"
        if mistakes[1:] and mistakes[1][1] == count
        else "The commonest mistake"
    )
    who = f"{which}, made by {counted(count, 'student')}. "
    return [*parts, tag("p", tag("b", who), f"{mistake.question}: {mistake.text}")]
