"""One thing changed at a time: the selection rule, K, any parameter, or the dataset trained on."""

from collections.abc import Sequence
from dataclasses import Field, fields
from typing import Any

import numpy as np

from rbfviz.problem.dataset import Dataset
from rbfviz.problem.instance import Instance
from rbfviz.problem.words import number, shortened
from rbfviz.rbf.parameters import Parameters
from rbfviz.studies.contest import WITHOUT_LEARNING, Method, trained

_K_VALUES = (1, 2, 5, 10, 20, 40)


def values_to_try(parameters: Parameters, name: str, instances: int) -> list[Any]:
    """The current value, then others across the parameter's range."""
    described = _field(parameters, name)
    about, current = described.metadata, getattr(parameters, name)
    others: list[Any]
    if "options" in about:
        others = list(about["options"])
    elif name == "k":
        others = [k for k in _K_VALUES if k <= instances / 3]  # most instances must stay unseen
    elif isinstance(described.default, int):
        ladder = np.array([1 / 16, 1 / 4, 1, 4]) * described.default
        others = ladder.round().clip(about["low"], about["high"]).astype(int).tolist()
    else:
        others = np.linspace(about["low"], about["high"], 5).round(4).tolist()
    return list(dict.fromkeys([current, *others]))


def in_plain_words(parameters: Parameters, name: str) -> str:
    """
    >>> in_plain_words(Parameters(k=5), "k"), in_plain_words(Parameters(rule="random"), "rule")
    ('K = 5', '“Random K”')
    """
    about, value = _field(parameters, name).metadata, getattr(parameters, name)
    if "options" in about:
        return f"“{about['options'][value]}”"
    return f"{about['label'].partition(',')[0]} = {number(value, 10)}"


def sweep_methods(parameters: Parameters, name: str, source: Sequence[Instance]) -> dict[str, Method]:
    varied = [parameters.changed(**{name: value}) for value in values_to_try(parameters, name, len(source))]
    methods = {in_plain_words(each, name): trained(source, each, with_curve=True) for each in varied}
    return methods | WITHOUT_LEARNING


def transfer_methods(
    dataset: Dataset, other: Dataset, parameters: Parameters, source: Sequence[Instance]
) -> dict[str, Method]:
    """An agent trained on the other dataset, against one trained on the dataset that both are scored on."""
    at_home = "training on this dataset" if source is dataset else "training on look-alikes of this dataset"
    return {
        at_home: trained(source, parameters),
        f"training on “{shortened(other.name)}”": trained(other, parameters),
        **WITHOUT_LEARNING,
    }


def _field(parameters: Parameters, name: str) -> Field:
    return next(each for each in fields(parameters) if each.name == name)
