"""The paper's first stage: an eigenvalue for each instance, and the examples that it picks."""

import numpy as np

from rbfviz.core.arrays import evenly_spaced
from rbfviz.figures.eigenvalues import eigenvalue_figure
from rbfviz.problem.instance import Instance
from rbfviz.problem.words import counted, number, shortened
from rbfviz.recordings import Recording
from rbfviz.recordings.stills import Axis, bins_picture, even_ticks, plot_picture
from rbfviz.teaching.lesson.course import Course
from rbfviz.teaching.lesson.step import Screen, Step, ask, reveal, step_of

_ITEMS_DRAWN, _POINTS_DRAWN = 24, 300
_DEFINITION = (
    "That number is the eigenvalue, (mean − smallest) / (largest − smallest). "
    "It has nothing to do with matrices."
)


def choosing_examples(course: Course) -> Step:
    dataset, selection = course.dataset, course.training.selection
    # Only an instance whose sizes differ has an eigenvalue above 0, and something to work out.
    position = next((each for each in selection.chosen if selection.eigenvalues[each]), selection.chosen[0])
    instance, value = dataset[position], float(selection.eigenvalues[position])
    least, most = instance.written(instance.int_sizes.min()), instance.written(instance.int_sizes.max())
    mean = _short_mean(instance, value)
    items = _items(instance, mean)
    opening = Screen(f"How much slack suits “{shortened(dataset.name)}”? {_purpose(course)}", items)
    closing = Screen(_choice(course), _ranking(course, selection.chosen, ""))
    figure = eigenvalue_figure(dataset, selection, position)
    if least == most:
        no_sum = (
            f"{_DEFINITION} Here every size is {least}, which would give 0 / 0. It is then taken to be 0."
        )
        return step_of(opening, Screen(no_sum, items), closing, figure=figure)
    dots = "Each dot is one instance of the dataset." if len(dataset) > 1 else "The dot is this one instance."
    return step_of(
        opening,
        ask(
            f"{_DEFINITION} These sizes run from {least} to {most}, with mean {number(mean, 15)}. What is it here?",
            items,
        ),
        reveal(
            f"({number(mean, 15)} − {least}) / ({most} − {least}) = {value:.2f}. {dots}",
            _ranking(course, [position], "this one"),
        ),
        closing,
        options=sorted(f"{value + shift - (value + shift > 1):.2f}" for shift in (0, 1 / 3, 2 / 3)),
        answer=f"{value:.2f}",
        figure=figure,
    )


def _short_mean(instance: Instance, eigenvalue: float) -> float:
    """With as few digits as still give the eigenvalue, when the class works it out from them."""
    mean, least, most = instance.total / len(instance), min(instance.sizes), max(instance.sizes)
    for digits in range(4, 15):
        short = float(number(mean, digits).replace(",", ""))
        if least == most or f"{(short - least) / (most - least):.2f}" == f"{eigenvalue:.2f}":
            return short
    return mean


def _purpose(course: Course) -> str:
    count, measure = len(course.dataset), "where its mean lies between its smallest and its largest size."
    if len(course.training.selection.chosen) < count:
        return (
            "An agent will learn that from a few of its lists, or instances. "
            f"To choose them, each gets one number: {measure}"
        )
    lists = "its one list, or instance" if count == 1 else f"its {count} lists, or instances"
    return (
        f"An agent will learn that from {lists}. Of many lists it would take only a few, chosen by one number "
        f"for each: {measure}"
    )


def _choice(course: Course) -> str:
    selection, count = course.training.selection, len(course.dataset)
    if len(selection.chosen) == count:
        return f"With only {counted(count, 'instance')} there is nothing to choose: the agent trains on all the data."
    if course.training.parameters.rule != "mapping":
        return (
            "The paper takes the last of each group. This run has another rule, and trains on the blue ones."
        )
    if np.ptp(selection.eigenvalues) == 0:
        return (
            "Here all instances have the same eigenvalue, so it cannot tell them apart. The agent trains on the "
            "blue ones, which are evenly spaced in the file: the validation set."
        )
    return (
        f"The sorted instances are cut into {counted(len(selection.subsets), 'group')}, and the last of each "
        "(blue) is chosen. The agent trains on these examples alone: the validation set."
    )


def _items(instance: Instance, mean: float) -> Recording:
    drawn = np.sort(instance.int_sizes)[evenly_spaced(len(instance), _ITEMS_DRAWN)]
    some = f"{len(drawn)} of the {len(instance):,} items" if len(drawn) < len(instance) else "The items"
    return bins_picture(
        f"{some} of one instance, each in a bin", instance, drawn[:, None], levels={"mean": mean}
    )


def _ranking(course: Course, marked: list[int], text: str) -> Recording:
    selection = course.training.selection
    values, order = selection.eigenvalues, np.concatenate(selection.subsets)
    rank = {position: place for place, position in enumerate(order.tolist(), 1)}
    drawn = order[evenly_spaced(len(order), _POINTS_DRAWN)].tolist()
    return plot_picture(
        Axis("Instances, sorted by eigenvalue", {0: "", 1: "1", len(order): f"{len(order):,}"}),
        Axis("Eigenvalue", even_ticks(values.min(), values.max())),
        [(rank[each], float(values[each])) for each in drawn],
        marked=[(rank[each], float(values[each]), text) for each in marked],
        cuts=[] if text else [rank[int(each[-1])] + 0.5 for each in selection.subsets[:-1]],
    )
