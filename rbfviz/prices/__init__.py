"""Two ways to save small items without a slack: learned prices, and a rule that learns nothing.

See `docs/prices.md`.
"""

from rbfviz.prices.packing import pack_by_average_weight, pack_by_prices

__all__ = ["pack_by_average_weight", "pack_by_prices"]
