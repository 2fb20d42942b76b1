"""`priced` and `average-weight` beside their rivals: on the sets that guided the design, on others, and at length."""

import sys
import time
from collections.abc import Sequence
from functools import partial

import numpy as np
from numpy.random import Generator

import rbfviz
from benchmarks.measuring import best_seconds, paper_instances, print_table
from benchmarks.policy import FALKENAUER_FILES
from rbfviz import Instance
from rbfviz.prices import pack_by_prices
from rbfviz.prices.network import SHAPE
from rbfviz.scoring.optima import find_optima
from tests.shared import PAPER_FILES, available, with_optima

PACKERS = {
    **{f"`{name}`": partial(rbfviz.pack, algorithm=name) for name in ("ffd", "mbs-prime")},
    "Price = size": partial(pack_by_prices, weights=np.zeros(SHAPE)),
    **{
        f"`{name}`": partial(rbfviz.pack, algorithm=name)
        for name in ("average-weight", "pretrained", "priced")
    },
}
GUIDES = {
    **PAPER_FILES,
    "The 1,410": [file for files in PAPER_FILES.values() for file in files],
    "Falkenauer's uniform": FALKENAUER_FILES["Uniform"],
}
OTHER_SETS = {
    "Falkenauer's triplets": FALKENAUER_FILES["Triplets"],
    "Wäscher and Gau": ["WAE_GAU1.BPP"],
    "Hard28": ["hard28"],
}


def held_out(rng: Generator) -> dict[str, Instance]:
    """One instance of each shape that neither the training nor any choice of design has seen."""
    items = rng.integers(50, 301)
    peaks = rng.choice(rng.uniform([100, 250, 400], [200, 350, 600]), items)
    ladder = rng.uniform(500, 700) * rng.uniform(0.75, 0.9) ** rng.integers(0, 10, items)
    stock_lengths = 50 * rng.choice(np.arange(6, 70), 30, replace=False)
    shapes = {
        "Weibull": (45 * rng.weibull(3, items), 100),
        "Log-normal": (rng.lognormal(np.log(2_500), 0.5, items), 10_000),
        "Three peaks": (peaks + rng.normal(0, 20, items), 1_000),
        "A ladder of sizes": (ladder, 1_000),
        "Orders by Zipf's law": (np.repeat(stock_lengths, 200 // np.arange(1, 31)), 6_000),
        "Near a quarter or a half": (rng.choice([250, 500], items) + rng.integers(-25, 26, items), 1_000),
    }
    return {
        name: Instance(np.clip(np.round(sizes), 1, capacity).astype(int), capacity)
        for name, (sizes, capacity) in shapes.items()
    }


def row(name: str, dataset: Sequence[Instance], optima: Sequence[int]) -> list[str]:
    surpluses = (np.array([each(one).bin_count for one in dataset]) - optima for each in PACKERS.values())
    return [name, f"{len(dataset):,}", *(f"{(over == 0).sum():,} ({over.sum():,})" for over in surpluses)]


def optima() -> None:
    print("Optima found (bins above the optima), in one pass")
    for title, sets in (("Guided the design", GUIDES), ("Played no part", OTHER_SETS)):
        rows = [row(name, *with_optima(*files)) for name, files in sets.items() if available(files) == files]
        print_table([title, "Instances", *PACKERS], rows)

    rng, rows, unproven = np.random.default_rng(0), [], 0
    draws = [held_out(rng) for _ in range(50)]
    for name in draws[0]:
        dataset = [each[name] for each in draws]
        solved = find_optima(dataset, time_limit=5)
        unproven += (~solved.known).sum()
        rows.append(row(name, dataset, solved.lower.tolist()))
    print_table(["Held-out shape", "Instances", *PACKERS], rows)
    print(f"\nA lower bound stands in for {unproven} optima that the solver did not prove.")


def times() -> None:
    names, rng, paper = (
        ("ffd", "mbs-prime", "average-weight", "priced"),
        np.random.default_rng(0),
        paper_instances(),
    )
    seconds = (
        best_seconds(lambda name=name: [rbfviz.pack(each, name) for each in paper], 3) for name in names
    )
    rows = [[f"The paper's {len(paper):,}", *(f"{each:.2f} s" for each in seconds)]]
    for low, high, capacity in ((1, 700, 1_000), (2 * 10**8, 35 * 10**7, 10**9)):
        for count in (10_000, 100_000, 1_000_000):
            instance = Instance(rng.integers(low, high + 1, count), capacity)
            rows.append(
                [f"{count:,} sizes from {low / capacity:.1%} to {high / capacity:.0%} of {capacity:,}"]
            )
            for name in names:
                started = time.perf_counter()
                packing = rbfviz.pack(instance, name)
                seconds_taken = time.perf_counter() - started
                rows[-1].append(f"{seconds_taken:.2f} s ({packing.bin_count / packing.lower_bound - 1:.2%})")
    print("\nTime on one core (bins above the lower bound)")
    print_table(["", *(f"`{name}`" for name in names)], rows)


if __name__ == "__main__":
    for part in sys.argv[1:] or ("optima", "times"):
        {"optima": optima, "times": times}[part]()
