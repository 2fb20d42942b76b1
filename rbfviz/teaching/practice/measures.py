"""Two numbers that describe an instance: its lower bound and its eigenvalue."""

from random import Random
from statistics import median
from typing import Any

from rbfviz.algorithms import pack
from rbfviz.problem.bounds import l1_bound, l2_bound
from rbfviz.problem.instance import Instance
from rbfviz.rbf.mapping import eigenvalue
from rbfviz.recordings.recording import drawn_items
from rbfviz.teaching.practice.calculation import Line, calculation
from rbfviz.teaching.practice.easy_numbers import CAPACITY, described, instance_where, one_of
from rbfviz.teaching.practice.exercise import Exercise, Question, written

_HALF = CAPACITY // 2


def lower_bound(chance: Random) -> Exercise:
    """Either argument may be the stronger, and the stronger is the bound that the dashboard shows."""
    large_items_decide = one_of([False, True], chance)

    def is_plain(instance: Instance) -> bool:
        by_total, by_large = l1_bound(instance), len(_large(instance))
        decides = by_large > by_total if large_items_decide else by_total > by_large > 1
        return decides and instance.int_total % CAPACITY > 0 and l2_bound(instance) == max(by_total, by_large)

    instance = instance_where(is_plain, 7, range(2, 15), chance)
    items, bound = drawn_items(instance, instance.int_sizes), l2_bound(instance)
    by_total, by_large = _bound_by_total(instance), _bound_by_large_items(instance)
    final = Question(
        "Lower bound",
        "What lower bound do the two give together?",
        bound,
        f"Both hold, so the larger counts: no packing has fewer than {bound} bins.",
        [
            (min(l1_bound(instance), len(_large(instance))), "That is the weaker of the two, and both hold."),
            (l1_bound(instance) + len(_large(instance)), "That is their sum, but both count the same bins."),
            (pack(instance, "ffd").bin_count, "That is what first fit decreasing needs: an upper bound."),
        ],
        "Take the larger of your two answers.",
    )
    poured = {"capacity": CAPACITY, "bins": _poured(items), "caption": "The items, poured into bins"}
    apart = _side_by_side(items, {"half a bin": _HALF})
    large = apart | {"bins": [[item] for item in items if item["size"] > _HALF], "caption": "Over half a bin"}
    lines = [
        Line("L ← total / capacity, rounded up", by_total, poured),
        Line("H ← the number of items over half a bin", by_large, apart),
        Line("bound ← the larger of L and H", final, large if large_items_decide else poured),
    ]
    rule = (
        "A packing needs enough bins to hold the total size. It also needs a bin for each item over half "
        "a bin, as no two of those fit together."
    )
    return calculation(rule, described(instance), lines, _side_by_side(items, {}), items)


def _bound_by_total(instance: Instance) -> Question:
    total, bound = instance.int_total, l1_bound(instance)
    return Question(
        "Bins for the total size",
        "How many bins does the total size alone need?",
        bound,
        f"The sizes add up to {total}, and {total} / {CAPACITY} = {written(total / CAPACITY)}, rounded up to {bound}.",
        [
            (total // CAPACITY, f"That is rounded down: so few bins hold less than the total, {total}."),
            (total / CAPACITY, "That is total / capacity, but bins are whole: round it up."),
            (total, "That is the total size. How many bins does it fill?"),
        ],
        f"Add up the sizes, divide by {CAPACITY} and round up.",
    )


def _bound_by_large_items(instance: Instance) -> Question:
    large = _large(instance)
    halves = instance.sizes.count(_HALF)
    return Question(
        "Items over half a bin",
        "How many items are over half a bin?",
        len(large),
        f"{len(large)} items are over {_HALF}: {', '.join(map(str, large))}.",
        [
            (len(large) + halves, f"That counts a {_HALF}, which is exactly half: two of those share a bin."),
            (len(instance) - len(large), "Those are the items of at most half a bin."),
        ],
        f"Count the sizes above {_HALF}.",
    )


def one_eigenvalue(chance: Random) -> Exercise:
    def is_plain(instance: Instance) -> bool:
        spread = max(instance.sizes) - min(instance.sizes)
        return instance.total % len(instance) == 0 and spread in (5, 8, 10, 12) and is_short(instance)

    def is_short(instance: Instance) -> bool:  # at 0.5, the mistakes would give the right answer
        return round(eigenvalue(instance), 3) == eigenvalue(instance) != 0.5

    instance = instance_where(is_plain, one_of([5, 6, 8], chance), range(2, 16), chance)
    sizes, total, value = instance.sizes, instance.total, eigenvalue(instance)
    least, mean, most = min(sizes), total // len(sizes), max(sizes)
    mean_question = Question(
        "Mean size",
        "What is the mean size?",
        mean,
        f"The {len(sizes)} sizes add up to {total}, so the mean is {total} / {len(sizes)} = {mean}.",
        [
            (total, f"That is the total; divide it by the {len(sizes)} items."),
            (median(sizes), "That is the median, the middle size. The mean is the total over the count."),
            (
                (least + most) / 2,
                "That is halfway from the smallest to the largest. The mean counts every size.",
            ),
        ],
        "Add up the sizes and divide by their number.",
    )
    final = Question(
        "Eigenvalue",
        "What is the eigenvalue, to two decimals?",
        value,
        f"The eigenvalue is ({mean} − {least}) / ({most} − {least}) = {written(value)}.",
        [
            (1 - value, "That measures from the largest size down. Measure from the smallest up."),
            ((mean - least) / most, "That divides by the largest size, not by largest − smallest."),
            (mean / (most - least), "That forgets to take the smallest size from the mean."),
            (mean / most, "That is mean / largest. Take the smallest size from both first."),
            (mean / CAPACITY, "That is the mean as a share of the capacity, which plays no part."),
        ],
        f"The smallest size is {least} and the largest {most}. How far between them is the mean?",
        tolerance=0.005,
    )
    items = drawn_items(instance, instance.int_sizes)
    levels = {"smallest": least, "mean": mean, "largest": most}
    lines = [
        Line("mean ← total / number of items", mean_question, _side_by_side(items, {"mean": mean})),
        Line("eigenvalue ← (mean − smallest) / (largest − smallest)", final, _side_by_side(items, levels)),
    ]
    rule = (
        "An instance’s eigenvalue is (mean − smallest) / (largest − smallest) of its sizes: "
        "near 0 if most items are small, near 1 if most are large."
    )
    return calculation(rule, described(instance), lines, _side_by_side(items, {}), items)


def _large(instance: Instance) -> list[float]:
    return [size for size in instance.sizes if size > _HALF]


def _side_by_side(items: list[dict[str, Any]], levels: dict[str, float]) -> dict[str, Any]:
    bins = [[item] for item in items]
    return {"capacity": CAPACITY, "bins": bins, "levels": levels, "caption": "Each item beside the others"}


def _poured(items: list[dict[str, Any]]) -> list[list[dict[str, Any]]]:
    """Bins filled to the brim, with an item cut in two where one ends."""
    bins: list[list[dict[str, Any]]] = []
    room = 0
    for item in items:
        rest = item["size"]
        while rest:
            if room == 0:
                bins.append([])
                room = CAPACITY
            part = min(rest, room)
            text = item["text"] if part == item["size"] else f"{part} of {item['text']}"
            bins[-1].append(item | {"size": part, "text": text})
            rest, room = rest - part, room - part
    return bins
