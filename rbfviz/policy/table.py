"""What training leaves behind: each state's action, and the evidence for it."""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, Self

from rbfviz.policy.actions import ACTIONS
from rbfviz.policy.states import STATES
from rbfviz.problem.errors import InputError
from rbfviz.problem.limits import MAX_EPISODES, MAX_ITEMS

VERSION = 1  # raise it when the states or the actions change their meaning


@dataclass(frozen=True)
class Policy:
    """Each field has an entry for each state. Only a valid policy can be constructed."""

    actions: tuple[int, ...]
    trials: tuple[int, ...]  # the training episodes that tried the state's actions
    savings: tuple[float, ...]  # the action's Q: the bins it saves in a packing, against no slack

    def __post_init__(self) -> None:
        _check("actions", self.actions, (int,), ACTIONS - 1)
        _check("trials", self.trials, (int,), MAX_EPISODES)
        _check("savings", self.savings, (int, float), MAX_ITEMS)

    @classmethod
    def constant(cls, action: int = 0) -> Self:
        """The same action in every state, as a control. Action 0 is the untrained table, and is MBS'."""
        return cls.of_actions([action] * STATES)

    @classmethod
    def of_actions(cls, actions: Iterable[int]) -> Self:
        """A policy that was not made by our training, and so has no trials or savings to show."""
        return cls(tuple(actions), (0,) * STATES, (0.0,) * STATES)

    @property
    def has_evidence(self) -> bool:
        return any(self.trials)

    def to_json(self) -> dict[str, Any]:
        return {"version": VERSION} | {each.name: list(getattr(self, each.name)) for each in fields(self)}

    @classmethod
    def from_json(cls, saved: Any) -> Self:
        if not isinstance(saved, dict) or saved.get("version") != VERSION:
            raise InputError(f"the policy is damaged, or is not of version {VERSION}; train it again")
        columns: list[Any] = [saved.get(each.name) for each in fields(cls)]
        return cls(*(tuple(column) if isinstance(column, list) else column for column in columns))

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(json.dumps(self.to_json()).encode()).hexdigest()


def _check(name: str, values: Any, kinds: tuple[type, ...], most: int) -> None:
    if not isinstance(values, tuple) or len(values) != STATES:
        raise InputError(f"the policy's {name} must have {STATES} entries, one for each state")
    for place, value in enumerate(values, start=1):
        if type(value) not in kinds or not 0 <= value <= most:
            kind = "number" if float in kinds else "whole number"
            raise InputError(f"entry {place} of the policy's {name} must be a {kind} from 0 to {most:,}")
