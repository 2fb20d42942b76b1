"""An algorithm of one's own: a Python function. `docs/own_algorithm.md` says how to write one.

calling    the two forms of function, and how each is called
checking   from what it returned to a packing, or to what is wrong with it
shrinking  a small instance on which it still fails
process    calling it in a separate process, with limits; `child` is the other end
packer     all of these together
"""

from rbfviz.own.errors import AlgorithmError
from rbfviz.own.packer import OwnPacking, pack_in_process, pack_with_file, packing_with_file
from rbfviz.own.process import CodeFile

__all__ = [
    "AlgorithmError",
    "CodeFile",
    "OwnPacking",
    "pack_in_process",
    "pack_with_file",
    "packing_with_file",
]
