"""Opening a saved experiment."""

from collections.abc import Callable

from rbfviz.policy import PolicyParameters
from rbfviz.problem.errors import InputError
from rbfviz.rbf.parameters import TrainingParameters
from rbfviz.ui.base import state
from rbfviz.ui.base.state import visitor
from rbfviz.ui.base.text import literal, sentence
from rbfviz.ui.data import datasets
from rbfviz.ui.data.bundles import Bundle, Upload
from rbfviz.ui.data.holdings import holdings
from rbfviz.ui.data.saved_experiment import SavedExperiment, read_experiment
from rbfviz.ui.settings import parse_settings
from rbfviz.ui.settings.learning import run_key


def reopen(file: Upload, use_optima: Callable[[Upload], None]) -> bool:
    """With its settings and its table of optima. A damaged file changes nothing."""
    try:
        saved = restore(file)
    except InputError as error:
        visitor().notices.append(f"{sentence(str(error))} Your current work is unchanged.")
        return False
    datasets.choose("saved")
    state.apply_settings(saved.settings, literal(file.name))
    if saved.optima_table:
        use_optima(saved.optima_table)
    return True


def restore(file: Upload) -> SavedExperiment:
    """Takes the instances and the trained tables. The rest may have been changed since, so a reload leaves it."""
    saved = read_experiment(file.name, file.data)
    datasets.hold("saved", saved.dataset, Bundle("saved", saved.dataset.name, [file]))
    values, _ = parse_settings(saved.settings)
    holdings().saved = {
        run_key(saved.dataset, TrainingParameters, values): (saved.omega, saved.q_table),
        run_key(saved.dataset, PolicyParameters, values): saved.policy,
    }
    return saved
