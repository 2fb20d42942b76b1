"""A student's own rule, and the instances on which a rule does badly."""

from rbfviz.ui import shell
from rbfviz.ui.base import state, widgets
from rbfviz.ui.data import datasets
from rbfviz.ui.views.rule import counterexample_views, rule_views

HEADINGS = {"counterexample": "Find a counterexample", "worst": "The textbook worst cases"}

controls = shell.open_page(
    "rule", lambda: HEADINGS.get(state.get("own"), "Your own rule: can you beat the agent?")
)
with controls:
    task = widgets.segments("own")

if task == "counterexample":
    with controls:
        pair = widgets.select("loser", width=150), widgets.select("winner", width=150)
    counterexample_views.search_button(state.get("hunt"), controls)
    counterexample_views.show_search(pair, state.get("hunt"), datasets.current())
elif task == "worst":
    with controls:
        family = widgets.select("worst", width=280)
    counterexample_views.show_worst_case(family)
else:
    rule_views.show_rule(rule_views.RULES[task], datasets.current(), controls)
