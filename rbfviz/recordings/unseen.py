"""The instances on which a run is judged."""

from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple

import numpy as np
from cachetools import LRUCache, cached

from rbfviz.core.arrays import Ints, evenly_spaced
from rbfviz.core.forks import fork_safe_lock
from rbfviz.problem.instance import Instance
from rbfviz.problem.limits import MAX_TRAINING_ITEMS
from rbfviz.problem.words import counted
from rbfviz.rbf.omega import effort, training_sample
from rbfviz.rbf.reinforced_mbs import pack_by_slack
from rbfviz.sources.look_alikes import look_alikes

FEWEST, _MOST = 5, 1_000
_WORK = 40_000  # in items
MOST_DRAWN_ITEMS = 200


class Unseen(NamedTuple):
    instances: list[Instance]
    kind: str  # "unseen" or "generated"

    @classmethod
    def among(cls, candidates: Sequence[Instance], kind: str = "unseen", work: int = _WORK) -> "Unseen":
        """As many as are quick to pack, evenly spaced."""
        work_for_one = np.mean(list(map(effort, candidates)))
        chosen = evenly_spaced(len(candidates), int(np.clip(work / work_for_one, FEWEST, _MOST)))
        return cls([abridged(candidates[each], MAX_TRAINING_ITEMS) for each in chosen], kind)

    @classmethod
    def like(cls, given: Sequence[Instance]) -> "Unseen":
        return cls.among(look_alikes(given), "generated")

    def fewer(self, work: int) -> "Unseen":
        """For a curve, which packs them again at every frame."""
        return self.among(self.instances, self.kind, work)

    @property
    def words(self) -> str:
        return counted(len(self.instances), f"{self.kind} instance")

    def bins_without_slack(self) -> Ints:
        return np.array([_bins_without_slack(each) for each in self.instances])

    def to_draw(self, bins_saved: Ints) -> Instance:
        """The shortest on which the slack makes a difference, for better or worse; else the shortest."""

        def dullness(position: int) -> tuple[bool, bool, int]:
            items = len(self.instances[position])
            return items > MOST_DRAWN_ITEMS, bins_saved[position] == 0, items

        return abridged(self.instances[min(range(len(self.instances)), key=dullness)], MOST_DRAWN_ITEMS)

    def tally(self, bins_saved: Ints) -> str:
        fewer, more = int((bins_saved > 0).sum()), int((bins_saved < 0).sum())
        if fewer == more == 0:
            return f"On {self.words} it ties with MBS′ (no slack)."
        return f"Of {self.words}, it packs {fewer} into fewer bins than MBS′ (no slack) and {more} into more."


@cached(LRUCache(10 * _MOST), key=attrgetter("digest"), lock=fork_safe_lock())
def _bins_without_slack(instance: Instance) -> int:
    """The same for every seed, so a class works it out once."""
    return pack_by_slack(instance, "mbs-prime").bin_count


def held_out(dataset: Sequence[Instance], seen: Sequence[Instance]) -> list[Instance]:
    """A copy of a seen instance under another name is not held out."""
    digests = {each.digest for each in seen}
    return [each for each in dataset if each.digest not in digests]


def shortest(instances: Sequence[Instance]) -> Instance:
    """The one that is easiest to draw."""
    return abridged(min(instances, key=len), MOST_DRAWN_ITEMS)


def abridged(instance: Instance, most: int) -> Instance:
    """The instance or, if it has more items, an even sample of them that says so in its name."""
    if len(instance) <= most:
        return instance
    sizes = map(instance.as_text, training_sample(instance, most).int_sizes.tolist())
    return Instance(
        list(sizes), instance.as_text(instance.int_capacity), f"{most:,} items of {instance.name}"
    )
