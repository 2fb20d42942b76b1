import numpy as np
import pytest

from rbfviz.solver import rounding
from rbfviz.solver.problem import Bins


@pytest.fixture
def no_heuristic(monkeypatch):
    """Items that rounding leaves over get a bin each, so only the LP and the search can pack well."""
    monkeypatch.setattr(rounding, "best_fit", lambda rest: Bins(rest.items, np.arange(rest.item_count)))
