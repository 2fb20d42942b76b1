"""The one typed table of the dashboard's settings, and how each is written in a link or a saved file.

A released link must keep working, so a name here is never changed or reused.
"""

from collections.abc import Mapping
from typing import Any

from rbfviz.problem.limits import MAX_INSTANCES, MAX_SEED
from rbfviz.ui.settings import learning, packing, practice, rules, slack_map, studies, teaching
from rbfviz.ui.settings.setting import Setting

SETTINGS: dict[str, Setting] = {
    "seed": Setting(0, "Seed", "The same data, settings and seed give the same result.", high=MAX_SEED),
    "projector": Setting(False, "Projector mode", "Large type, with the controls tucked away."),
    "instance": Setting(0, "Instance", high=MAX_INSTANCES),  # from 1; 0 leaves it to the page
    **learning.SETTINGS,
    **packing.SETTINGS,
    **slack_map.SETTINGS,
    **teaching.SETTINGS,
    **studies.SETTINGS,
    **practice.SETTINGS,
    **rules.SETTINGS,
}
DEFAULTS = {name: setting.default for name, setting in SETTINGS.items()}


def parse_settings(texts: Mapping[str, str]) -> tuple[dict[str, Any], list[str]]:
    """Every setting's value, and the names of those whose text was nonsense and fell back to the default.

    >>> values, nonsense = parse_settings({"seed": "7", "k": "lots"})
    >>> values["seed"], values["k"], nonsense
    (7, 10, ['k'])
    """
    values, nonsense = dict(DEFAULTS), []
    for name in filter(SETTINGS.__contains__, texts):
        try:
            values[name] = SETTINGS[name].parse(texts[name])
        except ValueError:
            nonsense.append(name)
    return values, nonsense


def settings_as_text(values: Mapping[str, Any], changed_only: bool = False) -> dict[str, str]:
    return {
        name: setting.as_text(values[name])
        for name, setting in SETTINGS.items()
        if not changed_only or values[name] != setting.default
    }
