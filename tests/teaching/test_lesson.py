import json
import re
from fractions import Fraction
from functools import cache
from random import Random

import pytest

import rbfviz
from rbfviz import Dataset, Instance
from rbfviz.recordings import toy
from rbfviz.sources.samples import sample
from rbfviz.sources.surprises import EXAMPLE
from rbfviz.teaching.lesson import (
    LECTURE,
    NUMBERED,
    PLANS,
    STEPS,
    Course,
    build_step,
    lesson_step,
    plan,
    step_json,
)
from rbfviz.teaching.lesson.notes import notes_page
from rbfviz.ui.settings import parse_settings
from tests.released.test_site import SAVED

WITH_OWN_EXAMPLE = [name for name, topic in LECTURE.items() if not topic.on_course]


@pytest.fixture(scope="module")
def steps():
    course = Course()
    return {name: build_step(name, course) for name in LECTURE}


def is_well_formed(step):
    phases = [each.phase for each in step.screens if each.phase != "show"]
    frames = [0 <= each.frame <= each.picture.last for each in step.screens if each.picture]
    titles = [each.picture.title for each in step.screens if each.picture]
    words = " ".join([*(each.text for each in step.screens), *titles, *step.options])
    return (
        phases == (["ask", "reveal"] if step.answer else ["ask"] if step.options else [])
        and (not step.answer or step.answer in step.options)
        and len(set(step.options)) == len(step.options) != 1
        and all(frames)
        and not re.search(r"\b(nan|inf|None)\b| 1 (more )?(bins|instances)|\de[+-]\d", words)
        and len(json.loads(step_json(step))["screens"]) == len(step.screens)
    )


def test_the_numbered_steps_keep_their_titles_answers_and_figures():
    numbered = [lesson_step(number) for number in range(1, 9)]
    assert [each.answer for each in numbered[:5]] == [
        "3 bins",
        "4 bins",
        "12 + 4 + 4",
        "4 bins",
        "Fewer bins",
    ]
    assert [each.answer for each in numbered[6:]] == ["Much: ω above 0.66", "No measurable difference"]
    assert [number for number, each in enumerate(numbered, 1) if each.revealed] == [1, 4, 5, 6, 7, 8]
    assert list(STEPS)[5:] == ["Choosing examples", "Learning", "Results"] and len(NUMBERED) == 8
    assert all(parse_settings({"step": text})[1] == [] for text in [*"12345678", *LECTURE])


@pytest.mark.parametrize("number", [7, 8])
def test_the_numbered_learning_steps_are_computed_afresh(number):
    standard, fresh = lesson_step(number), lesson_step(number, 2)
    assert is_well_formed(fresh) and standard.revealed.to_json() != fresh.revealed.to_json()


@pytest.mark.parametrize("name", WITH_OWN_EXAMPLE)
def test_fresh_examples_move_the_answer_and_repeat(name):
    fresh = [build_step(name, Course(), each) for each in range(1, 9)]
    assert all(map(is_well_formed, fresh)) and len({step_json(each) for each in fresh}) > 4
    assert step_json(build_step(name, Course(), 1)) == step_json(fresh[0])
    if fresh[0].options and name != "update":
        assert len({each.options.index(each.answer) for each in fresh}) > 1


def said_on(screen):
    return screen.text + (screen.picture.steps[screen.frame]["text"] if screen.picture else "")


def test_each_letter_is_explained_where_it_first_appears(steps):
    screens = [screen for step in steps.values() for screen in step.screens]
    introductions = {
        "α": "learning rate α",
        "γ": "discount γ",
        "θ": "chance θ",
        "ε": "slack ε",
        "ω": "ω = 1 − ε",
        "RBF": "the paper's method, RBF",
    }
    for letter, words in introductions.items():
        first = next(each for each in screens if letter in said_on(each))
        assert words in first.text


def test_a_released_link_reaches_the_same_screen(steps):
    assert {name: len(steps[name].screens) for name in SAVED["screens"]} == SAVED["screens"]


def test_it_is_one_run_throughout(steps):
    omega = rbfviz.train(sample("slack")).omega
    for name in ("omega", "gain", "results"):
        assert f"ω = {omega:g}" in step_json(steps[name])


def test_the_toy_follows_equation_9_and_its_updates_change_something(steps):
    for decision in toy.play_toy(3):
        ahead = [decision.table.get((decision.room - decision.size, size), 0) for size in decision.left]
        assert decision.old == decision.table.get((decision.room, decision.size), 0)
        assert decision.future == 0 or decision.future in ahead
        assert decision.new == pytest.approx((decision.old + decision.reward + 0.9 * decision.future) / 2)
    for name in ("q-table", "update", "explore"):
        shown = [
            (each.picture.steps[each.frame], each.picture.data["tables"]) for each in steps[name].screens
        ]
        updates = [
            tables[frame["table"] - 1 : frame["table"] + 1]
            for frame, tables in shown
            if frame["phase"] == "update"
        ]
        assert updates and all(before != after for before, after in updates)


def test_the_closing_bars_are_the_bins_that_each_algorithm_saves(steps):
    course = Course()
    instances, omega = course.unseen().instances, course.training.omega
    assert not set(instances) & set(course.training.validation)

    def bins(name):
        return sum(rbfviz.pack(each, name, omega=omega).bin_count for each in instances)

    (group,) = steps["conclusion"].screens[0].picture.data["groups"]
    expected = [bins("mbs-prime") - bins(name) for name in ("rbf", "average-weight", "pretrained", "priced")]
    assert [bar["value"] for bar in group["bars"]] == expected


def drawn(sizes, capacity, count, items=12):
    chance = Random(1)
    return [Instance(chance.choices(sizes, k=items), capacity) for _ in range(count)]


ODD_DATA = {
    "one list": ([EXAMPLE], {}),
    "one item": ([Instance([5], 5)], {"episodes": 1}),
    "equal sizes": ([Instance([3] * 9, 10, "<b>equal</b>")] * 3, {"rule": "first", "k": 2}),
    "ten thousands": (drawn(range(10_000, 25_000), 60_000, 16), {}),
    "close sizes": (drawn(range(20_000, 20_004), 60_000, 2), {}),
    "thirds": (drawn(["1/3", "2/3", "1/6"], 1, 12), {}),
    "decimals": ([Instance([0.31, 0.2, 0.57, 0.44, 0.125] * 12, 1.5)], {"mean_rate": 1.0, "draw": "subset"}),
}


@cache
def course_on(data):
    instances, changes = ODD_DATA[data]
    dataset = Dataset(instances, "mine")
    return Course(dataset, 0, rbfviz.train(dataset, **{"episodes": 30} | changes))


def words_of(name, data):
    return " ".join(each.text for each in build_step(name, course_on(data)).screens)


@pytest.mark.parametrize("data", ODD_DATA)
def test_every_plan_can_be_taught_on_any_data(data):
    # The steps that do not depend on the data are built once, below.
    on_course = {name: plan(each) for each in PLANS for name, topic in plan(each).items() if topic.on_course}
    steps = {name: lecture.build(name, course_on(data)) for name, lecture in on_course.items()}
    assert len(steps) > 9 and [name for name, step in steps.items() if not is_well_formed(step)] == []


def test_the_plans_other_steps_are_well_formed_and_their_answers_right():
    others = {name: plan(each) for each in PLANS for name, topic in plan(each).items() if not topic.on_course}
    steps = {name: lecture.build(name, Course()) for name, lecture in others.items()}
    assert [name for name, step in steps.items() if not is_well_formed(step)] == []
    for name in ("next-fit", "larger-bins"):
        end = steps[name].screens[-1]
        assert end.picture.steps[end.frame]["text"].startswith(f"{steps[name].answer} bins")


def test_one_instance_is_not_spoken_of_as_many():
    words = words_of("examples", "one list")
    assert "its one list" in words and "a few of its lists" not in words and "Each dot" not in words
    assert "generate similar ones" in words_of("gain", "one list")


@pytest.mark.parametrize(
    ("name", "data", "reason"),
    [
        ("omega", "thirds", "proposals tie"),
        ("omega", "one item", "only one value"),
        ("examples", "equal sizes", "0 / 0"),
    ],
)
def test_there_is_no_vote_where_the_data_gives_no_answer(name, data, reason):
    assert not build_step(name, course_on(data)).options and reason in words_of(name, data)


@pytest.mark.parametrize("data", ["ten thousands", "close sizes", "thirds", "decimals"])
def test_the_eigenvalue_follows_from_the_numbers_as_they_are_written(data):
    worked = re.search(r"\((\S+) − (\S+)\) / \((\S+) − \S+\) = (\d\.\d\d)", words_of("examples", data))
    mean, least, most, shown = (Fraction(each.replace(",", "")) for each in worked.groups())
    assert abs((mean - least) / (most - least) - shown) <= Fraction(1, 200)


def test_the_plans_have_their_lengths_and_the_standard_one_has_every_step():
    assert list(plan()) == list(LECTURE)
    assert plan("short").minutes <= 22 and plan().minutes <= 50 < plan("long").minutes <= 90
    assert all(topic.title in notes_page(plan("long")) for topic in plan("long").values())
