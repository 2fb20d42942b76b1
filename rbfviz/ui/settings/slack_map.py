"""The settings of the Map page. Its ω is the one that all pages share."""

from rbfviz.problem.limits import MAX_SEED
from rbfviz.studies.slack_map import CELLS, INSTANCES, Cell
from rbfviz.ui.settings.setting import Setting, algorithm_options


def cell_from(text: str) -> Cell:
    """Raises ValueError unless the map has that cell.

    >>> cell_from("18-54")
    Cell(smallest=18, largest=54)
    """
    smallest, _, largest = text.partition("-")
    if (cell := Cell(int(smallest), int(largest))) not in CELLS:
        raise ValueError(f"the map has no cell {text}")
    return cell


_OWN_SEED = "The map has a seed of its own, so that a whole class sees the same one."
SETTINGS = {
    "map_algorithm": Setting("rbf", "Algorithm", options=algorithm_options()),
    "map_against": Setting("mbs-prime", "Against", options=algorithm_options()),
    "map_cell": Setting("", "Cell", longest=6, check=cell_from),  # empty: where the dataset lies
    "map_instance": Setting(0, "Instance", high=INSTANCES),  # from 1; 0 leaves it to the page
    "map_seed": Setting(0, "The map's seed", _OWN_SEED, high=MAX_SEED),
}
