"""What the kernels did, as steps for the player: a line of pseudocode, a sentence, and what to draw."""

from rbfviz.recordings.episode import record_episode, telling_episode
from rbfviz.recordings.fit import record_fit
from rbfviz.recordings.policy_run import record_policy_run
from rbfviz.recordings.prices import record_prices
from rbfviz.recordings.race import record_race
from rbfviz.recordings.recording import Recording
from rbfviz.recordings.run import record_run
from rbfviz.recordings.search import record_search

__all__ = [
    "Recording",
    "record_episode",
    "record_fit",
    "record_policy_run",
    "record_prices",
    "record_race",
    "record_run",
    "record_search",
    "telling_episode",
]
