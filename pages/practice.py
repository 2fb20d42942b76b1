"""Marked exercises, and the same ones as worksheets."""

from rbfviz.teaching.practice import EXERCISES
from rbfviz.ui import shell
from rbfviz.ui.base import state, widgets
from rbfviz.ui.views import practice, worksheets


def heading() -> str:
    if state.get("practice") == "paper":
        return "Practice on paper"
    return f"Practice: {EXERCISES[state.get('exercise')].title}"


worksheets.take_seed_from_link()
controls = shell.open_page("practice", heading)
with controls:
    place = widgets.segments("practice")
if place == "screen":
    with controls:
        name = widgets.select("exercise", width=250)
        widgets.number("variant", width=140)
        shell.page_link("lab", "Or follow the lab")
    practice.show_exercise(name)
else:
    worksheets.show(controls)
