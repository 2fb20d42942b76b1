"""The lecture's first part: from a puzzle to slack. With no `chance`, each step uses its standard example."""

from collections.abc import Callable
from itertools import combinations
from random import Random

import numpy as np

from rbfviz.algorithms import pack
from rbfviz.figures.base import Figure
from rbfviz.figures.packings import Lane, packings_figure
from rbfviz.problem.bounds import l1_bound
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.problem.words import counted, summed
from rbfviz.recordings import Recording, record_fit, record_race, record_search
from rbfviz.recordings.stills import bins_picture
from rbfviz.sources.surprises import EXAMPLE, SURPRISES, with_half_slack
from rbfviz.teaching.lesson.step import Screen, Step, ask, numbers_around, reveal, step_of
from rbfviz.teaching.puzzles import best_packing, fools, instance_where


def warm_up(chance: Random | None) -> Step:
    instance = _draw(chance, _backfires) if chance else SURPRISES["warm-up"].instance
    greedy, best = pack(instance, "mbs-prime"), best_packing(instance)
    race = record_race({"Fullest first": greedy, "Optimal": best})
    task = f"Put the {len(instance)} items into as few bins of {instance.capacity} as you can."
    moral = (
        f"{_sum(greedy.bins[0])} fills a bin exactly, and it is tempting. Filling each bin as full as possible "
        f"takes {greedy.bin_count} bins, yet {best.bin_count} will do. This lecture is about why."
    )
    return step_of(Screen(task, None), Screen(moral, race, race.last), puzzle=instance)


def problem(chance: Random | None) -> Step:
    instance = _draw(chance)
    best, capacity = best_packing(instance), instance.capacity
    apart = bins_picture(f"A bin for each item: {len(instance)} bins", instance, instance.int_sizes[:, None])
    bins = [instance.int_sizes[items] for items in best.items]
    options, answer = _bin_options(best, chance)
    return step_of(
        Screen(
            f"Every item must go into a bin, and a bin holds {capacity} at most. We want the fewest bins.",
            apart,
        ),
        ask(
            f"The sizes add up to {instance.total}, and a bin holds {capacity}. How few bins will do?", apart
        ),
        reveal(best.proof, bins_picture(f"An optimal packing: {answer}", instance, bins)),
        options=options,
        answer=answer,
        figure=_compared({"An optimal packing": best}),
    )


def fits(chance: Random | None) -> Step:
    instance = _draw(chance, lambda each: fools("ffd", each), often=0.5)
    packing, optimum = pack(instance, "ffd"), best_packing(instance).bin_count
    recording = record_fit(packing)
    opened, placed = recording.frames_of("open"), recording.frames_of("place")
    moments = {
        opened[-1]: "When no bin has room, the item opens a new one. FFD never goes back to move an item."
    }
    if placed:
        moments[placed[0]] = "An item goes into the first bin that has room for it."
    if packing.bin_count == optimum:
        verdict = "That is optimal here, but FFD gives no such promise."
    else:
        verdict = f"The optimum is {optimum}."
    options, answer = _bin_options(packing, chance)
    rule = (
        "First fit decreasing (FFD) takes the items largest first, and puts each in the first bin with room."
    )
    return step_of(
        Screen(rule, recording),
        ask("How many bins will first fit decreasing (FFD) use?", recording),
        *_at(moments, recording),
        reveal(f"FFD packs {_spelled(packing)}. {verdict}", recording, recording.last),
        options=options,
        answer=answer,
    )


def minimum_bin_slack(chance: Random | None) -> Step:
    instance = _draw(chance, lambda each: len(_first_bins(each)) >= 3)
    first = pack(instance, "mbs-prime").bins[0]
    others = [each for each in _first_bins(instance) if each != first][:2]
    options = [_sum(each) for each in sorted([first, *others], reverse=True)]
    if chance:  # in the search's own order the answer would nearly always come first
        chance.shuffle(options)
    recording = record_search(instance)
    moments = {recording.last - 1: "It stops at a perfect fit, or when no subset can leave less room."}
    for swap in recording.frames_of("swap")[:1]:
        moments[swap - 1] = "It adds the largest item that fits, until nothing more does."
        moments[swap] = "Then it backs up and tries a smaller item. Each branch of the tree is one subset."
    rule = (
        "Minimum bin slack (MBS′) fills one bin at a time. It starts with the largest item left, and searches "
        "for the company that leaves the least room."
    )
    why = (
        f"{_sum(first)} leaves room {instance.capacity - sum(first)}. No subset with the largest item leaves "
        "less, and among equals the search keeps the first it meets."
    )
    return step_of(
        Screen(rule, recording),
        ask(f"Which items will MBS′ put in the first bin of {instance.capacity}?", recording),
        *_at(moments, recording),
        reveal(why, recording, recording.last),
        options=options,
        answer=_sum(first),
    )


def backfire(chance: Random | None) -> Step:
    wanted = chance is not None and chance.random() < 0.7
    instance = _draw(chance, lambda each: _starts_perfectly(each) and fools("mbs-prime", each) == wanted)
    greedy, best = pack(instance, "mbs-prime"), best_packing(instance)
    if greedy.bin_count > best.bin_count:
        moral = "Its full bins use up items that the later bins needed to fill their gaps."
    else:
        moral = "Here the perfect bin does no harm, but MBS′ could not know that: it never looks ahead."
    packings = {"MBS′": greedy, "Optimal": best}
    race = record_race(packings)
    parting = (
        "A bin also decides which items are left for all the others. At the framed bin the two packings part."
    )
    options, answer = _bin_options(greedy, chance)
    question = (
        f"MBS′ fills its first bin exactly, with {_sum(greedy.bins[0])}. The optimum is {best.bin_count} bins. "
        "How many will MBS′ need?"
    )
    return step_of(
        ask(question, race, 1),
        *(Screen(parting, race, frame + 1) for frame in race.frames_of("part")),
        reveal(f"MBS′ packs {_spelled(greedy)}. {moral}", race, race.last),
        options=options,
        answer=answer,
        figure=_compared(packings),
    )


def slack(chance: Random | None) -> Step:
    options = ["Fewer bins", "As many", "More bins"]

    def outcome(instance: Instance) -> int:
        return 1 + int(np.sign(with_half_slack(instance).bin_count - pack(instance, "mbs-prime").bin_count))

    wanted = int(chance.random() * 3) if chance else None
    instance = _draw(chance, lambda each: outcome(each) == wanted)
    strict, relaxed = pack(instance, "mbs-prime"), with_half_slack(instance)
    search = record_search(instance, omega=0.5, fixed=True)
    packings = {"No slack": strict, "With slack": relaxed}
    race = record_race(packings)
    rule = (
        "A slack is room that a bin may leave empty. The search now stops at the first subset that is full enough. "
        "It tries large items first, so the small ones are kept for later."
    )
    question = f"MBS′ needs {strict.bin_count} bins. What if each bin accepts room up to half the smallest size left?"
    moral = (
        f"With slack it packs {_spelled(relaxed)}. Slack can help or hurt, so its amount is worth learning."
    )
    return step_of(
        Screen(rule, search, search.last),
        ask(question, search, search.last),
        reveal(moral, race, race.last),
        options=options,
        answer=options[outcome(instance)],
        figure=_compared(packings),
    )


def _at(moments: dict[int, str], recording: Recording) -> list[Screen]:
    """A screen for each frame that has something said about it."""
    return [Screen(moments[frame], recording, frame) for frame in sorted(moments)]


def _draw(chance: Random | None, holds: Callable[[Instance], bool] = bool, often: float = 1.0) -> Instance:
    """An instance for which `holds` is true, or at times (see `often`) any instance."""
    if chance is None:
        return EXAMPLE
    return instance_where(holds if chance.random() < often else bool, chance)


def _starts_perfectly(instance: Instance) -> bool:
    return sum(pack(instance, "mbs-prime").bins[0]) == instance.capacity


def _backfires(instance: Instance) -> bool:
    return _starts_perfectly(instance) and fools("mbs-prime", instance)


def _first_bins(instance: Instance) -> list[list[float]]:
    """The ways to fill a bin that hold the largest item, fullest first."""
    largest, *rest = sorted(instance.sizes, reverse=True)
    subsets = {(largest, *others) for size in (1, 2, 3) for others in combinations(rest, size)}
    fitting = (list(each) for each in subsets if sum(each) <= instance.capacity)
    return sorted(fitting, key=lambda each: (sum(each), each), reverse=True)


def _bin_options(packing: Packing, chance: Random | None) -> tuple[list[str], str]:
    numbers = numbers_around(packing.bin_count, l1_bound(packing.instance) - 1, chance)
    return [counted(number, "bin") for number in numbers], counted(packing.bin_count, "bin")


def _compared(packings: dict[str, Packing]) -> Figure:
    return packings_figure([Lane.of(title, packing) for title, packing in packings.items()])


def _sum(sizes: list[float]) -> str:
    return summed(list(map(str, sizes)))


def _spelled(packing: Packing) -> str:
    return f"{', '.join(map(_sum, packing.bins))}: {counted(packing.bin_count, 'bin')}"
