"""The site: the time to write it, its size, and what Chromium loads for the first screen.

`python -m benchmarks.site`
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, expect, sync_playwright

from benchmarks.measuring import data_file, print_table
from tests.browser.driver import ROOT, launch
from tests.browser.static_site import Reader, web_host
from tests.shared import PAPER_FILES, available

RUNS = 3
_LOADED_BYTES = """[...performance.getEntriesByType("navigation"), ...performance.getEntriesByType("resource")]
  .reduce((sum, each) => sum + each.transferSize, 0)"""


def seconds_to_write(output: Path, *flags: str | Path) -> float:
    """The whole command in a new process, with no optimum cached."""
    with tempfile.TemporaryDirectory() as cache:
        command = [sys.executable, "-m", "rbfviz", "site", "--output", output, *flags]
        started = time.perf_counter()
        subprocess.run(
            command, cwd=ROOT, env=os.environ | {"RBFVIZ_CACHE": cache}, check=True, capture_output=True
        )
        return time.perf_counter() - started


def first_screen_bytes(browser: Browser, folder: Path) -> int:
    with web_host(folder) as address:
        reader = Reader(browser, address)
        expect(reader.page.get_by_role("button", name="Start the lesson")).to_be_visible()
        loaded = reader.page.evaluate(_LOADED_BYTES)
        reader.context.close()
    return loaded


def row(browser: Browser, title: str, paths: list[Path]) -> list[str]:
    with tempfile.TemporaryDirectory() as scratch:
        folder, package = Path(scratch) / "site", Path(scratch) / "course.zip"
        seconds_to_write(package, "--scorm", *paths)  # this also compiles any kernel that is not yet
        seconds = median(seconds_to_write(folder, *paths) for _ in range(RUNS))
        sizes = [path.stat().st_size for path in folder.rglob("*") if path.is_file()]
        kilobytes = [f"{size / 1e3:,.0f} kB" for size in (first_screen_bytes(browser, folder), max(sizes))]
        seconds_to_write(page := Path(scratch) / "course.html", *paths)
        wholes = (sum(sizes), package.stat().st_size, page.stat().st_size)
        megabytes = [f"{size / 1e6:.1f} MB" for size in wholes]
    return [title, f"{seconds:.1f} s", *kilobytes, *megabytes]


def main() -> None:
    paper = available([file for files in PAPER_FILES.values() for file in files])
    courses = {"The sample": [], "The paper's instances": list(map(data_file, paper))}
    with sync_playwright() as playwright:
        browser = launch(playwright)
        rows = [row(browser, title, paths) for title, paths in courses.items()]
    print_table(
        ["Data", "Writing", "First screen", "Largest file", "Whole site", "SCORM zip", "One file"], rows
    )


if __name__ == "__main__":
    main()
