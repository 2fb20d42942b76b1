"""The lesson in use as slides, as a site and as a SCORM package."""

from functools import partial

import streamlit as st

from rbfviz.rbf.parameters import TrainingParameters
from rbfviz.rbf.training import train
from rbfviz.teaching.lesson import Course, Lecture
from rbfviz.teaching.site import WARNING
from rbfviz.teaching.site.files import one_file, site_files
from rbfviz.teaching.site.writing import zipped
from rbfviz.teaching.slides import slides_html
from rbfviz.ui.base import components, state
from rbfviz.ui.data import datasets
from rbfviz.ui.results import learning


def downloads(lecture: Lecture) -> None:
    dataset, seed, parameters = datasets.current(), state.get("seed"), learning.parameters(TrainingParameters)

    def course() -> Course:
        """It trains for itself, so that opening the notes never waits for the agent."""
        return Course(dataset, seed, train(dataset, seed, parameters))

    def site(scorm: bool) -> bytes:
        return zipped(site_files(course(), scorm, lecture=lecture))

    st.markdown("**Hand it out.** None of these needs a server.")
    with components.footer():
        notes, answers = st.checkbox("With notes"), st.checkbox("With answers")
        components.download(
            "As slides", "slides.html", lambda: slides_html(course(), lecture, notes, answers)
        )
    with components.footer():
        components.download("As one file", "course.html", lambda: one_file(course(), lecture))
        components.download("As a site", "course-site.zip", partial(site, scorm=False))
        components.download("As a SCORM package", "course-scorm.zip", partial(site, scorm=True))
    st.caption(f"These three add the puzzles and the exercises. {WARNING}")
