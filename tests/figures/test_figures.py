import pickle
import random
import re
from collections import Counter

import numpy as np
import pytest
from plotly.graph_objects import Figure

import rbfviz
from rbfviz import Instance
from rbfviz.figures.base import with_type_size
from rbfviz.figures.curves import curves_figure
from rbfviz.figures.eigenvalues import Marks, eigenvalue_figure, spread_figure
from rbfviz.figures.packings import Lane, packings_figure
from rbfviz.figures.radar import radar_figure
from rbfviz.figures.sizes import distribution_figure, sizes_figure
from rbfviz.figures.wins import bins_figure, tally_figure
from rbfviz.rbf.mapping import select_validation
from rbfviz.sources.samples import sample
from rbfviz.sources.surprises import EXAMPLE
from rbfviz.teaching.lesson import lesson_step

MARKUP = "<b>x</b> %{y}"
NAMED = Instance([3, 2], 5, MARKUP, [MARKUP, "b"])


def lanes(instance, *algorithms):
    return [Lane.of(name, rbfviz.pack(instance, name, omega=0.9)) for name in algorithms]


def test_bars_stack_into_the_packings_bins_and_items_keep_their_colour():
    figure = packings_figure(lanes(EXAMPLE, "ffd", "mbs-prime"))
    ffd, waste, mbs = figure.to_dict()["data"][:3]
    assert list(ffd["hovertext"][:2]) == ["Item 1: size 12", "Item 4: size 6"]
    assert figure.data[0].base.tolist() == [0, 12, 0, 11, 0, 10, 15, 0]
    assert waste["name"].startswith("Waste") and figure.data[1].y.tolist() == [2, 3, 1, 16]
    assert set(zip(ffd["hovertext"], ffd["marker"]["color"], strict=True)) == set(
        zip(mbs["hovertext"], mbs["marker"]["color"], strict=True)
    )


def test_thin_rooms_and_slacks_get_a_strip_with_a_scale_of_its_own():
    instance = sample("sch-wae")[0]
    packing = rbfviz.pack(instance, "rbf", omega=0.9)
    content = packings_figure([Lane.of("RBF", packing)]).to_dict()
    _, numbers, slacks = (trace for trace in content["data"] if trace.get("yaxis") == "y2")
    assert numbers["text"] == [str(1000 - sum(each)) for each in packing.bins]
    assert slacks["y"][::3].tolist() == packing.int_slacks.tolist()
    assert max(slacks["y"]) < content["layout"]["yaxis2"]["range"][1] < 300
    Figure(content)
    assert "yaxis2" not in packings_figure(lanes(EXAMPLE, "mbs-prime")).to_dict()["layout"]


@pytest.mark.parametrize("width", [370, 1050])
def test_every_item_of_a_small_list_has_its_size_in_it_or_under_its_bin(width):
    chance = random.Random(width)
    for _ in range(30):
        sizes = [chance.randint(1, chance.choice([9, 99])) for _ in range(chance.randint(1, 16))]
        packing = rbfviz.pack(rbfviz.Instance(sizes, 100))
        traces = packings_figure([Lane.of("FFD", packing)], width=width).to_dict()["data"]
        items = next(each for each in traces if "hovertext" in each)
        written = Counter((at, int(text)) for at, text in zip(items["x"], items["text"], strict=True) if text)
        for notes in (each for each in traces if each.get("name", "").startswith("+")):
            for at, text in zip(notes["x"], notes["text"], strict=True):
                for count, size in re.findall(r"\+(?:(\d+)×)?(\d+)", text):
                    written[at, int(size)] += int(count or 1)
        assert written == Counter(zip((packing.bin_of + 1).tolist(), sizes, strict=True))


def test_ties_are_drawn():
    content = tally_figure("RBF", {"FFD": np.array([0]), "NFD": np.array([2])}).to_dict()
    assert [trace["x"] for trace in content["data"][:3]] == [[1, 0], [0, 1], [0, 0]]
    assert content["layout"]["yaxis"]["ticktext"] == ["NFD", "FFD"]
    assert content["layout"]["yaxis2"]["ticktext"] == ["1 : 0 : 0", "0 : 1 : 0"]


def test_a_figure_can_be_changed_as_any_of_plotlys_and_resizing_leaves_it_alone():
    figure = sizes_figure(EXAMPLE)
    before = figure.to_json()
    assert with_type_size(figure, 19).layout.xaxis.title.font.size == 19 and figure.to_json() == before
    figure.update_layout(height=123)
    assert pickle.loads(pickle.dumps(figure)).to_dict()["layout"]["height"] == 123


def test_a_huge_packing_is_drawn_in_summary_until_zoomed():
    huge = lanes(Instance([3] * 70_000, 10), "ffd")
    summary = packings_figure(huge)
    assert len(summary.to_json()) < 100_000
    assert np.dot(summary.data[0].y, summary.data[0].width) == pytest.approx(210_000)
    assert (
        packings_figure(huge, window=(101, 110)).data[0].x.tolist() == np.repeat(range(101, 111), 3).tolist()
    )


def test_a_window_past_the_end_of_a_shorter_packing():
    long, short = lanes(Instance([6, 5] * 2_000, 10), "nf", "ffd")
    for window in ((3_001, 4_000), (3_990, 4_000)):
        assert len(packings_figure([long, short], window=window).data[0].x) > 0


@pytest.mark.parametrize(
    "make",
    [
        lambda: packings_figure(lanes(NAMED, "ffd", "rbf"), 1),
        lambda: sizes_figure(NAMED),
        lambda: eigenvalue_figure([NAMED], select_validation([NAMED]), 0),
        lambda: radar_figure({MARKUP: 2, "b": 2, "c": 2}, {"ffd": [1, 2, 0]}),
        lambda: tally_figure(MARKUP, {MARKUP: np.array([1])}),
        lambda: bins_figure({MARKUP: 4}, 3),
        lambda: spread_figure(
            [NAMED], select_validation([NAMED]), 0, 300, Marks(np.array([1]), [0]), (np.ones(1), np.ones(1))
        ),
        lambda: curves_figure({"Bins": {MARKUP: (np.arange(3), np.ones((2, 3)))}}),
    ],
)
def test_users_text_stays_text(make):
    content = str(make().to_dict())
    assert "&lt;b&gt;x&lt;/b&gt; &#37;{y}" in content and MARKUP not in content
    Figure(with_type_size(make(), 19).to_dict())  # raises for anything that Plotly does not know


def test_the_other_figures_are_valid_plotly_with_titled_axes():
    others = [
        distribution_figure([EXAMPLE]),
        bins_figure({"FFD": 4}, 3),
        tally_figure("RBF", {"FFD": np.array([1, 0, -1])}),
    ]
    for figure in (*others, lesson_step(7).revealed, lesson_step(8).revealed):
        layout = Figure(figure.to_dict()).layout
        assert layout.xaxis.title.text and layout.yaxis.title.text
