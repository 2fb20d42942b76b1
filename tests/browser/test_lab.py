"""A student goes through the lab with Next alone, and each station shows its point."""

import re
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

from rbfviz import Instance, pack
from rbfviz.sources.worst_cases import WORST_CASES
from rbfviz.teaching.lab import STATIONS
from rbfviz.teaching.practice import exercise
from rbfviz.teaching.practice.exercise import written

SEED, MY_SLACK, MY_FIT = 7, "smallest * 0.55", "room - item"
CHECKS = {}


def shows(point):
    """A point that is reworded loses its check, so that someone must look at both again."""
    return lambda check: CHECKS.setdefault(point, check)


def asked(student, name):
    """Yields each question once it is on the screen. By the end, all must have been answered."""
    for question in exercise(name, SEED).questions:
        expect(student.page.locator(".ask")).to_have_text(question.ask)
        yield question
    expect(student.page.locator(".ask")).to_contain_text("Finished")


def told(student):
    return student.page.locator(".work .sentence").inner_text()


def unseen_bins(student):
    rows = student.page.get_by_test_id("stTable").first.locator("tbody tr").all()
    cells = [row.locator("td, th").all_inner_texts() for row in rows]
    return {each[0].strip(): int(each[3].replace(",", "")) for each in cells}


def try_each_wrong_bin(student, name):
    """Does the exercise, and returns all that the wrong moves were told."""
    heard = ""
    for question in asked(student, name):
        for response in question.responses[1:]:
            heard += told(student.keys(str(response.answer)))
        student.keys(str(question.answer))
    return heard


@shows("First fit takes the first bin with room, even where a later one would be left fuller.")
def _(student):
    assert "That is best fit’s bin; first fit stops at bin" in try_each_wrong_bin(student, "ff")


@shows("The fit rules differ in which bin they choose, but none ever moves an item again.")
def _(student):
    assert "That is first fit’s bin" in try_each_wrong_bin(student, "bfd")
    stacks = [list(map(int, each.split())) for each in student.page.locator(".stack").all_inner_texts()]
    assert stacks == pack(exercise("bfd", SEED).packing.instance, "bfd").bins


@shows("With slack, the search can stop before it finds the fullest bin.")
def _(student):
    tray, left, stopped_early = (
        student.page.locator(".tray"),
        exercise("slack", SEED).packing.instance.sizes,
        False,
    )
    left = list(left)
    for question in asked(student, "slack"):
        stopped_early |= sum(question.answer) < sum(pack(Instance(left, 20), "mbs-prime").bins[0])
        for size in question.answer:
            tray.get_by_role("button", name=str(size), exact=True, pressed=False).last.dispatch_event("click")
            left.remove(size)
        student.keys("Enter")
    assert stopped_early


@shows("A value moves part of the way to the reward plus the discounted future.")
def _(student):
    for question in asked(student, "q-update"):
        student.page.keyboard.type(f"{question.answer}\n")
    reward, future, new = (question.answer for question in exercise("q-update", SEED).questions)
    room, size = re.search(r"has room (\d+)\..*picks the (\d+)", student.text).groups()
    header, rows = exercise("q-update", SEED).table
    old = float(
        next(row for row in rows if row[0] == f"room {room}")[header.index(f"size {size}")].replace("−", "-")
    )
    assert abs((new - old) - 0.1 * (reward + 0.9 * future - old)) < 1e-6 and written(new) in told(student)


@shows("The higher the mean reward, the smaller the slack ε.")
def _(student):
    for question in asked(student, "epsilon"):
        typed = f"{100 * question.answer:g}%" if question.label == "Slack ε" else question.answer
        student.page.keyboard.type(f"{typed}\n")
    expect(student.page.locator(".ask")).to_contain_text("5 of 5")
    variants = [exercise("epsilon", SEED, variant).questions for variant in range(1, 20)]
    epsilons = [epsilon for _, epsilon in sorted({(each[0].answer, each[2].answer) for each in variants})]
    assert len(epsilons) > 1 and epsilons == sorted(set(epsilons), reverse=True)


@shows(
    "The slack 0 is MBS′, and loses to the paper’s agent. Half the smallest size beats that agent with most "
    "seeds, but does not beat Pretrained."
)
def _(student):
    bins = unseen_bins(student.shows("beats RBF"))
    assert bins["Pretrained"] < bins["My slack"] < bins["RBF"]
    bins = unseen_bins(student.fill("My slack", "0"))
    assert bins["My slack"] == bins["MBS′"] > bins["RBF"]

    formulas = [MY_SLACK, "1", "2", "3", "4"]
    for formula in formulas:
        student.fill("My slack", formula)
    tries = student.reload().page.locator(".tries td button")
    expect(tries).to_have_text(["smallest / 2", *reversed(formulas), "0"])
    expect(student.page.locator(".tries tr").nth(1)).to_contain_text("★ best")
    tries.get_by_text(MY_SLACK).click()
    expect(student.page.get_by_role("textbox", name="My slack")).to_have_value(MY_SLACK)
    assert unseen_bins(student.settle())["My slack"] < bins["MBS′"]


@shows("A rule that is better on average can still lose on some instances.")
def _(student):
    sizes, capacity = re.search(r"for the sizes ([\d, ]+) in bins of (\d+)", student.text).groups()
    found = Instance(sizes.split(", "), capacity)
    assert pack(found, "my-slack", slack=MY_SLACK).bin_count > pack(found, "mbs-prime").bin_count
    assert f"slack = {MY_SLACK}" in student.text


@shows("Best fit cannot see the items to come, and here needs more bins than the rules that can.")
def _(student):
    bins = unseen_bins(student)
    assert bins["BF"] > max(bins[name] for name in ("MBS′", "RBF", "Pretrained"))
    student.page.get_by_role("textbox", name="My fit's score").fill(MY_FIT)  # Next follows with no Enter


@shows("FFD can need 11/9 of the optimum, however large the instance.")
def _(student):
    bins, optimum = map(int, re.search(r"to (\d+)/(\d+) = ", student.text).groups())
    assert optimum > 100 and bins / optimum >= 11 / 9
    plotted = student.page.evaluate(
        "Object.fromEntries(document.querySelector('.js-plotly-plot')._fullData.map((line) => [line.name, line.y[0]]))"
    )
    best = WORST_CASES["worst-ffd"].optimal(1)
    own, default = (pack(best.instance, "my-fit", **score).bin_count for score in ({"score": MY_FIT}, {}))
    assert abs(plotted["My fit"] - own / best.bin_count) < 1e-3 and own != default


def test_the_lab_to_its_end(visit):
    student = visit("practice?data=bin2").go("Lab")  # the points hold whatever dataset is in use
    student.page.get_by_label("Your own seed").fill(str(SEED))
    student.keys("Enter").settle()
    for number, station in enumerate(STATIONS.values(), start=1):
        student.press("Next").shows(f"Lab {number} of {len(STATIONS)}: {station.title}")
        CHECKS[station.point](student)
    assert len(CHECKS) == len(STATIONS) and sum(each.minutes for each in STATIONS.values()) == 60

    shown = student.press("Next").text
    assert MY_SLACK in shown and MY_FIT in shown and all(each.point in shown for each in STATIONS.values())
    handed_in = dict(parse_qsl(urlsplit(student.page.url).query))
    assert handed_in == {"data": "bin2", "seed": "7", "station": "end", "slack": MY_SLACK, "score": MY_FIT}
