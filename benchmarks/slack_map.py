"""How soon the Map page and Training's sliders answer in Chromium, on a server whose kernels are warm.

Every round has seeds of its own, so nothing that is timed comes from a cache. A time runs from the release of the
mouse button to the frame that shows the result. `--worst` instead lists where the learned algorithms do worst.
"""

import argparse
from collections import defaultdict
from itertools import product
from typing import Any

import numpy as np
import psutil
from playwright.sync_api import sync_playwright

from benchmarks.measuring import print_table
from rbfviz.algorithms import PackOptions
from rbfviz.studies.slack_map import CELLS, Cell, map_so_far, no_bins_yet
from tests.browser.driver import Visit, dashboard, launch

TARGETS = {
    "A coarse map": 1.0,
    "The full map": 4.0,
    "A cell's instance": 0.5,
    "The full map for a new ω": 4.0,
    "A Training slider's effect": 0.7,
}
_COARSE = sum(cell.is_coarse for cell in CELLS)

# Watches every frame from the next release of the button on, and notes when each condition first holds.
_WATCH = """(conditions) => {
  const inside = (key, part) =>
    [...document.querySelectorAll(`.st-key-${key} *`)].find((each) => each.shadowRoot)?.shadowRoot.querySelector(part);
  const read = () => ({
    packed: Number(inside("slack_map", ".stage")?.dataset.packed ?? 0),
    map: inside("slack_map", ".stage svg > g")?.innerHTML,
    why: document.querySelector(".js-plotly-plot .scatterlayer")?.innerHTML,
    player: inside("player", ".stage svg")?.textContent,
  });
  const [before, tests] = [read(), conditions.map((each) => new Function("now", "before", `return ${each}`))];
  window.times = new Promise((resolve) => addEventListener("pointerup", ({ timeStamp }) => {
    const times = tests.map(() => null);
    const look = () => {
      const now = read();
      tests.forEach((holds, at) => (times[at] ??= holds(now, before) ? (performance.now() - timeStamp) / 1000 : null));
      if (times.includes(null)) requestAnimationFrame(look);
      else resolve(times);
    };
    look();
  }, { once: true, capture: true }));
}"""


def timed_click(visit: Visit, target: Any, *conditions: str, share: float = 0.5) -> list[float]:
    """Clicks `share` of the way across the target. Each condition is JavaScript on `now` and `before`."""
    visit.page.evaluate(_WATCH, conditions)
    box = target.bounding_box()
    visit.page.mouse.click(box["x"] + share * box["width"], box["y"] + box["height"] / 2)
    times = visit.page.evaluate("window.times")
    visit.settle()
    return times


def track_of(visit: Visit, setting: str) -> Any:
    return visit.page.locator(f'[class*="st-key-widget-{setting}"] [data-orientation="horizontal"]').last


def one_round(visit: Visit, seed: int) -> list[float]:
    page, whole = visit.open(f"?data=slack&seed={seed}&map_seed={seed}").page, f"now.packed === {len(CELLS)}"
    times = timed_click(
        visit, page.locator(".st-key-menu a", has_text="Map"), f"now.packed >= {_COARSE}", whole
    )
    cell = page.locator(f'[data-cell="{CELLS.index(Cell(16, 56))}"]').first
    times += timed_click(visit, cell, "now.why && now.why !== before.why")
    times += timed_click(visit, track_of(visit, "omega"), f"{whole} && now.map !== before.map", share=0.4)
    visit.go("Training")
    return times + timed_click(
        visit, track_of(visit, "learning_rate"), "now.player && now.player !== before.player"
    )


def speed(rounds: int) -> None:
    times = defaultdict(list)
    with dashboard() as server, sync_playwright() as playwright:
        visit = Visit(launch(playwright), server.url).open("packings")  # which waits for every kernel
        while psutil.Process(server.process.pid).cpu_percent(interval=1) > 5:
            pass
        for seed in range(1, rounds + 1):
            for name, seconds in zip(TARGETS, one_round(visit, seed), strict=True):
                times[name].append(seconds)
    rows = [
        [name, f"{target} s", f"{np.median(times[name]):.2f} s", f"{max(times[name]):.2f} s"]
        for name, target in TARGETS.items()
    ]
    print_table(["In Chromium", "Target", f"Median of {rounds}", "Slowest"], rows)


def worst() -> None:
    """Cells are chosen on half of their instances and judged on the rest, or the worst would be the unluckiest."""
    tables: dict[str, Any] = defaultdict(no_bins_yet)
    rows = []
    for algorithm, against in product(("rbf", "pretrained", "priced"), ("mbs-prime", "optimal")):
        *_, found = map_so_far(
            algorithm, against, PackOptions(time_limit=2), None, lambda each: tables[each.name]
        )
        halves = zip(np.hsplit(found.saved, 2), np.hsplit(found.against_bins, 2), strict=True)
        chosen, judged = (-100 * saved.sum(axis=1) / bins.sum(axis=1) for saved, bins in halves)
        cells = (
            f"{CELLS[at].smallest}-{CELLS[at].largest}: {judged[at]:+.1f}%" for at in (-chosen).argsort()[:10]
        )
        extra = f"{-100 * found.saved.sum() / found.against_bins.sum():+.2f}%"
        rows.append([algorithm, against, extra, (found.verdicts < 0).sum(), "; ".join(cells)])
    print_table(
        ["Algorithm", "Against", "Extra bins", "Cells lost", "The worst, by sizes in % of a bin"], rows
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--worst", action="store_true")
    arguments = parser.parse_args()
    if arguments.worst:
        worst()
    else:
        speed(arguments.rounds)
