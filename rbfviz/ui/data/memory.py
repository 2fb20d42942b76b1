"""The cap on the memory that all visitors' own data takes together."""

import gc
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from weakref import WeakKeyDictionary, WeakSet

from rbfviz.problem.dataset import Dataset
from rbfviz.problem.errors import InputError
from rbfviz.ui.data.bundles import Bundle, Upload
from rbfviz.ui.data.holdings import Holdings, OwnData

MAX_SHARED_BYTES = 768 * 2**20

_lock = threading.Lock()
_visitors: WeakSet[Holdings] = WeakSet()  # a visitor's share is free again when their session ends
_measured: WeakKeyDictionary[Dataset, int] = WeakKeyDictionary()


@contextmanager
def room_for(
    held: Holdings,
    files: Sequence[Upload] = (),
    dataset: Dataset | None = None,
    instead_of: OwnData | None = None,
) -> Iterator[None]:
    """Refuses what would not fit. Take it inside the block, so that two visitors cannot get the same room."""

    def fits() -> bool:
        own = [data for each in _visitors for data in list(each.own.values()) if data is not instead_of]
        datasets = {data.dataset for data in own} | ({dataset} if dataset else set())
        all_files = [*files, *(file for each in _visitors for file in _files_of(each))]
        # What is in memory once counts once: visitors who upload the same file share its dataset.
        sizes = {id(file.data): len(file.data) for file in all_files}
        return sum(sizes.values()) + sum(map(_bytes_of, datasets)) <= MAX_SHARED_BYTES

    with _lock:
        _visitors.add(held)
        if not fits():
            gc.collect()  # an ended session can linger until this
            if not fits():
                raise InputError(
                    f"the server is full, as all visitors' own data together may take {MAX_SHARED_BYTES // 2**20} MB. "
                    "Try less data, press “Forget my files” on the Data page, or reload when others have left"
                )
        yield


def _files_of(held: Holdings) -> list[Upload]:
    sources = [*(data.source for data in list(held.own.values())), *list(held.store.arrived.values())]
    bundled = [file for source in sources if isinstance(source, Bundle) for file in source.files]
    return [*bundled, *held.uploads.files, *filter(None, [held.uploads.optima_table])]


def _bytes_of(dataset: Dataset) -> int:
    """Roughly: an item has its size, its place in the order and its bin, and may have a label."""
    if dataset not in _measured:
        _measured[dataset] = sum(1_000 + len(each) * (88 if each.labels else 24) for each in dataset)
    return _measured[dataset]
