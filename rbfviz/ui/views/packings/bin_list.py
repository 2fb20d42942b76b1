"""The Packings page's list of one packing, bin by bin, with the reasons for its slacks."""

import streamlit as st

from rbfviz.algorithms import PackOptions, label_of
from rbfviz.policy import Policy, pretrained_policy
from rbfviz.policy.explanation import reason_columns, variation_in_words
from rbfviz.policy.packing import best_pass
from rbfviz.problem.packing import Packing
from rbfviz.ui.base import components, state, waiting, widgets
from rbfviz.web.bin_list import STYLE, bin_columns, html_table, printable_list

_MOST_BINS, _MOST_ITEMS = 45, 5_000  # on the page; the list to print has them all
_REASONS = (
    "Before each bin the agent looks at the items left: how many a bin would hold, and how much room would be "
    "spare, if they went into the fewest bins that their total allows. Its table then gives a share of the "
    "smallest size as the slack."
)
_SAVING = "The saving is in bins a packing against no slack, as seen in training."


def show(packings: dict[str, Packing], options: PackOptions) -> None:
    st.header("Bin by bin", anchor=False)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        name = widgets.select("listed", {name: label_of(each) for name, each in packings.items()}, width=180)
        packing = packings[name]
        file = f"{packing.instance.name}.html"
        components.download("This list, to print", file, lambda: printable_list(packing, label_of(packing)))

    count = min(_MOST_BINS, max(1, _MOST_ITEMS * packing.bin_count // len(packing.instance)))
    first = min(state.get("first_bin"), packing.bin_count) - 1 if packing.bin_count > count else 0
    bins = slice(first, min(first + count, packing.bin_count))
    if len(packing.instance) > _MOST_ITEMS * packing.bin_count:
        st.caption(f"A bin here holds over {_MOST_ITEMS:,} items, so they are only in the list to print.")
        return
    columns = bin_columns(packing, bins)
    policies = {"policy": options.policy, "pretrained": pretrained_policy(), "my-policy": options.my_policy}
    if policy := policies.get(name):
        columns |= _reasons(packing, policy, options, bins)
    elif packing.int_slacks is not None and packing.int_slacks.any():
        columns["Slack"] = [packing.instance.written(slack) for slack in packing.int_slacks[bins].tolist()]
    scrolling = 'style="overflow-x: auto" tabindex="0" role="group" aria-label="The bins"'
    st.html(f"<style>{STYLE}</style><div {scrolling}>{html_table(columns)}</div>")
    if packing.bin_count > count:
        st.caption(
            f"Bins {first + 1:,} to {bins.stop:,} of {packing.bin_count:,}, from the first in the picture."
        )


def _reasons(packing: Packing, policy: Policy, options: PackOptions, bins: slice) -> dict[str, list[str]]:
    inputs = (packing.instance, policy, options.seed, options.passes)
    best = waiting.result(
        waiting.Task("explanation", "Explaining"),
        inputs,
        lambda _: best_pass(*inputs)[1],
        len(packing.instance),
    )
    st.markdown(f"{_REASONS} {_SAVING if policy.has_evidence else ''} {variation_in_words(best)}")
    return reason_columns(packing.instance, policy, best, bins)
