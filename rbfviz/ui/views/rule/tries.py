"""The table of a student's tries. The browser keeps it (`web/tries_component.js`), so it outlives a reload."""

from rbfviz.algorithms import PackOptions
from rbfviz.core.arrays import Ints
from rbfviz.formulas import parse_score, parse_slack
from rbfviz.problem.words import counted
from rbfviz.studies.own_rule import Split
from rbfviz.ui.base import components, state, widgets


def show(setting: str, options: PackOptions, parts: Split, bins: Ints) -> None:
    """Adds the formula in use, which needed `bins`. Tuning that helps only in practice shows here."""
    latest = {
        "formula": getattr(options, setting),
        "luck": _luck(setting, options),
        "practice": int(bins[parts.practice].sum()),
        "unseen": int(bins[parts.unseen].sum()),
    }

    def use(sent: dict) -> None:
        if isinstance(formula := sent.get("use"), str):
            widgets.put_typed(setting, formula)

    key = f"{setting}/{parts.dataset.digest}/{parts.practice.stop}"
    components.mount(
        "tries",
        ("tries.css",),
        data={"key": key, "latest": latest},
        on_use_change=state.callback("tries", use),
    )


def _luck(setting: str, options: PackOptions) -> str:
    """What else the score of a formula with random() depends on."""
    formula = parse_slack(options.slack) if setting == "slack" else parse_score(options.score)
    if not formula.is_random:
        return ""
    if setting == "slack" and options.passes > 1:
        return f"seed {options.seed}, {counted(options.passes, 'pass')}"
    return f"seed {options.seed}"
