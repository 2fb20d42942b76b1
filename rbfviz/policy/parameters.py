"""The slack policy's training parameters."""

from dataclasses import dataclass

from rbfviz.limits import MAX_EPISODES
from rbfviz.parameters import Parameters, number


@dataclass(frozen=True)
class PolicyParameters(Parameters):
    episodes: int = number(400, 1, MAX_EPISODES, 50, "Episodes", "Each packs one validation instance.")
    theta_decay: float = number(0.99, 0.5, 1.0, 0.001, "θ decay", "θ is multiplied by this every episode.")
