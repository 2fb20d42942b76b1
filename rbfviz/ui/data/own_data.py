"""Text that the visitor types or pastes. It is read as a file is, but a short list travels in the link."""

from rbfviz.formats import read_file
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.instance import Instance
from rbfviz.ui.data.bundles import Bundle, Upload
from rbfviz.ui.data.holdings import OwnData

MAX_LINKED_TYPED_ITEMS = 200
TYPED = "Typed sizes"  # the name of that file


def typed(dataset: Dataset, file: Upload) -> OwnData:
    """A link holds only sizes and a capacity. The browser keeps whatever has more to it."""
    instance = dataset[0]
    has_more = len(dataset) > 1 or instance.labels or instance.rounded or instance.name != TYPED
    if has_more or len(instance) > MAX_LINKED_TYPED_ITEMS:
        return OwnData(dataset, Bundle("typed", TYPED, [file]))
    sizes = " ".join(map(instance.as_text, instance.int_sizes.tolist()))
    return OwnData(dataset, {"sizes": sizes, "capacity": instance.as_text(instance.int_capacity)})


def typed_from_link(sizes: str, capacity: str) -> OwnData:
    """A link always has decimal points, so there is nothing to guess."""
    instance = Instance(sizes.replace(",", " ").split(), capacity, TYPED, source=TYPED)
    return OwnData(Dataset([instance], TYPED), {"sizes": sizes, "capacity": capacity})


def remade(file: Upload) -> OwnData:
    """From the one file of its bundle, which holds the visitor's answers too."""
    reading = read_file(file.name, file.data, file.options)
    if reading.errors:
        raise reading.errors[0]
    return typed(Dataset(reading.instances, TYPED), file)
