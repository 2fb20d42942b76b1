"""Beat the agent, on the projector: the leaders in practice, and then the final ranking."""

from rbfviz.live import contest
from rbfviz.live.contest import Entry
from rbfviz.live.store import Activity, Answer
from rbfviz.problem.words import counted, listed
from rbfviz.ui.views.live_class.markup import Html, table, tag

_LEADERS = 6  # the students that fit on the projector, beside the rivals


def leaderboard(task: Activity, answers: list[Answer]) -> list[Html]:
    is_final = task.state != "open"
    rivals, students = contest.rivals(task), contest.entries(answers)
    # The sorts are stable, so a student who only equals a rival stands below it.
    by_practice = sorted(rivals + students, key=lambda each: each.practice)
    ranking = sorted(rivals + students, key=lambda each: each.unseen) if is_final else by_practice
    # The two leaders in practice stay on the board, so that all can see where they have ended up.
    leaders = [each for each in by_practice if each.formula][:2] + [each for each in ranking if each.formula]
    chosen = rivals + list(dict.fromkeys(leaders))[:_LEADERS]
    rows = [_row(each, ranking, rivals, is_final) for each in ranking if each in chosen]
    if is_final:
        heading, note = f"{task.title}: the final ranking", _overfitting(students, rivals)
        titles = ["Place", "Who", "Slack", "Bins in practice", "Bins, unseen", ""]
    else:
        heading, note = task.title, f"On {task.public['about']}."
        titles = ["Place", "Who", "Slack", "Bins"]
    if waiting := sum(each.unseen is None for each in answers):
        note = f"Still scoring {counted(waiting, 'formula')}. {note}"
    return [tag("h2", heading), table(titles, rows, "live-ranking"), tag("p", note, look="live-note")]


def _row(entry: Entry, everyone: list[Entry], rivals: list[Entry], is_final: bool) -> Html:
    rule = tag("code", entry.formula) if entry.formula else "a row to beat"
    in_practice = 1 + sum(each.practice < entry.practice for each in everyone)
    cells = [in_practice, entry.name, rule, entry.practice]
    if is_final:
        place = 1 + sum(each.unseen < entry.unseen for each in everyone)
        remark = "overfitted" if entry.formula and contest.beaten_only_in_practice(entry, rivals) else ""
        practice = f"{entry.practice} (place {in_practice})"
        cells = [place, entry.name, rule, practice, f"{entry.unseen:,}", remark]
    return tag("tr", *(tag("td", each) for each in cells), look="" if entry.formula else "live-rival")


def _overfitting(students: list[Entry], rivals: list[Entry]) -> str:
    lost = [names for each in students if (names := contest.beaten_only_in_practice(each, rivals))]
    ranked = f"Ranked on {contest.UNSEEN_COUNT} unseen instances."
    if not lost:
        return f"{ranked} No student beat an algorithm only in practice."
    beaten = listed([each.name for each in rivals if any(each.name in names for names in lost)], "or")
    return (
        f"{ranked} {len(lost)} of {len(students)} overfitted: they beat {beaten} in practice, but not here."
    )
