"""Makes the weights of `priced`, from generated instances alone: `python -m rbfviz.studies.price_training`."""

import json
from collections import deque

import numpy as np
from tqdm import tqdm

from rbfviz.prices.learning import learn_prices
from rbfviz.prices.network import FILE
from rbfviz.runtime.outputs import write_whole
from rbfviz.sources.varied import varied_instances

INSTANCES, STEPS, PAIRS, LEARNING_RATE = 40_000, 6_000, 300, 0.02
PACKINGS = STEPS * PAIRS * 2


def main() -> None:
    steps = learn_prices(varied_instances(INSTANCES, seed=0), STEPS, PAIRS, LEARNING_RATE)
    (weights,) = deque(tqdm(steps, total=STEPS), maxlen=1)
    saved = {"format_version": 1, "weights": np.round(weights, 4).tolist()}
    write_whole(FILE, f"{json.dumps(saved)}\n".encode())


if __name__ == "__main__":
    main()
