"""A student's own rule, and the instances on which a rule does badly."""

from rbfviz.ui import shell
from rbfviz.ui.base import state, widgets
from rbfviz.ui.views.rule import counterexample_views, rule_views

HEADINGS = {"counterexample": "Find a counterexample", "worst": "The textbook worst cases"}

controls = shell.open_page(
    "rule", lambda: HEADINGS.get(state.get("own"), "Your own rule: can you beat the agent?")
)
with controls:
    task = widgets.segments("own")

if task == "counterexample":
    counterexample_views.show_search(controls)
elif task == "worst":
    counterexample_views.show_worst_cases(controls)
else:
    rule_views.show_rule(rule_views.RULES[task], controls)
