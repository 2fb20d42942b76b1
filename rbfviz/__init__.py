"""See, teach and test bin packing algorithms."""

from rbfviz.dataset import Dataset
from rbfviz.errors import InputError
from rbfviz.instance import Instance
from rbfviz.packing import Packing

__all__ = ["Dataset", "InputError", "Instance", "Packing"]
