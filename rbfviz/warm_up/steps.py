"""The warm-up, in steps. Each calls some kernels on a small example, which compiles them or loads them from disk."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from rbfviz import formulas, policy, solver
from rbfviz.algorithms import ALGORITHMS, pack
from rbfviz.core.search import search_bin
from rbfviz.core.slack_packing import NO_TRACE
from rbfviz.core.stock import UNIT, Stock, close_bin, new_stock, restock
from rbfviz.core.subset_sums import fill_table
from rbfviz.rbf.agent import Learner
from rbfviz.rbf.mapping import eigenvalue
from rbfviz.rbf.parameters import TrainingParameters
from rbfviz.rbf.training import train
from rbfviz.rbf.yardstick import Examiner
from rbfviz.recordings import record_run
from rbfviz.recordings.unseen import Unseen
from rbfviz.sources.surprises import EXAMPLE


class WarmUpStep(NamedTuple):
    title: str
    run: Callable[[], object]
    after: tuple[str, ...] = ()  # the steps whose kernels it calls too, or two processes would compile those


def _one_item() -> Stock:
    """Made without a kernel, so that the search can be compiled at the same time as the sorting."""
    sizes, counts, order, next_item, row_of = np.array([[1], [1], [0], [0], [0]], np.int64)
    skip, state, (chosen, path) = (
        np.zeros(2, np.int64),
        np.ones(UNIT + 1, np.int64),
        np.zeros((2, 1, 2), np.int64),
    )
    table = np.zeros(2, np.uint64)
    stock = Stock(1, 1, sizes, counts, skip, order, next_item, state, chosen, path, table, row_of)
    restock(stock, counts)
    return stock


def _search() -> None:
    search_bin(stock := _one_item(), 0, 1, NO_TRACE)
    close_bin(stock, np.zeros(1, np.int64), 0)


def _checks() -> object:
    packing = pack(EXAMPLE, "nfd")
    return packing.lower_bound, packing.bins


def _omega() -> None:
    training = train([EXAMPLE], episodes=1)
    Examiner([EXAMPLE], training).bins_at_random(0.1)


def _player() -> None:
    record_run(train([EXAMPLE], episodes=1), Unseen([EXAMPLE], "unseen"))


def _pack_by(family: str) -> None:
    for name, algorithm in ALGORITHMS.items():
        if algorithm.family == family:
            pack(EXAMPLE, name)


# A step comes below those that it needs.
STEPS = {
    "sums": WarmUpStep("the table of sums", lambda: fill_table(_one_item(), 1)),
    "search": WarmUpStep("the search for a bin", _search, ("sums",)),
    "stock": WarmUpStep("the sorting", partial(new_stock, EXAMPLE.int_sizes, EXAMPLE.int_capacity)),
    "checks": WarmUpStep("the checks", _checks, ("stock",)),
    "eigenvalues": WarmUpStep("the eigenvalues", partial(eigenvalue, EXAMPLE)),
    "slack": WarmUpStep("packing with slack", partial(_pack_by, "slack"), ("search", "checks")),
    "trades": WarmUpStep("the solver's trades", solver.warm_up_trades, ("stock",)),
    "agent": WarmUpStep("the agent", lambda: Learner([EXAMPLE], TrainingParameters(), 0).play()),
    "omega": WarmUpStep("the choice of ω", _omega, ("search", "stock", "agent", "eigenvalues")),
    "solver": WarmUpStep("the solver", solver.warm_up, ("slack", "trades")),
    "training": WarmUpStep("the training's player", _player, ("omega", "solver")),
    "draws": WarmUpStep(
        "a draw for each subset", partial(train, [EXAMPLE], episodes=1, draw="subset"), ("omega",)
    ),
    "fits": WarmUpStep("the fit rules", partial(_pack_by, "fit"), ("checks", "trades")),
    "policy": WarmUpStep("the slack policy", policy.warm_up, ("slack", "eigenvalues")),
    "knapsacks": WarmUpStep("the knapsacks", partial(_pack_by, "knapsack"), ("checks",)),
    "formulas": WarmUpStep("your own rules", formulas.warm_up, ("search", "checks")),
}


def steps_for(*goals: str) -> set[str]:
    """These steps and all that they need.

    >>> sorted(steps_for("search"))
    ['search', 'sums']
    """
    return set(goals).union(*(steps_for(*STEPS[goal].after) for goal in goals))
