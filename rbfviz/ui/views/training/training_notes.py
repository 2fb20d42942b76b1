"""What the Training page says around its player."""

import numpy as np
import streamlit as st

from rbfviz import warm_up
from rbfviz.algorithms import pack
from rbfviz.figures.omega import validation_figure
from rbfviz.policy import PolicyTraining
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.limits import MAX_TRAINING_ITEMS
from rbfviz.problem.words import counted
from rbfviz.rbf.training import Training
from rbfviz.recordings.unseen import Unseen
from rbfviz.ui.base import components, state, waiting, widgets
from rbfviz.ui.results import learning
from rbfviz.ui.settings import SETTINGS

INTRODUCTIONS = {
    "rbf": "The agent fills bins item by item and learns which item suits the room left. "
    "Its rewards set the slack ε: the room that a bin may leave unused.",
    "policy": "This agent learns how much slack to accept for each bin, from what the items left look like. "
    "A cell is the bins that this slack saves there.",
}

_SHARED_WORDS = {
    "Validation and unseen instances": "The agent trains on a few validation instances, and is judged on others.",
    "MBS′": "Minimum bin slack: each bin takes the largest item left, and the others that fill it best.",
    "The bins": "Orange is the slack that a bin may leave. Of the unseen instances, the one drawn is the shortest "
    "on which the final slack changes the number of bins, for better or worse.",
}
_WORDS = {
    "rbf": {
        "Episode": "The agent packs one validation instance, and updates its table after every item.",
        "Q-table": "A row is the room left in the open bin, and a column the size of the next item. A cell's "
        "value Q is the reward that the agent expects until that bin closes. α is how far one update moves it, "
        "and γ the weight of what comes later.",
        "Reward": "A bin earns most if exactly full, and less if closed within ε. An item that does not fit "
        "is a penalty, and closes the bin. The reward falls as ε tightens, so it cannot show progress.",
        "θ (theta)": "The chance that the agent tries a random item in place of its best.",
        "ε (epsilon)": "The slack, as a share of a bin. It follows a running mean of the reward, which starts "
        "at 0, so it can fall for a random agent too. Only the gap between the two comes from the table.",
        "Is it getting better?": "Each episode's table packs the same instances at one fixed ε, without exploring. "
        "The bound is their total size over the capacity, rounded up for each.",
        **_SHARED_WORDS,
        "ω (omega)": "Each episode proposes ω = 1 − ε. Reinforced MBS is MBS′ that accepts a random slack of up to "
        "ω × the smallest size left. Only ω reaches it: the Q-table does not.",
    },
    "policy": {
        "Episode": "The agent packs a practice instance, a variation of a validation instance, and then tries "
        "every slack in one state that came up.",
        "State": "The items left, if they went into the fewest bins that their total allows: the items per bin, "
        "the spare room per bin (tight, medium or loose), and the extra items that a bin must hold beyond as many "
        "of the largest as fit.",
        "Reward": "The bins saved against no slack, for each bin packed. An emptier last bin counts a little.",
        "θ (theta)": "The chance that a state plays a random slack in place of its best.",
        "Random": "The mean of ten tables that give each state a random slack.",
        **_SHARED_WORDS,
    },
}


def glossary(agent: str) -> None:
    with st.expander("How to read the picture"):
        st.markdown("\n".join(f"- **{word}** — {meaning}" for word, meaning in _WORDS[agent].items()))


def on_the_data(dataset: Dataset, *runs: Training | PolicyTraining) -> None:
    seen = runs[0].validation
    notes = [f"This run trained on {len(seen):,} of {counted(len(dataset), 'instance')}."]
    if len(seen) == len(dataset):
        notes = [
            f"This run trained on {'the one instance' if len(seen) == 1 else f'all {len(seen):,} instances'}."
        ]
    if learning.unseen_by(dataset, *runs).kind == "generated":
        notes.append(
            "That leaves too few to judge it by, so it is judged on **generated** instances with the same "
            "capacity and spread of sizes."
        )
    if isinstance(runs[0], Training) and max(map(len, seen)) > MAX_TRAINING_ITEMS:
        notes.append(f"Of a larger instance it takes an even sample of {MAX_TRAINING_ITEMS:,} items.")
    st.markdown(" ".join(notes))


def control(unseen: Unseen) -> None:
    """The player's last sentence sets the run against MBS′. This does the same for a rule that learns nothing."""

    def tally(_: object) -> str:
        warm_up.wait_for("knapsacks", 120)  # on the very first start, another process compiles it
        bins = [pack(each, "average-weight").bin_count for each in unseen.instances]
        return unseen.tally(unseen.bins_without_slack() - np.array(bins))

    key = tuple(each.digest for each in unseen.instances)
    if said := waiting.background(
        waiting.Task("average-weight", "Packing by average weight"), key, tally, wait=0.5
    ):
        st.markdown(f"For comparison, the rule **average weight** learns nothing. {said}")


def choice_of_omega(trained: Training) -> None:
    scores, settings = trained.scores, trained.parameters
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.header(f"Learned ω = {scores.best:g}: how it was chosen", anchor=False)
        draw = SETTINGS["draw"]
        widgets.listbox(
            "draw-beside-omega",
            draw.label,
            draw.options,
            settings.draw,
            lambda chosen: state.put(draw=chosen),
            help=draw.about,
            width=220,
        )
    window = f", and each is averaged with those within ±{scores.window:g}" if scores.window else ""
    st.markdown(
        f"Reinforced MBS packs the {counted(len(trained.validation), 'validation instance')} with every proposed "
        f"ω. A dot is the mean of {counted(settings.draws, 'packing')}{window}. The fewest bins win: "
        f"ω = {scores.best:g} is {scores.why_best}."
    )
    components.chart(validation_figure(scores, trained.omega), "Validation bins against omega")
