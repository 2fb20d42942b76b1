"""The paper's measures of a packing algorithm (its section 5.1)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from rbfviz.algorithms import label_of
from rbfviz.core.arrays import Ints
from rbfviz.problem.bounds import l1_bound
from rbfviz.problem.instance import Instance
from rbfviz.rbf.mapping import select_validation
from rbfviz.scoring.batch import Run
from rbfviz.scoring.optima import Optima


class Metrics(NamedTuple):
    fsol: int  # instances packed into the optimal number of bins, for certain
    fsol_at_most: int  # the same, if every optimum still open turns out to be the best packing known
    rt: float  # FSOL / instances
    cr: float  # the mean of bins / optimum
    gap: float  # the mean of (bins - optimum) / optimum


def measure(bins: Ints, optima: Optima, divisor: Ints | None = None) -> Metrics:
    """CR and Gap divide by `divisor` if given, else by the optimum or the bound that stands in for it.

    >>> known = np.array([4, 10])
    >>> measure(np.array([4, 15]), Optima(known, known, np.zeros(2, bool)))
    Metrics(fsol=1, fsol_at_most=1, rt=0.5, cr=1.25, gap=0.25)
    """
    fsol = int((bins == optima.lower).sum())
    cr = float(np.mean(bins / (optima.lower if divisor is None else divisor)))
    return Metrics(fsol, int((bins <= optima.upper).sum()), fsol / len(bins), cr, cr - 1)


def improvement(rbf_fsol: float, other_fsol: float) -> float | None:
    """IMP, equation 17. Undefined against an algorithm that found no optimum.

    >>> improvement(150, 100)
    0.5
    """
    return (rbf_fsol - other_fsol) / other_fsol if other_fsol else None


def size_bounds(dataset: Sequence[Instance]) -> Ints:
    """⌈total / capacity⌉ of each instance: what the paper's CR and Gap divide by."""
    return np.array([l1_bound(instance) for instance in dataset])


def metrics_table(runs: Sequence[Run], optima: Optima, divisor: Ints | None = None) -> pd.DataFrame:
    """A row for each algorithm. IMP is RBF's improvement on that row."""
    measured = {run.algorithm: measure(run.bins, optima, divisor) for run in runs}
    rows = []
    for run in runs:
        own = measured[run.algorithm]
        has_imp = "rbf" in measured and run.algorithm != "rbf"
        imp = improvement(measured["rbf"].fsol, own.fsol) if has_imp else None
        rows.append(
            {
                "Algorithm": label_of(run.algorithm),
                "FSOL": own.fsol,
                "FSOL at most": own.fsol_at_most,
                "RT %": 100 * own.rt,
                "CR": own.cr,
                "Gap %": 100 * own.gap,
                "IMP %": np.nan if imp is None else 100 * imp,
                "Bins": int(run.bins.sum()),
                "Time (ms)": 1000 * run.seconds,
            }
        )
    table = pd.DataFrame(rows)
    return table.drop(columns="FSOL at most") if optima.known.all() else table


def dataset_table(dataset: Sequence[Instance]) -> pd.DataFrame:
    """A row for each instance. It needs no kernel."""
    return pd.DataFrame(
        {
            "No.": number,
            "Instance": each.name,
            "File": each.source,
            "Items": len(each),
            "Capacity": each.capacity,
            "Smallest": each.in_units(each.int_sizes.min()),
            "Mean": each.total / len(each),
            "Largest": each.in_units(each.int_sizes.max()),
            "⌈total/C⌉": l1_bound(each),
        }
        for number, each in enumerate(dataset, 1)
    )


def radar_groups(dataset: Sequence[Instance]) -> tuple[str, dict[str, Ints]]:
    """Groups for the radar chart's axes, and what they are: the files if there are a few, else subsets."""
    sources = np.array([instance.source for instance in dataset])
    if 3 <= len(files := list(dict.fromkeys(sources.tolist()))) <= 10 and len(dataset) >= 2 * len(files):
        return "file", {file: np.flatnonzero(sources == file) for file in files}
    subsets = select_validation(dataset, 6).subsets
    return "eigenvalue subset", {f"Subset {number}": each for number, each in enumerate(subsets, 1)}


def instance_table(dataset: Sequence[Instance], runs: Sequence[Run], optima: Optima) -> pd.DataFrame:
    """A row for each instance: what is known of its optimum, and each algorithm's bins."""
    status = np.where(optima.given, "from your table", np.where(optima.known, "proven", "range"))
    return pd.DataFrame(
        {
            "Instance": [instance.name for instance in dataset],
            "File": [instance.source for instance in dataset],
            "Optimum at least": optima.lower,
            "Optimum at most": optima.upper,
            "Optimum is": status,
            **{label_of(run.algorithm): run.bins for run in runs},
        }
    )
