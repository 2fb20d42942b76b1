"""What training leaves behind: the action for each state."""

import hashlib
import json
from dataclasses import dataclass
from typing import Any, Self

from rbfviz.errors import InputError
from rbfviz.policy.actions import ACTIONS
from rbfviz.policy.states import STATES


@dataclass(frozen=True)
class Policy:
    actions: tuple[int, ...]

    def to_json(self) -> dict[str, Any]:
        return {"actions": list(self.actions)}

    @classmethod
    def from_json(cls, saved: Any) -> Self:
        actions = saved.get("actions") if isinstance(saved, dict) else None
        if not isinstance(actions, list) or len(actions) != STATES:
            raise InputError(f"a policy needs a list of {STATES} actions")
        if not all(type(action) is int and 0 <= action < ACTIONS for action in actions):
            raise InputError(f"a policy's actions are whole numbers from 0 to {ACTIONS - 1}")
        return cls(tuple(actions))

    @property
    def digest(self) -> str:
        return hashlib.sha256(json.dumps(self.to_json()).encode()).hexdigest()
