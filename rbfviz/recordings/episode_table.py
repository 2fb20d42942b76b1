"""A training's episodes, as the Training page and `rbfviz train --json` give them."""

from collections.abc import Iterable, Sequence
from typing import Any

from rbfviz.problem.instance import Instance


def episode_rows(history: Iterable[Any], dataset: Sequence[Instance]) -> list[dict[str, Any]]:
    """Each episode's own fields, whose `instance` counts from 0, and then the numbers that the pages show."""
    return [
        episode._asdict()
        | {
            "episode": number,
            "instance_number": episode.instance + 1,
            "instance_name": dataset[episode.instance].name,
        }
        for number, episode in enumerate(history, 1)
    ]
