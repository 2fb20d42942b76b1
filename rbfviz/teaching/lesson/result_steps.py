"""The lecture's fourth part: what the paper's method buys, on unseen instances that each side packs once."""

import numpy as np

from rbfviz.core.arrays import Ints
from rbfviz.figures.differences import differences_figure
from rbfviz.problem.words import counted
from rbfviz.rbf.omega import even_grid, score_omegas
from rbfviz.recordings import record_race
from rbfviz.recordings.stills import Bar, bars_picture, signed
from rbfviz.studies.statistics import Verdict, paired_difference
from rbfviz.teaching.lesson.course import Course
from rbfviz.teaching.lesson.step import Screen, Step, ask, reveal, step_of


def gain(course: Course) -> Step:
    unseen = course.unseen()
    saved = course.saved("rbf")
    instance = unseen.to_draw(saved)
    strict, relaxed = course.pack(instance, "mbs-prime"), course.pack(instance, "rbf")
    race = record_race({"MBS′": strict, "RBF": relaxed})
    counts = {"Fewer bins": saved > 0, "As many": saved == 0, "More bins": saved < 0}
    bars = [
        Bar(name, int(cases.sum()), counted(int(cases.sum()), "instance")) for name, cases in counts.items()
    ]
    chosen = ", chosen because the two differ" if strict.bin_count != relaxed.bin_count else ""
    which = "An instance that the agent never saw"
    if unseen.kind == "generated":
        which = "The data has too few instances to keep some from the agent, so we generate similar ones. Here is one"
    return step_of(
        Screen(
            f"{which}{chosen}. MBS′ needs {counted(strict.bin_count, 'bin')}, "
            f"and RBF with ω = {course.training.omega:g} needs {relaxed.bin_count}.",
            race,
            race.last,
        ),
        Screen(
            f"One instance proves little. {unseen.tally(saved).replace(' it ', ' RBF ')}",
            bars_picture({f"RBF against MBS′, on {unseen.words}": bars}),
        ),
    )


def results(course: Course) -> Step:
    training = course.training
    settings, tries = training.parameters, len(training.scores.omegas)
    grid = score_omegas(
        training.validation,
        even_grid(tries),
        settings.draws,
        course.seed,
        draw=settings.draw,
        window=settings.omega_window,
    ).best
    learned, searched = course.saved("rbf"), course.saved("rbf", grid)
    budget = f"best of {tries}"
    agent_bar = _bar("The agent", learned, f"ω = {training.omega:g}, {budget}")
    grid_bar = _bar("A grid search", searched, f"ω = {grid:g}, {budget}", stands_out=True)
    title = course.savings_title()
    before = bars_picture({title: [agent_bar, Bar(grid_bar.name, 0, "?", budget)]})
    options = ["The agent is better", "No measurable difference", "The grid search is better"]
    difference = paired_difference(-searched[None], -learned[None])
    answer = {Verdict.MORE: options[0], Verdict.FEWER: options[2]}.get(difference.verdict, options[1])
    gap, low, high = (round(each * len(learned)) for each in difference[:3])
    explanation = {
        Verdict.TIE: "They tie on every instance. Here the agent adds nothing to trying values in turn.",
        Verdict.TOO_FEW: "There are too few instances to tell a difference from luck.",
        Verdict.UNCLEAR: f"They are {counted(abs(gap), 'bin')} apart, which may be luck: the 95% interval for the "
        f"agent's lead runs from {signed(low)} to {signed(high)}. "
        "Here the agent adds nothing measurable to trying values in turn.",
        Verdict.MORE: f"In this run the agent saves {counted(gap, 'more bin')} "
        f"(95% interval: {low} to {high}).",
        Verdict.FEWER: f"In this run the grid search saves {counted(-gap, 'more bin')} "
        f"(95% interval: {-high} to {-low}).",
    }[difference.verdict]
    return step_of(
        ask(
            f"Did we need the agent? A grid search tries {counted(tries, 'evenly spaced value')} of ω, as many as "
            "the agent proposed, on the same examples. How will it do?",
            before,
        ),
        reveal(explanation, bars_picture({title: [agent_bar, grid_bar]})),
        options=options,
        answer=answer,
        figure=differences_figure("the learned ω", {"a grid search for ω": difference}),
    )


def _bar(name: str, saved: Ints, note: str, stands_out: bool = False) -> Bar:
    total = int(np.sum(saved))
    return Bar(name, total, signed(total), note, stands_out)
