"""A hundred students at once on the real server, on localhost, beside each of them alone.

Each has their own seed, exercise and formulas. They arrive within 3 s, upload Bin1data, and walk the pages with
a pause of 3 to 9 s after each step. The server starts with no optima cached, and every round brings new visitors.
With `--release`, an earlier release has a round after our first, and its lone visitors alternate with ours.
"""

import argparse
import asyncio
import hashlib
import random
import sys
import time
from collections import Counter
from collections.abc import Awaitable, Callable
from contextlib import ExitStack, suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
import psutil
from streamlit.dataframe_util import convert_arrow_bytes_to_pandas_df

from benchmarks.measuring import data_file, print_table
from benchmarks.protocol_visitor import PageError, ProtocolVisitor
from rbfviz.teaching.practice import EXERCISES
from tests.browser.driver import ROOT, Server, classroom, dashboard

PAUSE_SECONDS = (3, 9)
QUICK_SECONDS = 2
ALONE_ON_THE_RELEASE = 16


class Step(NamedTuple):
    act: Callable[[], Awaitable[None]]
    mark: str  # a text or an element's key that is on the page only once its result is


def steps(visitor: ProtocolVisitor, seed: int) -> dict[str, Step]:
    own = 0.3 + seed / 10_000  # so that no formula is another visitor's, and in the cache
    slack = f"{own:.4f} * smallest if spare > smallest else 0"
    score = f"item - room if room - item < 3 or room - item > {own:.4f} * capacity else -capacity"
    upload = partial(visitor.upload, "bin1data.zip", data_file("bin1data.zip").read_bytes())
    return {
        "home": Step(partial(visitor.open, ""), "three stages"),
        "data": Step(partial(visitor.open, "data"), "chart-Size distribution"),
        "upload": Step(upload, "720 instances"),
        "map": Step(partial(visitor.open, "map"), "chart-Packed both ways"),
        "eigenvalues": Step(partial(visitor.open, "eigenvalues"), "Validation set:"),
        "training": Step(partial(visitor.open, "training"), "player"),
        "training slider": Step(
            partial(
                visitor.enter, "widget-learning_rate", double_array_value={"data": [0.2 + seed % 9 / 20]}
            ),
            "player",
        ),
        "packings": Step(partial(visitor.open, "packings"), "chart-Packings"),
        "compare": Step(partial(visitor.open, "compare"), "chart-Wins and losses"),
        "practice": Step(partial(visitor.open, "practice"), "practice_exercise"),
        "another exercise": Step(
            partial(visitor.trigger, "practice_exercise", "another"), "practice_exercise"
        ),
        "own rule": Step(partial(visitor.open, "rule"), "chart-Packings"),
        "slack formula": Step(partial(visitor.enter, "widget-slack", string_value=slack), "chart-Packings"),
        "fit rule": Step(
            partial(visitor.enter, "widget-own", string_array_value={"data": ["A fit rule"]}),
            "chart-Packings",
        ),
        "fit formula": Step(partial(visitor.enter, "widget-score", string_value=score), "chart-Packings"),
    }


@dataclass
class Walk:
    """One visitor's record, by step. An error ends the walk."""

    steps: list[str]
    waits: dict[str, float] = field(default_factory=dict)
    server_seconds: dict[str, float] = field(default_factory=dict)  # of a visitor who is alone
    results: dict[str, str] = field(default_factory=dict)
    error: str = ""


async def walk(server: Server, seed: int, paced: bool) -> Walk:
    chance = random.Random(seed)
    visitor = ProtocolVisitor(server.url, f"seed={seed}&exercise={list(EXERCISES)[seed % len(EXERCISES)]}")
    planned = steps(visitor, seed)
    record = Walk(list(planned))
    await asyncio.sleep(chance.uniform(0, PAUSE_SECONDS[0]) * paced)
    try:
        async with visitor:
            for name, step in planned.items():
                started, used = time.perf_counter(), 0 if paced else processor_seconds(server)
                await step.act()
                await visitor.until(step.mark)
                record.waits[name] = time.perf_counter() - started
                await asyncio.gather(
                    visitor.until_idle(), asyncio.sleep(chance.uniform(*PAUSE_SECONDS) * paced)
                )
                if not paced:
                    record.server_seconds[name] = processor_seconds(server) - used
                digest = digest_of_results(visitor)
                if digest in record.results.values():
                    raise PageError("the page did not change")
                record.results[name] = digest
    except Exception as error:  # counted, and the others go on
        record.error = f"{record.steps[len(record.results)]}: {error!r}"
    return record


def summed(server: Server, measure: Callable[[psutil.Process], float]) -> float:
    """Over all of the server's processes, the proxy among them."""
    parent, total = psutil.Process(server.process.pid), 0.0
    for process in [parent, *parent.children(recursive=True)]:
        with suppress(psutil.NoSuchProcess):
            total += measure(process)
    return total


def processor_seconds(server: Server) -> float:
    return summed(server, lambda process: sum(process.cpu_times()[:4]))  # with children that have ended


def digest_of_results(visitor: ProtocolVisitor) -> str:
    """Of the page's charts, players, exercise and tables, but for the measured times."""
    seen = [chart.spec for chart in visitor.shown("plotly_chart")]
    for component in filter(None, map(visitor.with_key, ("player", "practice_exercise", "slack_map"))):
        seen.append(component.json or component.mixed.json or component.bytes.decode())
    for table in visitor.shown("table"):
        frame = convert_arrow_bytes_to_pandas_df(table.arrow_data.data)
        seen.append(frame.drop(columns="Time, ms", errors="ignore").to_csv())
    return hashlib.sha256("\n".join(seen).encode()).hexdigest()


async def one_round(name: str, server: Server, seeds: range) -> list[Walk]:
    started, used, peak = time.perf_counter(), processor_seconds(server), 0.0
    walks = asyncio.gather(*(walk(server, seed, paced=True) for seed in seeds))
    while not walks.done():
        peak = max(peak, summed(server, lambda process: process.memory_info().rss))
        await asyncio.sleep(1)
    done = walks.result()
    print(
        f"{name}, visitors {seeds[0]} to {seeds[-1]}: peak memory {peak / 1e6:.0f} MB, "
        f"{share_quick(waits_of(done)):.1%} under {QUICK_SECONDS} s, "
        f"Training's median {np.median(waits_of(done, 'training')):.1f} s, "
        f"{sum(bool(each.error) for each in done)} errors, "
        f"{processor_seconds(server) - used:.0f} processor seconds in {time.perf_counter() - started:.0f} s",
        flush=True,
    )
    return done


async def lecturer_opens(server: Server) -> None:
    """And waits until the server has loaded its kernels and is idle."""
    async with ProtocolVisitor(server.url, "") as lecturer:
        await lecturer.open("play")
        await lecturer.until("as few bins")
    used = -1.0
    while processor_seconds(server) - used > 0.1:
        used = processor_seconds(server)
        await asyncio.sleep(1)


def waits_of(walks: list[Walk], only: str = "") -> list[float]:
    """A step that was never reached counts as an endless wait."""
    return [each.waits.get(step, np.inf) for each in walks for step in each.steps if only in ("", step)]


def share_quick(waits: list[float]) -> float:
    return float(np.mean(np.array(waits) < QUICK_SECONDS))


def milliseconds(alone: list[Walk], step: str) -> float:
    """Of one step, or else of the whole walk. The first visitor is left out, who fills the caches that all share."""
    costs = [cost for each in alone[1:] for name, cost in each.server_seconds.items() if step in ("", name)]
    return 1000 * sum(costs) / len(alone[1:])


def print_waits(together: list[Walk], alone: list[Walk], alone_before: list[Walk]) -> None:
    rows = []
    for step in [*alone[0].steps, ""]:
        waits = waits_of(together, step)
        before = f"{milliseconds(alone_before, step):.0f} ms" if alone_before else "–"
        cost = f"{milliseconds(alone[: len(alone_before) or None], step):.0f} ms"
        times = np.median(waits_of(alone, step)), *np.percentile(waits, [50, 95], method="nearest")
        rows.append(
            [step or "all", before, cost, *(f"{each:.2f} s" for each in times), f"{share_quick(waits):.1%}"]
        )
    alone_titles = ["Alone, the release's processor time", "Ours", "Alone, median"]
    together_titles = ["Together, median", "95th percentile", f"Under {QUICK_SECONDS} s"]
    print_table(["Step", *alone_titles, *together_titles], rows)


async def one_by_one(count: int, release: Path | None) -> tuple[list[Walk], list[Walk]]:
    """Lone visitors on `streamlit run app.py`: ours, and the release's."""
    ours, theirs = [], []
    with ExitStack() as running:
        servers = [running.enter_context(dashboard(folder=each)) for each in filter(None, (ROOT, release))]
        await asyncio.gather(*map(lecturer_opens, servers))
        for seed in range(1, count + 1):
            ours.append(await walk(servers[0], seed, paced=False))
            if release and seed <= ALONE_ON_THE_RELEASE:
                theirs.append(await walk(servers[1], seed, paced=False))
    return ours, theirs


async def main(visitors: int, rounds: int, workers: int, lone: int, release: Path | None) -> bool:
    """Whether all went without an error, and with the results of a lone run."""
    together = []
    with dashboard(classroom(workers)) as server:
        await lecturer_opens(server)
        for first in range(1, visitors * rounds, visitors):
            seeds = range(first, first + visitors)
            together += await one_round(f"{workers} workers", server, seeds)
            if release and first == 1:
                with dashboard(folder=release) as earlier:
                    await lecturer_opens(earlier)
                    await one_round("The release", earlier, seeds)
        tracebacks = server.log.read_text().count("Traceback")
    alone, alone_before = await one_by_one(min(lone, visitors), release)

    print_waits(together, alone, alone_before)
    errors = Counter(each.error for each in together + alone + alone_before if each.error)
    print(
        f"\n{len(waits_of(together)):,} interactions, {errors.total()} errors, {tracebacks} tracebacks in the log."
    )
    for error, count in errors.most_common(5):
        print(f"  {count} × {error}")
    differences = [
        [
            step
            for step in lone.steps
            if step not in lone.results or each.results.get(step) != lone.results[step]
        ]
        for each, lone in zip(together[: len(alone)], alone, strict=True)
    ]
    print(f"{differences.count([])} of the first {len(alone)} visitors saw exactly what they see alone.")
    for step, count in Counter(sum(differences, [])).items():
        print(f"  {count} differed at {step}")
    return not (errors or tracebacks or any(differences))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--visitors", type=int, default=100, choices=range(2, 201), metavar="2-200")
    parser.add_argument("--rounds", type=int, default=5, choices=range(1, 21), metavar="1-20")
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument(
        "--lone",
        type=int,
        default=100,
        choices=range(2, 201),
        metavar="2-200",
        help="how many also walk alone",
    )
    parser.add_argument("--release", type=Path, metavar="FOLDER", help="a checkout of an earlier release")
    sys.exit(not asyncio.run(main(**vars(parser.parse_args()))))
