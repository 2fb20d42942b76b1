"""The heuristics beside other Python packers, and beside the plain versions in the tests."""

import gc
import random
import time
from collections.abc import Callable, Sequence
from functools import partial

import lightbinpack

import rbfviz
from benchmarks.measuring import paper_instances, print_table
from tests import plain

Problem = tuple[list[int], int]  # sizes and a capacity
Packer = Callable[[list[int], int], Sequence[object]]


def seconds_and_bins(packer: Packer, problems: list[Problem]) -> tuple[float, int]:
    """Each result is counted and let go, so the time includes freeing it, on both sides."""
    gc.collect()
    started = time.perf_counter()
    bins = sum(len(packer(*problem)) for problem in problems)
    return time.perf_counter() - started, bins


def row(work: str, problems: list[Problem], ours: Packer, peer: str, theirs: Packer, turns: int) -> list[str]:
    """The two take turns, so that a busy moment slows both. A faster wrong answer cannot pass."""
    ours(*problems[0]), theirs(*problems[0])  # loads their code
    runs = [(seconds_and_bins(ours, problems), seconds_and_bins(theirs, problems)) for _ in range(turns)]
    (own, own_bins), (other, other_bins) = map(min, zip(*runs, strict=True))
    assert own_bins == other_bins, f"{work}: {peer} needs another number of bins"
    return [work, f"{own:.4f} s", peer, f"{other:.4f} s", f"{other / own:.2f}"]


def as_lists(algorithm: str, sizes: list[int], capacity: int) -> list[list[int]]:
    return rbfviz.pack(rbfviz.Instance(sizes, capacity), algorithm).items


def as_array(algorithm: str, sizes: list[int], capacity: int) -> range:
    return range(rbfviz.pack(rbfviz.Instance(sizes, capacity), algorithm).bin_count)


def prtpy_ffd(sizes: list[int], capacity: int) -> list[list[int]]:
    import prtpy  # late, as each of its objects would slow the garbage collector in the rows before

    return prtpy.pack(algorithm=prtpy.packing.first_fit_decreasing, binsize=capacity, items=sizes)


def main() -> None:
    chance = random.Random(0)
    million = [([chance.randint(1, 699) for _ in range(10**6)], 1000)]
    papers = [(list(each.sizes), int(each.capacity)) for each in paper_instances()]
    shuffled = [(chance.sample(sizes, len(sizes)), capacity) for sizes, capacity in papers]
    ffd, bfd = ("`lightbinpack.ffd`", lightbinpack.ffd), ("`lightbinpack.obfd`", lightbinpack.obfd)
    header = ["rbfviz", "Peer", "Its time", "Times as fast"]
    the_papers = f"the paper's {len(papers):,}"

    def million_rows(note: str) -> list[list[str]]:
        return [
            row(f"`ffd`, a million items{note}", million, partial(as_lists, "ffd"), *ffd, 7),
            row(f"`bfd`, a million items{note}", million, partial(as_lists, "bfd"), *bfd, 7),
        ]

    with_collector = million_rows("")
    gc.disable()
    without_collector = million_rows(", collector off")
    gc.enable()
    with_arrays = [
        row("`ffd`, a million items", million, partial(as_array, "ffd"), *ffd, 3),
        row("`bfd`, a million items", million, partial(as_array, "bfd"), *bfd, 3),
    ]
    on_equal_terms = [
        *with_collector,
        *without_collector,
        row(f"`ffd`, {the_papers}", papers, partial(as_lists, "ffd"), *ffd, 25),
        row("`ffd`, the same, shuffled", shuffled, partial(as_lists, "ffd"), *ffd, 25),
        row(f"`ffd`, {the_papers}", papers, partial(as_lists, "ffd"), "`prtpy`", prtpy_ffd, 1),
        row(
            "`mbs-prime`, the last 5 of them",
            papers[-5:],
            partial(as_lists, "mbs-prime"),
            "`rbf/search.py`",
            plain.slack_packing,
            1,
        ),
    ]
    print_table(["A list in, lists out", *header], on_equal_terms)
    print_table(["An array out, against the peer's lists", *header], with_arrays)


if __name__ == "__main__":
    main()
