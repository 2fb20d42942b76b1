"""In real Chromium: the start of the dashboard, and the players' speed and size."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import Any

from playwright.sync_api import sync_playwright

from benchmarks.measuring import print_table
from tests.browser.driver import Visit, dashboard, launch

PLAYERS = {
    "Fit rule": "steps",
    "Fit rule, 500 items": "steps?instance=4",
    "Search": "steps?player=search",
    "Episode": "steps?player=episode",
    "Training run": "training",
    "Training run, policy": "training?agent=policy",
    "Race": "steps?player=race",
}
# One step for each screen frame. A step's time runs from the click until the browser has painted it.
_MEASURE = """async scrub => {
  const painted = () => new Promise(done => requestAnimationFrame(() => setTimeout(done)));
  const times = [], steps = Number(scrub.max) + 1, frames = 120;
  for (let frame = 0; frame < frames; frame++) {
    const started = performance.now();
    scrub.value = steps > frames ? Math.floor(frame * steps / frames) : frame % steps;
    scrub.dispatchEvent(new Event("input"));
    await painted();
    times.push(performance.now() - started);
  }
  return times.sort((a, b) => a - b);
}"""
_COMPILE = "import timeit; from rbfviz import warm_up; print(timeit.timeit(warm_up.run, number=1))"
_BARE_PAGE = (
    "import streamlit as st, plotly.graph_objects as go; st.plotly_chart(go.Figure(go.Bar(y=[1, 2])))"
)


def first_chart(browser: Any, command: list[str] | None = None, compiled: bool = True) -> str:
    """From starting the server to a chart in a tab that is already open, with nothing cached in it."""
    times = []
    for _ in range(5):
        with tempfile.TemporaryDirectory() as empty:
            visit, started = Visit(browser, ""), time.perf_counter()
            with dashboard(command, **({} if compiled else {"NUMBA_CACHE_DIR": empty})) as server:
                visit.page.goto(server.url)
                visit.page.locator(".barlayer .point").first.wait_for()
                times.append(time.perf_counter() - started)
                visit.context.close()
    return f"{median(times):.1f} s ({min(times):.1f} to {max(times):.1f})"


def starts(browser: Any) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        bare = f"{scratch}/bare.py"
        Path(bare).write_text(_BARE_PAGE)
        command = [sys.executable, "-m", "streamlit", "run", bare, "--server.headless=true", "--server.port"]
        rows = [
            [
                "Start to the first chart, kernels not yet compiled",
                first_chart(browser, compiled=False),
            ],
            ["Start to the first chart, later", first_chart(browser)],
            ["For scale: a Streamlit page with one chart and nothing else", first_chart(browser, command)],
        ]
        for title in ("Compiling all kernels, once", "Loading them, later"):
            seconds = subprocess.check_output(
                ["env", f"NUMBA_CACHE_DIR={scratch}/b", sys.executable, "-c", _COMPILE]
            )
            rows.append([title, f"{float(seconds):.1f} s"])
    print_table(["Work", "Time"], rows)


def players(browser: Any) -> None:
    rows = []
    with dashboard() as server:
        for title, path in PLAYERS.items():
            visit, sizes = Visit(browser, server.url), [0]
            visit.page.on(
                "websocket",
                lambda socket, sizes=sizes: socket.on("framereceived", lambda data: sizes.append(len(data))),
            )
            times = visit.open(path).page.locator(".scrub").evaluate(_MEASURE)
            speed = [f"{1000 * len(times) / sum(times):.0f}", f"{times[len(times) * 95 // 100]:.0f} ms"]
            rows.append([title, *speed, f"{max(sizes) / 1000:.0f} kB"])
            visit.context.close()
    print_table(["Player", "Frames a second", "A step, 95th percentile", "Sent"], rows)


if __name__ == "__main__":
    with sync_playwright() as playwright:
        chromium = launch(playwright)
        starts(chromium)
        players(chromium)
