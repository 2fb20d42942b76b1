"""How a student's own policy travels: as a file, and as a short code in a link or a saved experiment."""

import json
import re

from rbfviz.policy.actions import ACTIONS
from rbfviz.policy.table import Policy
from rbfviz.problem.errors import InputError

_LARGEST_FILE = 100_000  # a policy takes about 1,000 bytes
_OPENING = re.compile(rb'\W*\{\s*("version"\s*:[^,]*,\s*)?"actions"\s*:\s*\[')


def is_policy_file(data: bytes) -> bool:
    """Also true of a damaged one, so that it is refused as a policy and not as a list of sizes."""
    return len(data) <= _LARGEST_FILE and _OPENING.match(data) is not None


def read_policy(file: str, data: bytes) -> Policy:
    try:
        return Policy.from_json(json.loads(data))
    except InputError as error:
        raise InputError(error.cause, file) from None
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError("the policy is cut off or damaged here", file, place) from None
    except (ValueError, RecursionError):
        raise InputError("this is not a policy file", file) from None


def to_code(policy: Policy) -> str:
    """A character for each state's action: 0 to 9, and a for 10.

    >>> from_code(to_code(Policy.constant(10))) == Policy.constant(10)
    True
    """
    return "".join(f"{action:x}" for action in policy.actions)


def from_code(code: str) -> Policy:
    """No code stands for the untrained table. Raises a ValueError for nonsense."""
    return Policy.of_actions(int(each, ACTIONS) for each in code) if code else Policy.constant()
