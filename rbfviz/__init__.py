"""See, teach and test bin packing algorithms."""

from typing import TYPE_CHECKING, Any

from rbfviz._old_paths import old_module
from rbfviz.algorithms import ALGORITHMS, pack
from rbfviz.formats import load
from rbfviz.own import AlgorithmError
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.errors import InputError
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.problem.pictures import Drawable
from rbfviz.rbf.parameters import TrainingParameters
from rbfviz.rbf.training import Training, train
from rbfviz.scoring.comparison import compare
from rbfviz.studies.counterexamples import find_counterexample
from rbfviz.studies.slack_map import slack_map

__all__ = [
    "ALGORITHMS",
    "AlgorithmError",
    "Dataset",
    "InputError",
    "Instance",
    "Packing",
    "Training",
    "TrainingParameters",
    "compare",
    "find_counterexample",
    "load",
    "pack",
    "slack_map",
    "train",
]

__version__ = "0.4.0"


def _notebook_html(drawn: Any) -> str:
    from rbfviz.web.notebook import html_of  # only a notebook pays for this import

    return html_of(drawn)


Drawable.draw_html = _notebook_html

if not TYPE_CHECKING:  # a type checker would take any misspelt name for a module
    __getattr__ = old_module
