"""The former name of `workers.py`."""

from rbfviz.cli.workers import run, worker_count

__all__ = ["run", "worker_count"]
