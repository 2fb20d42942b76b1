"""In real Chromium: the start of the dashboard, each page's first result, and the players' speed and size.

`python -m benchmarks.browser [starts] [pages] [players]` runs only the parts named.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import Any

import psutil
from playwright.sync_api import sync_playwright

from benchmarks.measuring import data_file, print_table
from rbfviz.teaching.lab import STATIONS
from rbfviz.ui.settings import SETTINGS
from rbfviz.ui.shell import PAGES, TABS
from tests.browser.driver import Visit, dashboard, launch
from tests.shared import PAPER_FILES, available

PLAYERS = {
    "Fit rule": "steps",
    "Fit rule, 500 items": "steps?data=bin1&instance=4",
    "Search": "steps?data=slack&player=search",
    "Episode": "steps?data=slack&player=episode",
    "Training run": "training",
    "Training run, policy": "training?data=slack&agent=policy",
    "Two training runs, like Bin1data": "training?data=bin1&mean_rate=1&pinned=seed:0",
    "Two policy runs, like Bin1data": "training?data=bin1&agent=policy&seed=1&pinned=seed:0",
    "Race": "steps?data=slack&player=race",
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
_CHART = ".main-svg .trace"
_ANY_RESULT = f"{_CHART}, .player svg, .game, .bins, td"
# From a click in the menu: the seconds until the new page shows a result, and until nothing is pending.
_WAIT = """async (link, result) => {
  const all = selector => [...document.querySelectorAll(`[data-testid="stMain"] :is(${selector})`)];
  const heading = () => all("h1")[0]?.innerText, before = heading();
  const isNew = element => !element.closest('[data-stale="true"]');
  const hasResult = () => heading() !== before && all("*").some(
    element => (element.matches(result) || element.shadowRoot?.querySelector(result)) && isNew(element));
  const isWhole = () => !all('[class*="st-key-working-"]').length
    && document.querySelector('[data-test-script-state="notRunning"]');
  const started = performance.now(), times = [];
  link.click();
  for (const holds of [hasResult, isWhole]) {
    while (!holds()) {
      if (performance.now() - started > 300_000) throw new Error("no result in five minutes");
      await new Promise(done => setTimeout(done, 40));
    }
    times.push((performance.now() - started) / 1000);
  }
  return times;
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
            variables = os.environ | {"NUMBA_CACHE_DIR": f"{scratch}/kernels"}
            seconds = subprocess.check_output([sys.executable, "-c", _COMPILE], env=variables)
            rows.append([title, f"{float(seconds):.1f} s"])
    print_table(["Work", "Time"], rows)


def first_result(
    browser: Any, page: str, query: str = "", result: str = _ANY_RESULT, **environment: str
) -> list[str]:
    """On a fresh server that has loaded its kernels and shown one other page, but has no result or optimum."""
    with dashboard(**environment) as server:
        other = next((tabs[0] for tabs in TABS if page in tabs[1:]), "data" if page == "home" else "")
        visit = Visit(browser, server.url).open(f"{other}?{query}")
        process = psutil.Process(server.process.pid)
        while process.cpu_percent(interval=3) > 3:
            pass
        link = visit.page.locator(":is(.st-key-menu, .st-key-tabs) a", has_text=PAGES[page].title).first
        times = link.evaluate(_WAIT, result)
        visit.settle().context.close()
    return [f"{seconds:.1f} s" for seconds in times]


def pages(browser: Any) -> None:
    header = ["First result", "All of it"]
    queries = {"lab": f"station={next(iter(STATIONS))}"}  # its start is only a list
    rows = [[page.title, *first_result(browser, name, queries.get(name, ""))] for name, page in PAGES.items()]
    print_table(["Page", *header], rows)
    # An experiment's table fills from its first row, but only the chart compares two methods.
    rows = [
        [title, *first_result(browser, "experiments", f"data=slack&experiment={name}", _CHART)]
        for name, title in SETTINGS["experiment"].options.items()
    ]
    with tempfile.TemporaryDirectory() as cache:
        (fetched := Path(cache, "benchmarks")).mkdir()
        for file in available([file for files in PAPER_FILES.values() for file in files]):
            shutil.copy(data_file(file), fetched)
        rows.append(["Reproduce, the real sets", *first_result(browser, "reproduce", RBFVIZ_CACHE=cache)])
    print_table(["Study", *header], rows)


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
    parts = {"starts": starts, "pages": pages, "players": players}
    with sync_playwright() as playwright:
        chromium = launch(playwright)
        for part in sys.argv[1:] or parts:
            parts[part](chromium)
