import numpy as np
import pytest

from rbfviz import pack
from rbfviz.prices import pack_by_prices
from rbfviz.prices.learning import learn_prices
from rbfviz.prices.network import SHAPE
from rbfviz.sources.varied import varied_instances
from tests.shared import PAPER_FILES, with_optima

pytestmark = pytest.mark.slow


def test_a_short_training_repeats_for_a_seed_and_improves_on_price_equal_to_size():
    practice, unseen = varied_instances(1_000, seed=1), varied_instances(500, seed=2)
    first, *_, weights = learn_prices(practice, steps=100, pairs=80, learning_rate=0.05)
    assert (first == next(learn_prices(practice, steps=100, pairs=80, learning_rate=0.05))).all()

    def bins(weights):
        return np.array([pack_by_prices(each, weights).bin_count for each in unseen])

    saved = bins(np.zeros(SHAPE)) - bins(weights)
    assert saved.sum() > 0 and (saved > 0).sum() > 2 * (saved < 0).sum()
    assert bins(None).sum() < bins(weights).sum()  # the shipped weights trained for far longer


def optima_found(algorithm, files):
    dataset, optima = with_optima(*files)
    return sum(pack(each, algorithm).bin_count == best for each, best in zip(dataset, optima, strict=True))


def test_optima_on_the_public_sets():
    assert [optima_found("average-weight", files) for files in PAPER_FILES.values()] == [644, 428, 10, 200]
    assert sum(optima_found("priced", files) for files in PAPER_FILES.values()) >= 1_375
    assert optima_found("priced", [f"binpack{number}.txt" for number in (1, 2, 3, 4)]) >= 70
