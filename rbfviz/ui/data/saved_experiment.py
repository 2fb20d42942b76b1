"""A whole experiment as one JSON file: the instances, the settings, known optima and what the agents learned."""

import base64
import json
from dataclasses import dataclass
from typing import Any

import numpy as np

from rbfviz.core.agent import BANDS
from rbfviz.core.arrays import Floats
from rbfviz.policy import Policy
from rbfviz.problem.checks import require_range
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.errors import InputError
from rbfviz.problem.floats import SHORT_DIGITS
from rbfviz.problem.instance import Instance
from rbfviz.rbf.parameters import FIRST_AGENT
from rbfviz.ui.data.bundles import Upload

FORMAT, FORMAT_VERSION = "rbfviz-experiment", 3


@dataclass(frozen=True, eq=False)
class SavedExperiment:
    dataset: Dataset
    settings: dict[str, str]  # every setting, the seed among them, written as in a link
    omega: float
    q_table: Floats
    policy: Policy
    optima_table: Upload | None = None  # the file as it was uploaded; since version 3

    def to_bytes(self) -> bytes:
        content = {
            "format": FORMAT,
            "format_version": FORMAT_VERSION,
            "name": self.dataset.name,
            "settings": self.settings,
            "omega": self.omega,
            "q_table": self.q_table.tolist(),
            "policy": self.policy.to_json(),
            "instances": list(map(_stored, self.dataset)),
        }
        if table := self.optima_table:
            content["optima_table"] = {"name": table.name, "base64": base64.b64encode(table.data).decode()}
        return json.dumps(content, separators=(",", ":")).encode()


def most_bytes(dataset: Dataset, optima_table: Upload | None = None) -> int:
    """No experiment on this dataset needs more, so one can tell beforehand whether it would upload again."""
    table = len(optima_table.data) * 4 // 3 if optima_table else 0
    return (
        50_000
        + table
        + sum(
            len(json.dumps([each.name, each.source, each.labels]))
            + (len(each) + 1) * _bytes_a_size(each)
            + 80
            for each in dataset
        )
    )


def _bytes_a_size(instance: Instance) -> int:
    digits = len(str(instance.int_capacity))
    if not instance.is_decimal:
        return digits + len(str(instance.scale)) + len('"/",')
    return max(digits, instance.decimals) + 3 + 4 * bool(instance.decimals)


def is_experiment(data: bytes) -> bool:
    return FORMAT.encode() in data[:200]


def read_experiment(file: str, data: bytes) -> SavedExperiment:
    try:
        return _read(json.loads(data))
    except InputError as error:
        raise InputError(error.cause, file, error.place) from None
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError("the saved experiment is cut off or damaged here", file, place) from None
    except KeyError as error:
        raise InputError(f"the saved experiment is damaged: it lacks the field {error}", file) from None
    except (TypeError, ValueError, OverflowError, RecursionError):
        raise InputError(
            "the saved experiment is damaged: a field holds the wrong kind of value", file
        ) from None


def _stored(instance: Instance) -> dict[str, Any]:
    """No decimal size has more than 15 digits, so a JSON number holds it exactly. Fractions are text."""
    scaled = np.append(instance.int_capacity, instance.int_sizes)
    capacity, *sizes = (
        instance.array_in_units(scaled).tolist()
        if instance.is_decimal
        else map(instance.as_text, scaled.tolist())
    )
    stored = {"name": instance.name, "source": instance.source, "capacity": capacity, "items": sizes}
    optional = {"labels": instance.labels, "rounded": instance.rounded}
    return stored | {name: value for name, value in optional.items() if value}


def _read(content: Any) -> SavedExperiment:
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise InputError("this is not a saved experiment; upload instance files under Upload")
    if content["format_version"] not in (1, 2, FORMAT_VERSION):
        raise InputError(
            f"it has format version {content['format_version']!r:.20}, which needs a newer rbfviz"
        )
    require_range("omega", content["omega"], 0, 1)
    q_table = np.array(content["q_table"], float)
    if q_table.shape != (BANDS, BANDS) or not (np.abs(q_table) < 1e9).all():
        raise InputError(f"the Q-table is damaged: it must be {BANDS} rows of {BANDS} numbers")
    instances = [_instance(number, each) for number, each in enumerate(content["instances"], 1)]
    return SavedExperiment(
        Dataset(instances, _text(content["name"])),
        _settings(content),
        float(content["omega"]),
        q_table,
        Policy.from_json(content["policy"]),
        _file(content["optima_table"]) if "optima_table" in content else None,
    )


def _file(stored: Any) -> Upload:
    return Upload.of(_text(stored["name"]), base64.b64decode(stored["base64"], validate=True))


def _settings(content: Any) -> dict[str, str]:
    """Version 1 had no settings for what its agent always did, so they are filled in."""
    implied = (
        {name: str(value) for name, value in FIRST_AGENT.items()} if content["format_version"] == 1 else {}
    )
    return implied | {name: _text(value) for name, value in dict(content["settings"]).items()}


def _instance(number: int, stored: Any) -> Instance:
    labels = list(map(_text, stored["labels"])) if "labels" in stored else None
    sizes, capacity = list(map(_as_written, stored["items"])), _as_written(stored["capacity"])
    name, source, rounded = _text(stored["name"]), _text(stored["source"]), bool(stored.get("rounded"))
    try:
        return Instance(sizes, capacity, name, labels, source, rounded)
    except InputError as error:
        raise InputError(error.cause, place=f"instance {number}, {error.place}".rstrip(", ")) from None


def _as_written(size: Any) -> Any:
    """A float of many digits could be taken for a fraction near it. Its text cannot."""
    return repr(size) if isinstance(size, float) and len(repr(size)) > SHORT_DIGITS else size


def _text(value: Any) -> str:
    return str.encode(value).decode()  # raises for anything but well-formed text
