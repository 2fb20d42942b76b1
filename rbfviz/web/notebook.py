"""How an Instance, a Packing, a Training and a map draw themselves in a notebook. None of it needs a network."""

import html

import numpy as np

from rbfviz.algorithms import ALGORITHMS, label_of
from rbfviz.core.arrays import Ints, evenly_spaced
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.problem.words import counted
from rbfviz.rbf.training import Training
from rbfviz.recordings import Recording, record_run
from rbfviz.recordings.slack_map import map_picture
from rbfviz.studies.map_words import overview
from rbfviz.studies.slack_map import SlackMap
from rbfviz.web import standalone_html
from rbfviz.web.bin_picture import Place, bin_svg

WIDTH, HEIGHT, WIDEST_COLUMN = 720, 200, 56
MOST_COLUMNS, MOST_BOXES = 180, 3_000


def html_of(drawn: Instance | Packing | Training | SlackMap) -> str:
    if isinstance(drawn, SlackMap):
        return _player(map_picture(drawn, text=overview(drawn)), 640)
    if isinstance(drawn, Instance):
        return instance_html(drawn)
    return packing_html(drawn) if isinstance(drawn, Packing) else training_html(drawn)


def instance_html(instance: Instance) -> str:
    """A column for each item, largest first, each as high as a bin."""
    order = np.argsort(-instance.int_sizes, kind="stable")
    shown = order[evenly_spaced(len(order), MOST_COLUMNS)]
    caption = f"{counted(len(instance), 'item')}, capacity {instance.written(instance.int_capacity)}."
    if len(shown) < len(instance):
        caption += f" Drawn: {len(shown)}, evenly from the largest to the smallest."
    return _figure(instance, [[item] for item in shown.tolist()], caption)


def packing_html(packing: Packing) -> str:
    """A column for each bin."""
    name = label_of(packing) if packing.algorithm in ALGORITHMS else packing.algorithm
    verdict = "proven optimal" if packing.proven_optimal else f"lower bound {packing.lower_bound:,}"
    caption = f"{name}, {counted(packing.bin_count, 'bin')} ({verdict}). {packing.caveat}"
    boxes: Ints = np.cumsum(np.bincount(packing.bin_of)[:MOST_COLUMNS])
    shown = int((boxes <= MOST_BOXES).sum())
    if shown < packing.bin_count:
        caption += f" Drawn: the first {shown}." if shown else " There are too many items to draw."
    return _figure(packing.instance, packing.items[:shown], caption)


def training_html(training: Training) -> str:
    return _player(record_run(training), 760)


def _player(recording: Recording, height: int) -> str:
    """In a frame of its own, so that the notebook's styles and keys stay apart from it."""
    page, title = html.escape(standalone_html(recording)), html.escape(recording.title)
    return (
        f'<iframe srcdoc="{page}" sandbox="allow-scripts allow-downloads" title="{title}" '
        f'style="width: 100%; height: {height}px; border: 0"></iframe>'
    )


def _figure(instance: Instance, columns: list[list[int]], caption: str) -> str:
    pitch = min(WIDEST_COLUMN, WIDTH / max(len(columns), 1))
    places = (Place(at * pitch, 0.86 * pitch, HEIGHT, font=12) for at in range(len(columns)))
    drawn = "".join(bin_svg(instance, items, place) for items, place in zip(columns, places, strict=True))
    return (
        '<figure style="margin: 0">'
        f"<figcaption><b>{html.escape(instance.name)}</b>: {html.escape(caption)}</figcaption>"
        f'<svg viewBox="0 0 {WIDTH} {HEIGHT}" width="{WIDTH}" style="max-width: 100%" role="img">'
        f"{drawn}</svg></figure>"
    )
