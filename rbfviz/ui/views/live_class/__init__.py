"""The presenter's side of a live class, on the Lesson page."""

from streamlit.delta_generator import DeltaGenerator

from rbfviz.teaching.lesson import Shown


def press(direction: int, shown: Shown) -> bool:
    """Whether the class has used this press of the clicker, so that the lesson must not move."""
    return False


def show(shown: Shown, buttons: DeltaGenerator) -> bool:
    """Whether the class has filled the projector, so that the lesson must not be drawn."""
    return False


def tally(shown: Shown) -> list[list[int]] | None:
    """For each closed round of this question's vote, the votes for each option."""
    return None
