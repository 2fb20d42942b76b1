"""The training parameters. Each field carries its own limits and words, and pages build their controls from them."""

from dataclasses import Field, dataclass, field, fields, replace
from typing import Any, Self

from rbfviz.core.agent import updated_q
from rbfviz.problem.checks import require_range, require_whole
from rbfviz.problem.errors import InputError
from rbfviz.problem.limits import MAX_EPISODES
from rbfviz.rbf.mapping import RULES
from rbfviz.rbf.reinforced_mbs import DRAWS


def number(default: float, low: float, high: float, step: float, label: str, about: str) -> Any:
    """A numeric parameter; a whole one if its default is an int."""
    return field(
        default=default, metadata={"low": low, "high": high, "step": step, "label": label, "about": about}
    )


def choice(default: str, options: dict[str, str], label: str, about: str) -> Any:
    return field(default=default, metadata={"options": options, "label": label, "about": about})


@dataclass(frozen=True)
class Parameters:
    """What both agents share: how the validation set is chosen. Checks every field on construction."""

    k: int = number(10, 1, 100, 1, "K, validation instances", "How many instances the agent learns from.")
    rule: str = choice("mapping", RULES, "Selection rule", "How those K instances are chosen.")

    def __post_init__(self) -> None:
        for each in fields(self):
            _check(each, getattr(self, each.name))

    def changed(self, **changes: Any) -> Self:
        names = [each.name for each in fields(self)]
        for name in changes:
            if name not in names:
                raise InputError(f"there is no parameter {name!r}; choose from {', '.join(names)}")
        return replace(self, **changes)


def _check(described: Field, value: Any) -> None:
    about = described.metadata
    if "options" in about:
        if not isinstance(value, str) or value not in about["options"]:
            raise InputError(f"{described.name} is {value!r}; choose from {', '.join(about['options'])}")
    elif isinstance(described.default, int):
        require_whole(described.name, value, about["low"], about["high"])
    else:
        require_range(described.name, value, about["low"], about["high"])


@dataclass(frozen=True)
class TrainingParameters(Parameters):
    """For the paper's agent. θ is the chance of exploring; ε is the slack, as a share of the capacity."""

    episodes: int = number(400, 1, MAX_EPISODES, 50, "Episodes", "Each packs one validation instance.")
    learning_rate: float = number(
        0.1, 0.0, 1.0, 0.01, "Learning rate α", "How far a Q-value moves in a step."
    )
    discount: float = number(0.9, 0.0, 0.99, 0.01, "Discount γ", "The weight of future rewards.")
    theta_start: float = number(1.0, 0.0, 1.0, 0.01, "Exploration θ at first", "The chance of a random item.")
    theta_decay: float = number(0.99, 0.5, 1.0, 0.001, "θ decay", "θ is multiplied by this every episode.")
    theta_min: float = number(0.05, 0.0, 1.0, 0.01, "Least θ", "θ never falls below this.")
    full_reward: float = number(1.0, 0.0, 5.0, 0.1, "Reward: exactly full", "For a bin with no room left.")
    slack_reward: float = number(0.5, 0.0, 5.0, 0.1, "Reward: within ε", "For a bin closed within the slack.")
    overflow_reward: float = number(
        -1.0, -5.0, 0.0, 0.1, "Reward: overflow", "For an item that does not fit."
    )
    a: float = number(0.01, 0.0, 0.5, 0.01, "Least slack a", "The a in ε = a + d/r (equation 11).")
    d: float = number(
        1.0, 0.0, 10.0, 0.1, "Extra slack d", "How strongly a low reward raises the slack, in ε = a + d/r."
    )
    reward_weight: float = number(
        40.0, 0.0, 100.0, 1.0, "Reward weight", "r = weight × the reward's running mean + ι."
    )
    iota: float = number(
        1.0, 0.0, 20.0, 0.1, "Constant ι", "The constant in r = weight × the reward's running mean + ι."
    )
    max_epsilon: float = number(
        0.99, 0.01, 1.0, 0.01, "Largest slack ε", "ε starts here and never exceeds it."
    )
    draws: int = number(
        5, 1, 20, 1, "Draws for each ω", "Packings of the validation set averaged for each ω."
    )
    action_bands: str = choice(
        "auto",
        {"auto": "Zoom in if sizes are crowded", "capacity": "Always the whole capacity"},
        "Item bands",
        "If all sizes lie within a quarter of the capacity, the 20 bands can span just that range.",
    )
    draw: str = choice(
        "bin", DRAWS, "Draw the slack", "The paper can be read both ways: Algorithm 2, or Algorithm 3."
    )
    mean_rate: float = number(
        0.003,
        0.001,
        1.0,
        0.001,
        "Running mean's rate",
        "The newest episode's share in the running mean that sets ε. At 1 it counts alone, and ε swings.",
    )
    bin_end: str = choice(
        "terminal",
        {"terminal": "Nothing: the step is terminal", "carry": "The next bin's value carries over"},
        "After a bin closes",
        "What equation 9 counts as the future of a step that closes a bin.",
    )
    omega_window: float = number(
        0.03,
        0.0,
        0.2,
        0.01,
        "Window for choosing ω",
        "A proposal's bins are averaged with those of the proposals this close to it.",
    )

    def q_after(self, old_q: float, reward: float, future: float) -> float:
        """Equation 9. `future` is the best value in the next state, and 0 after a terminal step.

        >>> round(TrainingParameters().q_after(0.2, 0.0, 0.5), 3)
        0.225
        """
        return updated_q(old_q, reward, future, self.learning_rate, self.discount)

    def mean_after(self, mean: float, reward_per_bin: float) -> float:
        """The running mean of the reward per bin, one episode on. It starts at 0."""
        return (1 - self.mean_rate) * mean + self.mean_rate * reward_per_bin

    def r_for(self, running_mean: float) -> float:
        """The r of equation 11, kept positive."""
        return max(self.reward_weight * running_mean + self.iota, 1e-6)

    def epsilon_for(self, running_mean: float) -> float:
        """Equation 11.

        >>> round(TrainingParameters().epsilon_for(running_mean=0.2), 3)
        0.121
        """
        return min(self.a + self.d / self.r_for(running_mean), self.max_epsilon)

    # Released names of the two above. Their `reward_per_bin` is the running mean too.

    def r_after(self, reward_per_bin: float) -> float:
        return self.r_for(reward_per_bin)

    def epsilon_after(self, reward_per_bin: float) -> float:
        return self.epsilon_for(reward_per_bin)


# The agent of saved experiments in format version 1. Its ε swings, and its overflows look good.
FIRST_AGENT: dict[str, Any] = {
    "reward_weight": 20.0,
    "mean_rate": 1.0,
    "bin_end": "carry",
    "omega_window": 0.0,
}
