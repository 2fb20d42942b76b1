"""The heuristics beside other Python packers, and beside the plain versions in the tests."""

import random
from collections.abc import Callable

import lightbinpack
import prtpy

import rbfviz
from benchmarks.measuring import best_seconds, paper_instances, print_table
from tests import plain


def row(
    work: str, ours: Callable[[], int], peer: str, theirs: Callable[[], int], repeats: int = 5
) -> list[str]:
    """Both return their number of bins, so that a faster wrong answer cannot pass."""
    assert ours() == theirs(), f"{work}: {peer} needs another number of bins"
    own, other = best_seconds(ours, 9), best_seconds(theirs, repeats)
    return [work, f"{own:.4f} s", peer, f"{other:.4f} s", f"{other / own:.1f}"]


def main() -> None:
    chance = random.Random(0)
    sizes = [chance.randint(1, 699) for _ in range(10**6)]
    dataset = paper_instances()
    lists = [(list(each.sizes), each.capacity) for each in dataset]
    sch_wae = dataset[-200:]

    def million(algorithm: str) -> Callable[[], int]:
        return lambda: rbfviz.pack(rbfviz.Instance(sizes, 1000), algorithm).bin_count

    def ffd() -> int:
        return sum(rbfviz.pack(each, "ffd").bin_count for each in dataset)

    def prtpy_ffd() -> int:
        rule = prtpy.packing.first_fit_decreasing
        return sum(
            len(prtpy.pack(algorithm=rule, binsize=capacity, items=items)) for items, capacity in lists
        )

    omega = rbfviz.train(sch_wae).omega
    slacks = [rbfviz.pack(each, "rbf", omega=omega).int_slacks.tolist() for each in sch_wae]

    def rbf() -> int:
        return sum(rbfviz.pack(each, "rbf", omega=omega).bin_count for each in sch_wae)

    def plain_rbf() -> int:
        return sum(
            len(plain.slack_packing(each.sizes, each.capacity, lambda number, _, drawn=drawn: drawn[number]))
            for each, drawn in zip(sch_wae, slacks, strict=True)
        )

    def light_ffd() -> int:
        return sum(len(lightbinpack.ffd(*each)) for each in lists)

    rows = [
        row(
            "`ffd`, a million items",
            million("ffd"),
            "`lightbinpack.ffd`",
            lambda: len(lightbinpack.ffd(sizes, 1000)),
        ),
        row(
            "`bfd`, a million items",
            million("bfd"),
            "`lightbinpack.obfd`",
            lambda: len(lightbinpack.obfd(sizes, 1000)),
        ),
        row("`ffd`, the 1,410", ffd, "`lightbinpack.ffd`", light_ffd, 9),
        row("`ffd`, the 1,410", ffd, "`prtpy`", prtpy_ffd, 1),
        row("`rbf`, SCH_WAE", rbf, "`tests/plain.py`", plain_rbf, 1),
    ]
    print_table(["Work", "rbfviz", "Peer", "Its time", "Times as fast"], rows)


if __name__ == "__main__":
    main()
