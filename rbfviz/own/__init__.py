"""An algorithm of one's own: a Python function. `docs/own_algorithm.md` says how to write one.

Start at `packing`. It calls the function (`calling`), here or in a separate process (`process`, `child`), and
checks what comes back (`checking`).
"""

from rbfviz.own.errors import AlgorithmError
from rbfviz.own.packing import Code, OwnPacking, packer
from rbfviz.own.process import CodeFile

__all__ = ["AlgorithmError", "Code", "CodeFile", "OwnPacking", "packer"]
