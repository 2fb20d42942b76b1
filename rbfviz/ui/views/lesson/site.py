"""The course as a site to download."""

from functools import partial

import streamlit as st

from rbfviz.problem.dataset import Dataset
from rbfviz.rbf.parameters import TrainingParameters
from rbfviz.rbf.training import train
from rbfviz.teaching.lesson import Course
from rbfviz.teaching.site import WARNING
from rbfviz.teaching.site.files import site_files
from rbfviz.teaching.site.writing import zipped
from rbfviz.ui.base import components, state
from rbfviz.ui.base.presenter import is_presenter
from rbfviz.ui.data import datasets
from rbfviz.ui.results import learning


def downloads() -> None:
    if not is_presenter():
        return
    make = partial(_zip, datasets.current(), state.get("seed"), learning.parameters(TrainingParameters))
    st.markdown("**Hand out** the lesson, the puzzles and the exercises. They then need no server.")
    with components.footer():
        components.download("As a site", "course-site.zip", partial(make, scorm=False))
        components.download("As a SCORM package", "course-scorm.zip", partial(make, scorm=True))
    st.caption(f"{WARNING} Unpack the site and open index.html; upload the package as it is.")


def _zip(dataset: Dataset, seed: int, parameters: TrainingParameters, scorm: bool) -> bytes:
    """It trains for itself, so that opening the notes never waits for the agent."""
    return zipped(site_files(Course(dataset, seed, train(dataset, seed, parameters)), scorm))
