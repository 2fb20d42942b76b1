"""See, teach and test bin packing algorithms."""

from rbfviz.algorithms import ALGORITHMS, pack
from rbfviz.dataset import Dataset
from rbfviz.errors import InputError
from rbfviz.formats import load
from rbfviz.instance import Instance
from rbfviz.packing import Packing
from rbfviz.parameters import TrainingParameters
from rbfviz.training import Training, train

__all__ = [
    "ALGORITHMS",
    "Dataset",
    "InputError",
    "Instance",
    "Packing",
    "Training",
    "TrainingParameters",
    "load",
    "pack",
    "train",
]
