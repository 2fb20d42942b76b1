"""The cap on the memory that all visitors' own data takes together, in all of a lab's processes."""

import gc
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from weakref import WeakKeyDictionary, WeakSet

from rbfviz.problem.dataset import Dataset
from rbfviz.problem.errors import InputError
from rbfviz.runtime import ledger
from rbfviz.ui.data.bundles import Bundle, Upload
from rbfviz.ui.data.holdings import Holdings, OwnData

MAX_SHARED_BYTES = 768 * 2**20
_SECONDS_A_REPORT = 3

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
        return ledger.enter(_bytes_held(files, dataset, instead_of)) <= MAX_SHARED_BYTES

    with _lock:
        if ledger.is_shared() and _reporter.ident is None:
            _reporter.start()
        _visitors.add(held)
        if not fits():
            gc.collect()  # an ended session can linger until this
            if not fits():
                ledger.enter(_bytes_held())
                raise InputError(
                    f"the server is full, as all visitors' own data together may take {MAX_SHARED_BYTES // 2**20} MB. "
                    "Try less data, press “Forget my files” on the Data page, or reload when others have left"
                )
        yield


def _bytes_held(
    files: Sequence[Upload] = (), dataset: Dataset | None = None, instead_of: OwnData | None = None
) -> int:
    """By this process, were it to take these too."""
    own = [data for each in _visitors for data in list(each.own.values()) if data is not instead_of]
    datasets = {data.dataset for data in own} | ({dataset} if dataset else set())
    all_files = [*files, *(file for each in _visitors for file in _files_of(each))]
    # What is in memory once counts once: visitors who upload the same file share its dataset.
    sizes = {id(file.data): len(file.data) for file in all_files}
    return sum(sizes.values()) + sum(map(_bytes_of, datasets))


def _keep_reporting() -> None:
    """So that the room which visitors leave here is free for those of the lab's other processes."""
    while True:
        time.sleep(_SECONDS_A_REPORT)
        with _lock:
            ledger.enter(_bytes_held())


_reporter = threading.Thread(target=_keep_reporting, name="rbfviz-ledger", daemon=True)


def _files_of(held: Holdings) -> list[Upload]:
    sources = [*(data.source for data in list(held.own.values())), *list(held.store.arrived.values())]
    bundled = [file for source in sources if isinstance(source, Bundle) for file in source.files]
    return [*bundled, *held.uploads.files, *filter(None, [held.uploads.optima_table])]


def _bytes_of(dataset: Dataset) -> int:
    """Roughly: an item has its size, its place in the order and its bin, and may have a label."""
    if dataset not in _measured:
        _measured[dataset] = sum(1_000 + len(each) * (88 if each.labels else 24) for each in dataset)
    return _measured[dataset]
