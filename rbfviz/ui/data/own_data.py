"""Datasets that the visitor types or pastes, with the way a link or the browser carries them."""

import re

from rbfviz.formats import NeedsChoice, Reading, ReadOptions, read_file
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.errors import InputError
from rbfviz.problem.instance import Instance
from rbfviz.ui.base.state import visitor
from rbfviz.ui.base.text import literal
from rbfviz.ui.data.bundles import Bundle, Upload
from rbfviz.ui.data.generated_data import generated_from_link  # noqa: F401
from rbfviz.ui.data.holdings import OwnData

MAX_LINKED_TYPED_ITEMS = 200
_TYPED = "Typed sizes"


def typed(sizes: str, capacity: str) -> OwnData:
    """Plain sizes, or lines such as "12 x 3" for three of size 12. Notes on the reading become notices."""
    if not capacity.strip():
        raise InputError("the capacity is missing")
    layout = "size-count" if re.search(r"\d\s*[x×*]\s*\d", sizes, re.IGNORECASE) else "list"
    options = ReadOptions(capacity=capacity.strip(), layout=layout)
    file = Upload.of(_TYPED, sizes.encode(errors="replace"), options)
    reading = _read(file)
    visitor().notices += map(literal, reading.reports[0].notes)
    return _as_typed(reading.instances[0], file)


def _read(file: Upload) -> Reading:
    reading = read_file(file.name, file.data, file.options)
    for error in reading.errors:
        if isinstance(error, NeedsChoice):  # its own advice names a flag
            advice = "Use spaces between sizes and a point for decimals"
            raise InputError(f"{error.question} {advice}", error.file, error.place)
        raise error
    return reading


def _as_typed(instance: Instance, file: Upload) -> OwnData:
    dataset = Dataset([instance], _TYPED)
    if len(instance) > MAX_LINKED_TYPED_ITEMS or instance.rounded:
        return OwnData(dataset, Bundle("typed", _TYPED, [file]))
    sizes = " ".join(map(instance.as_text, instance.int_sizes.tolist()))
    return OwnData(dataset, {"sizes": sizes, "capacity": instance.as_text(instance.int_capacity)})


def typed_from_link(sizes: str, capacity: str) -> OwnData:
    """A link always has decimal points, so there is nothing to guess."""
    instance = Instance(sizes.replace(",", " ").split(), capacity, _TYPED, source=_TYPED)
    return OwnData(Dataset([instance], _TYPED), {"sizes": sizes, "capacity": capacity})


def remade(file: Upload) -> OwnData:
    """From the one file of its bundle."""
    return _as_typed(_read(file).instances[0], file)
