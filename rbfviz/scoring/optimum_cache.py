"""The solver's results on disk, by the instance's content. It holds no sizes and no names.

The cache is only ever a short cut: a damaged row is a miss, and a damaged file is started again.
Of the proofs it keeps only those that quote no size; the others are quick to work out again.
"""

import hashlib
import sqlite3
import time
import zlib
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from rbfviz import solver
from rbfviz.core.forks import fork_safe_lock
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.runtime.paths import cache_folder
from rbfviz.solver.reasons import is_from_search

_FILE = "optima-v2.sqlite"
_OLD_FILE = "optima-v1.sqlite"  # its proofs quote sizes and name no solver version, so it is deleted
RETRY_AFTER = 3600.0  # seconds until a try that left the optimum open is forgotten
MAX_ROWS, MAX_BYTES = 100_000, 200_000_000
_SCHEMA = """CREATE TABLE IF NOT EXISTS optima (digest TEXT PRIMARY KEY, solver_version INTEGER,
    written REAL, time_limit REAL, bound INTEGER, proof TEXT, bin_of BLOB, checksum TEXT)"""

_connections: dict[str, sqlite3.Connection] = {}


def _disconnect() -> None:
    while _connections:
        _connections.popitem()[1].close()


_lock = fork_safe_lock(before_fork=_disconnect)  # a connection used on both sides of a fork can ruin the file


class Cached(NamedTuple):
    packing: Packing
    time_limit: float  # how long the solver had, or 0 if that was too long ago to count


def read(instance: Instance, with_proof: bool = True) -> Cached | None:
    """Another version's result is a miss."""
    rows = _execute(
        "SELECT * FROM optima WHERE digest = ? AND solver_version = ?", instance.digest, solver.VERSION
    )
    if not rows or rows[0][-1] != _checksum(rows[0][:-1]):
        return None
    _, _, written, time_limit, bound, proof, packed, _ = rows[0]
    if with_proof and not proof:
        proof = solver.cheap_proof(instance, bound)
    bin_of = np.frombuffer(zlib.decompress(packed), "<i4").astype(np.int64)
    packing = Packing(instance, "optimal", bin_of, proven_bound=bound, proof=proof)
    still_counts = packing.bin_count == bound or 0 <= time.time() - written < RETRY_AFTER
    return Cached(packing, time_limit if still_counts else 0.0)


def write(packing: Packing, time_limit: float) -> None:
    packed = zlib.compress(packing.bin_of.astype("<i4").tobytes(), 1)
    proof = packing.proof if is_from_search(packing.proof) else ""
    result = float(time_limit), int(packing.proven_bound), proof, packed
    row = (packing.instance.digest, solver.VERSION, time.time(), *result)
    _execute("INSERT OR REPLACE INTO optima VALUES (?, ?, ?, ?, ?, ?, ?, ?)", *row, _checksum(row))


def trim() -> None:
    """Drop the older half whenever the cache has outgrown its limits."""
    for rows, size in _execute("SELECT COUNT(*), TOTAL(LENGTH(bin_of)) FROM optima"):
        if rows > MAX_ROWS or size > MAX_BYTES:
            oldest = "SELECT rowid FROM optima ORDER BY rowid LIMIT ?"
            _execute(f"DELETE FROM optima WHERE rowid IN ({oldest})", (rows + 1) // 2)


def _checksum(row: tuple[Any, ...]) -> str:
    return hashlib.sha256(ascii(row).encode()).hexdigest()


def _execute(statement: str, *values: Any) -> list[Any]:
    path = cache_folder() / _FILE
    with _lock:
        try:
            if str(path) not in _connections:
                path.parent.mkdir(parents=True, exist_ok=True)
                with suppress(OSError):
                    path.with_name(_OLD_FILE).unlink()
                connection = sqlite3.connect(path, timeout=2, isolation_level=None, check_same_thread=False)
                _connections[str(path)] = connection
                connection.execute("PRAGMA synchronous = OFF")
                connection.execute(_SCHEMA)
            return _connections[str(path)].execute(statement, values).fetchall()
        except (sqlite3.Error, OSError, UnicodeError) as error:
            if str(path) in _connections:
                _connections.pop(str(path)).close()
            if getattr(error, "sqlite_errorname", "") in ("SQLITE_NOTADB", "SQLITE_CORRUPT", "SQLITE_ERROR"):
                with suppress(OSError):
                    path.unlink()
            return []
