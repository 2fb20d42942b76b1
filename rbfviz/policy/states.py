"""What the agent sees before each bin."""

from itertools import product

from rbfviz.core.jit import helper
from rbfviz.core.stock import ITEMS_LEFT, TOTAL_LEFT, Stock

STATE_AXES = (("items per bin", ("under 3", "3 to 4", "4 to 6", "6 or more")), ("bins left", ("1-9", "10+")))
STATE_WORDS = tuple(
    ", ".join(f"{name} {band}" for (name, _), band in zip(STATE_AXES, bands, strict=True))
    for bands in product(*(labels for _, labels in STATE_AXES))
)
STATES = len(STATE_WORDS)


@helper
def observe(stock: Stock) -> int:
    bound = (stock.state[TOTAL_LEFT] + stock.capacity - 1) // stock.capacity
    per_bin = stock.state[ITEMS_LEFT] / bound
    return 2 * (int(per_bin >= 3) + int(per_bin >= 4) + int(per_bin >= 6)) + int(bound >= 10)
