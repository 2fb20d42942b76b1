"""Equations 9 and 11 with the numbers filled in, as a student would write them out."""

from rbfviz.rbf.parameters import TrainingParameters


def worked_update(settings: TrainingParameters, old_q: float, reward: float, future: float) -> str:
    """Equation 9.

    >>> worked_update(TrainingParameters(), -0.2, 0.5, 0.0)
    'Q = −0.200 + 0.1 × [0.5 + 0.9 × 0.000 − (−0.200)] = −0.130'
    """
    target = f"{reward:g} + {settings.discount:g} × {_operand(future)}"
    new_q = settings.q_after(old_q, reward, future)
    return _typeset(
        f"Q = {old_q:.3f} + {settings.learning_rate:g} × [{target} − {_operand(old_q)}] = {new_q:.3f}"
    )


def worked_slack(settings: TrainingParameters, mean_before: float, reward_per_bin: float) -> list[str]:
    """Equation 11 in three lines: the running mean, r and ε.

    >>> print(*worked_slack(TrainingParameters(), 0.1, 0.4), sep="\\n")
    mean = 0.1000 + 0.003 × (0.400 − 0.1000) = 0.1009
    r = 40 × 0.1009 + 1 = 5.04
    ε = 0.01 + 1 / 5.04 = 0.209
    """
    mean = settings.mean_after(mean_before, reward_per_bin)
    r, epsilon = settings.reward_weight * mean + settings.iota, settings.epsilon_for(mean)
    step = f"{settings.mean_rate:g} × ({reward_per_bin:.3f} − {_operand(mean_before, 4)})"
    capped = epsilon == settings.max_epsilon or r <= 0
    lines = [
        f"mean = {mean_before:.4f} + {step} = {mean:.4f}",
        f"r = {settings.reward_weight:g} × {_operand(mean, 4)} + {settings.iota:g} = {r:.2f}",
        f"ε = {epsilon:.3f}, its limit for so low an r"
        if capped
        else f"ε = {settings.a:g} + {settings.d:g} / {r:.2f} = {epsilon:.3f}",
    ]
    return list(map(_typeset, lines))


def _operand(value: float, decimals: int = 3) -> str:
    return f"({value:.{decimals}f})" if value < 0 else f"{value:.{decimals}f}"


def _typeset(equation: str) -> str:
    return equation.replace("-", "−")
