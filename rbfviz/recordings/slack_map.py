"""The map as a picture of one frame, for the Map page, the lesson, a notebook and a file."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from rbfviz.problem.words import shortened
from rbfviz.recordings.recording import Recording
from rbfviz.studies.slack_map import CELLS, STEP, Cell, SlackMap
from rbfviz.studies.whereabouts import Whereabouts

_SCALES = (5, 10, 20, 50)  # in percent. There are few, so that a colour keeps its meaning while ω moves.


def map_picture(
    found: SlackMap | None,
    places: Whereabouts | None = None,
    marks: Mapping[str, Cell] | None = None,
    text: str = "",
) -> Recording:
    """With nothing `found` the map is blank. `places` puts a dataset on it, and `marks` name some cells."""
    data: dict[str, Any] = {
        "spacing": STEP,
        "cells": [list(cell) for cell in CELLS],
        "dots": [[*place, count] for place, count in places.dots.items()] if places else [],
        "marks": [[*cell, name] for name, cell in (marks or {}).items()],
    }
    title = "The map of sizes"
    if found is not None:
        title = f"Map of {found.label} against {found.against_label}"
        clear = np.abs(found.percent_saved[found.verdicts != 0])
        high = np.percentile(clear, 80) if len(clear) else 0
        data |= {
            "name": shortened(found.label, 20),
            "scale": next((scale for scale in _SCALES if high <= scale), _SCALES[-1]),
            "saved": np.where(found.is_packed, found.percent_saved.round(1), np.nan),  # NaN becomes null
            "verdicts": found.verdicts,
        }
    recording = Recording("map", title, {"still": title}, data, fills_screen=True)
    recording.step("still", text)
    return recording
