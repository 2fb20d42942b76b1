"""A fit algorithm, item by item. The kernel chose every bin; this adds which others had room."""

import numpy as np

from rbfviz.algorithms import label_of
from rbfviz.core.arrays import Floats
from rbfviz.formulas.fit_rule import first_scores
from rbfviz.own import OwnPacking
from rbfviz.problem.packing import Packing
from rbfviz.problem.words import counted, number
from rbfviz.recordings.recording import Recording, drawn_items
from rbfviz.recordings.rooms import drawn_room

MAX_ITEMS = 300
_ONE_BY_ONE = 6  # with more bins to look at, one step covers them all
_SCORES_SHOWN = 12  # the highest

# For each rule: the bins it looks at, and the one it takes.
_RULES = {
    "nf": ("the newest bin only", "that bin"),
    "ff": ("each bin, until one has room", "the first bin with room"),
    "bf": ("every open bin", "the fullest bin with room"),
    "wf": ("every open bin", "the emptiest bin with room"),
    "awf": ("every open bin", "the second-emptiest with room, or the only one"),
    "awf-paper": ("the second-emptiest bin only", "that bin"),
}
_SCORING = {
    "try": "  look at every open bin",
    "score": "  score each with room, then an empty one",
    "place": "  put it in the first with the highest score",
    "open": "  if that is the empty one: open it",
}
# Of a function of one's own we know what it was offered and what it chose, but not how.
_PRIORITY = {
    "try": "  find the bins with room, empty ones too",
    "place": "  put it in the one that the function scores highest",
    "open": "  if that is an empty one: open it",
}


def record_fit(packing: Packing, score: str | None = None, seed: int = 0) -> Recording:
    """For `my-fit`, the `score` and the `seed` that made the packing let each bin's score be shown."""
    instance, text = packing.instance, packing.instance.written
    rule = "priority" if isinstance(packing, OwnPacking) else packing.algorithm.replace("fd", "f")
    arrival = packing.arrival_order()[:MAX_ITEMS]
    sizes, targets = instance.int_sizes[arrival], packing.bin_of[arrival].tolist()
    recording = Recording(
        "fit",
        f"{label_of(packing)} on {instance.name}",
        {
            "order": "keep the items in file order" if packing.online else "sort the items, largest first",
            "take": "for each item:",
            **_choosing(rule),
            "done": "count the bins",
        },
        {
            "capacity": instance.capacity,
            "capacityText": text(instance.int_capacity),
            "items": drawn_items(instance, sizes),
            "binOf": targets,
            "rooms": [],
        },
    )
    scores = (
        first_scores(instance, score, seed, MAX_ITEMS) if rule == "my-fit" and score is not None else None
    )
    waiting = f"{counted(len(instance), 'item')} to pack into bins of {text(instance.int_capacity)}."
    recording.step("order", waiting, placed=0, focus=0)

    rooms: list[int] = []
    for turn, (size, target) in enumerate(zip(sizes.tolist(), targets, strict=True)):
        held = {"placed": turn, "holding": True, "focus": target}
        recording.step("take", f"Item {turn + 1} has size {text(size)}.", **held)
        tried = _bins_tried(rule, rooms, target)
        for end in range(1, len(tried) + 1) if len(tried) <= _ONE_BY_ONE else [len(tried)]:
            refused = [each for each in tried[:end] if rooms[each] < size]
            fitting = [each for each in tried[:end] if rooms[each] >= size]
            last = tried[end - 1]
            if len(tried) > _ONE_BY_ONE:
                sentence = (
                    f"It looks at {len(tried)} bins, and {text(size)} fits in {len(fitting) or 'none'}."
                )
            else:
                verdict = "fits" if rooms[last] >= size else "does not fit"
                sentence = f"Bin {last + 1} has room {text(rooms[last])}, so {text(size)} {verdict}."
            recording.step("try", sentence, **held, refused=refused, fitting=fitting)
        if scores is not None:
            sentence, shown = _scores_shown(scores[turn], target, len(rooms))
            recording.step("score", sentence, **held, scores=shown, target=target)

        opens = target == len(rooms)
        if opens:
            rooms.append(instance.int_capacity)
        rooms[target] -= size
        recording.data["rooms"].append(drawn_room(instance, rooms[target]))
        sentence = f"{text(size)} {'opens' if opens else 'goes into'} bin {target + 1}"
        sentence += f", which has room {text(rooms[target])} left." if rooms[target] else ", and fills it."
        recording.step("open" if opens else "place", sentence, placed=turn + 1, focus=target, target=target)

    bound = f"no packing can have fewer than {packing.lower_bound:,}"
    verdict = ", which is optimal:" if packing.proven_optimal else ";"
    result = f"{counted(packing.bin_count, 'bin')} in all{verdict} {bound}."
    recording.step("done", result, placed=len(sizes), focus=len(rooms) - 1)
    if len(instance) > MAX_ITEMS:
        recording.note = f"Cut after the first {MAX_ITEMS} of {len(instance):,} items."
    return recording


def _choosing(rule: str) -> dict[str, str]:
    """The lines of pseudocode in which the rules differ."""
    if rule == "my-fit":
        return _SCORING
    if rule == "priority":
        return _PRIORITY
    looks_at, takes = _RULES.get(rule, ("every open bin", "the bin that its rule picks"))
    return {
        "try": f"  look at {looks_at}",
        "place": f"  if it fits: put it in {takes}",
        "open": "  otherwise: open a new bin for it",
    }


def _scores_shown(scores: Floats, target: int, empty: int) -> tuple[str, list[tuple[int, str]]]:
    """A sentence, and the bins with their scores, the highest first."""
    scored = np.flatnonzero(~np.isnan(scores)).tolist()
    winner = "The empty bin" if target == empty else f"Bin {target + 1}"
    if len(scored) == 1:
        verdict = "is the only one with room"
    elif (scores == scores[target]).sum() > 1:
        verdict = f"is the first with the highest score, {_score_text(scores[target], 6)}"
    else:
        verdict = f"has the highest score, {_score_text(scores[target], 6)}"
    highest = sorted(scored, key=lambda each: -scores[each])[:_SCORES_SHOWN]
    return f"{winner} {verdict}.", [(each, _score_text(scores[each], 4)) for each in highest]


def _score_text(score: float, digits: int) -> str:
    """A score is often a size, but may also be 1e300."""
    return number(score, digits) if 1e-6 < abs(score) < 1e9 else f"{score:.{digits}g}"


def _bins_tried(rule: str, rooms: list[int], target: int) -> list[int]:
    bins = list(range(len(rooms)))
    if rule == "nf":
        return bins[-1:]
    if rule == "ff":
        return bins[: target + 1]
    if rule == "awf-paper":
        return sorted(bins, key=lambda each: -rooms[each])[:2][-1:]
    return bins
