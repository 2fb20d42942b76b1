"""Marked exercises, and the same ones as worksheets."""

from rbfviz.teaching.practice import EXERCISES
from rbfviz.teaching.worksheets.order import Order
from rbfviz.ui import shell
from rbfviz.ui.base import state, widgets
from rbfviz.ui.base.presenter import is_presenter
from rbfviz.ui.views import practice


def heading() -> str:
    if state.get("practice") == "paper":
        return "Practice on paper"
    return f"Practice: {EXERCISES[state.get('exercise')].title}"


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
    with controls:
        widgets.number("variants", width=140)
        names = widgets.several("sheet", placeholder=f"All {len(EXERCISES)}", width=480)
    order = Order(state.get("variants"), state.get("seed"), names or tuple(EXERCISES))
    practice.show_worksheets(order, with_answers=is_presenter())
