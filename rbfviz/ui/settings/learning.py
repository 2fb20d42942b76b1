"""The settings of the two agents and of the Eigenvalues and Training pages."""

from collections.abc import Hashable, Mapping
from dataclasses import fields
from functools import lru_cache
from typing import Any, TypeVar, cast

from rbfviz.policy import PolicyParameters
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.limits import MAX_EPISODES, MAX_SEED
from rbfviz.rbf.parameters import Parameters, TrainingParameters
from rbfviz.recordings.panels import PANEL_NAMES
from rbfviz.studies.traits import read_box
from rbfviz.ui.settings.setting import Setting

AgentParameters = TypeVar("AgentParameters", bound=Parameters)


def setting_names(kind: type[Parameters]) -> dict[str, str]:
    """Each parameter's setting. The agents share K and the rule, and have the rest to themselves."""
    shared = [each.name for each in fields(Parameters)]
    prefix = "policy_" if kind is PolicyParameters else ""
    return {each.name: each.name if each.name in shared else prefix + each.name for each in fields(kind)}


def parameters_from(values: Mapping[str, Any], kind: type[AgentParameters]) -> AgentParameters:
    return _checked_once(
        cast(Any, kind), **{name: values[setting] for name, setting in setting_names(kind).items()}
    )


@lru_cache(256, typed=True)
def _checked_once(kind: type[Parameters], **values: Any) -> Any:
    """A page asks for the same parameters many times, and making them checks each one."""
    return kind(**values)


def _settings_for(kind: type[Parameters]) -> dict[str, Setting]:
    return {setting_names(kind)[each.name]: Setting(each.default, **each.metadata) for each in fields(kind)}


AGENT_SETTINGS = _settings_for(TrainingParameters) | _settings_for(PolicyParameters)
_RUN_SETTINGS = {"seed": Setting(0, "Seed", high=MAX_SEED), **AGENT_SETTINGS}


def run_key(dataset: Dataset, kind: type[Parameters], values: Mapping[str, Any]) -> Hashable:
    """All that a training's result depends on."""
    return dataset.digest, values["seed"], parameters_from(values, kind)


def pin_text(values: Mapping[str, Any]) -> str:
    """Training is repeatable, so a pinned run is just its seed and the settings that are not the default.

    >>> pin_text(pinned_values("seed:3,discount:0.5,k:10"))
    'seed:3,discount:0.5'
    """
    return ",".join(
        f"{name}:{setting.as_text(values[name])}"
        for name, setting in _RUN_SETTINGS.items()
        if name == "seed" or values[name] != setting.default
    )


def pinned_values(text: str) -> dict[str, Any]:
    """Raises ValueError for nonsense."""
    values = {name: setting.default for name, setting in _RUN_SETTINGS.items()}
    for name, _, value in (pair.partition(":") for pair in text.split(",")):
        if name not in values:
            raise ValueError(f"a run has no setting {name!r}")
        values[name] = _RUN_SETTINGS[name].parse(value)
    return values


SETTINGS = {
    "plane": Setting(
        "eigenvalue", "View", options={"eigenvalue": "Eigenvalues", "spread": "Items and spread"}
    ),
    "by_saving": Setting(False, "Colour by bins saved"),
    "box": Setting("", "Selection", longest=200, check=read_box),
    "only": Setting(
        "", "Part of the dataset", longest=200, check=read_box
    ),  # a box that has become the dataset
    "agent": Setting("rbf", "Agent", options={"rbf": "The paper's agent", "policy": "The slack policy"}),
    **AGENT_SETTINGS,
    "episode": Setting(0, "Episode", high=MAX_EPISODES),  # from 1; 0 leaves it to the page
    "paused": Setting(-1, "Paused at episode", low=-1, high=MAX_EPISODES),  # -1 is the run's end
    "panel": Setting("", "Panel", options=PANEL_NAMES),
    "pinned": Setting("", "Pinned run", longest=1_500, check=pinned_values),
}
