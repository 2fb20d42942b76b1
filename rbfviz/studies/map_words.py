"""What the map says, in plain text. Every sentence is made from the numbers."""

from collections.abc import Sequence

import numpy as np

from rbfviz.algorithms import Algorithm, PackOptions
from rbfviz.core.arrays import Ints
from rbfviz.problem.words import counted, listed, number
from rbfviz.studies.slack_map import CAPACITY, CELLS, INSTANCES, ITEMS, SlackMap, is_beyond_noise
from rbfviz.studies.whereabouts import Whereabouts

METHOD = (
    f"Each cell holds {INSTANCES} instances of {ITEMS} sizes, drawn evenly between its smallest and its largest, "
    f"for bins of {CAPACITY:,}. Both algorithms pack the same ones. A cell is coloured only if the difference is "
    "over twice what luck typically gives, so a lone coloured cell may still be luck."
)
_SLIGHT_PERCENT = 0.5
_FEW_ITEMS = ITEMS // 3
_UNEVEN_SHARE = 0.1  # of a dataset's instances; one in a hundred even ones looks uneven by luck


def overview(found: SlackMap) -> str:
    """In how many cells the algorithm saves bins and in how many it loses, and where by most."""
    sentences = []
    for change, verdict in (("fewer", 1), ("more", -1)):
        if rows := np.flatnonzero(found.verdicts == verdict).tolist():
            best = max(rows, key=lambda row: abs(found.percent_saved[row]))
            smallest, largest = (number(percent / 100) for percent in CELLS[best])
            sentences.append(
                f"{found.label} needs {change} bins than {found.against_label} in {counted(len(rows), 'cell')}, "
                f"by most with sizes from {smallest} to {largest} of a bin ({abs(found.percent_saved[best]):.1f}%)."
            )
    alike = counted(int((found.is_packed & (found.verdicts == 0)).sum()), "cell")
    return " ".join([*sentences, f"In {alike} any difference is within the noise."])


def outcome(label: str, against_label: str, bins: Ints, against_bins: Ints) -> str:
    """How two algorithms did on the same instances.

    >>> outcome("RBF", "FFD", np.array([9, 10, 11]), np.array([10, 10, 11]))
    'RBF needs 3.2% fewer bins (1 win, 0 losses, 2 ties), which may be luck.'
    """
    saved = against_bins - bins
    if len(saved) == 1:
        return f"{label} needs {counted(int(bins[0]), 'bin')}, and {against_label} {against_bins[0]:,}."
    if not saved.any():
        return f"{label} and {against_label} tie on all {len(saved):,}."
    wins, losses, ties = (int(which.sum()) for which in (saved > 0, saved < 0, saved == 0))
    tally = f"{counted(wins, 'win')}, {counted(losses, 'loss')}, {counted(ties, 'tie')}"
    if saved.sum() == 0:
        return f"{label} needs as many bins as {against_label} ({tally})."
    luck = "" if is_beyond_noise(saved) else ", which may be luck"
    return f"{label} needs {_change(100 * saved.sum() / against_bins.sum())} ({tally}){luck}."


def expectation(found: SlackMap, places: Whereabouts) -> str:
    """What the cells that a dataset lies in suggest for it."""
    verdicts, count = found.verdicts[places.rows], len(places.rows)
    regions = {
        1: f"where {found.label} is better",
        -1: f"where {found.against_label} is better",
        0: "where the two are alike",
    }
    counts = {region: int((verdicts == verdict).sum()) for verdict, region in regions.items()}
    if count in counts.values():
        lie = f"{'It lies' if count == 1 else 'All lie'} {max(counts, key=counts.__getitem__)}"
    else:
        (region, first), *others = ((region, each) for region, each in counts.items() if each)
        lie = listed(
            [f"{first:,} {'lies' if first == 1 else 'lie'} {region}", *(f"{n:,} {r}" for r, n in others)]
        )
    percent = float(np.average(found.percent_saved[places.rows], weights=places.loads))
    if not verdicts.any() or abs(percent) < _SLIGHT_PERCENT:
        return f"{lie}, so expect little difference."
    return f"{lie}, so expect about {_change(percent)}."


def caution(places: Whereabouts) -> str:
    """Why the map is only a guide to a dataset, or nothing if its instances are like the map's."""
    count = len(places.rows)
    if places.uneven > _UNEVEN_SHARE * count:
        where = "" if places.uneven == count else f" in {places.uneven:,} of them"
        return f"The sizes are far from evenly spread{where}, so the map is only a guide."
    if places.usual_items < _FEW_ITEMS:
        return f"With far fewer items than the map's {ITEMS}, the map is only a guide."
    return ""


def settings(algorithms: Sequence[Algorithm], options: PackOptions) -> str:
    """Those that the two algorithms use, and the seed of the instances."""
    wordings = {
        "omega": f"ω = {number(options.omega or 0)}",
        "draw": f"a draw for each {options.draw}",
        "slack": f"slack = {options.slack}",
        "score": f"score = {options.score}",
        "passes": counted(options.passes, "pass"),
        "time_limit": f"{number(options.time_limit)} s for each optimum",
    }
    used = [words for option, words in wordings.items() if any(option in each.uses for each in algorithms)]
    return ", ".join([*used, f"seed {options.seed}"])


def _change(percent_saved: float) -> str:
    return f"{number(abs(percent_saved), 2)}% {'fewer' if percent_saved > 0 else 'more'} bins"
