"""A lesson of one's own: the time to its preview and to its slides, and what a phone first loads of it.

`python -m benchmarks.lesson [--edits N]`
"""

import argparse
import io
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import numpy as np
from PIL import Image
from playwright.sync_api import Browser, expect, sync_playwright

from benchmarks.measuring import print_table
from rbfviz.teaching.lesson import plan
from tests.browser.driver import PHONE, ROOT, Visit, dashboard, free_port, launch

OWN_STEP = "\n## Our depot\n![A photograph](depot.jpg)\n\nEach lorry holds $C = \\sum_i w_i$ tonnes. "
_LOADED_BYTES = "performance.getEntries().reduce((sum, each) => sum + (each.transferSize ?? 0), 0)"

# Types a word at the end of the text. Gives the seconds until the preview has been drawn with it.
_TYPE = """async (box, word) => {
  const hosts = [...document.querySelectorAll("*")].map((each) => each.shadowRoot);
  const preview = hosts.map((root) => root?.querySelector(".preview")).find(Boolean);
  const frame = () => new Promise(requestAnimationFrame);
  const began = performance.now();
  box.focus();
  box.setSelectionRange(box.value.length, box.value.length);
  document.execCommand("insertText", false, word);
  while (!preview.textContent.includes(word.trim())) await frame();
  await frame();
  return (performance.now() - began) / 1000;
}"""


def photograph() -> bytes:
    """As large as a phone's, and with grain, so that it does not shrink to nothing."""
    grain = np.random.default_rng(0).integers(0, 256, (300, 400, 3), dtype=np.uint8)
    Image.fromarray(grain).resize((4000, 3000)).save(file := io.BytesIO(), "JPEG", quality=90)
    return file.getvalue()


def preview_row(lecturer: Visit, edits: int) -> list[str]:
    lecturer.open("lesson?data=slack&editing=1")
    expect(lecturer.page.locator(".preview .sheet").first).to_be_visible()
    box, seconds = lecturer.page.get_by_label("The lesson's text"), []
    for number in range(edits + 1):
        seconds.append(box.evaluate(_TYPE, f"word{number}x "))
        lecturer.settle()
    typical, worst = median(seconds[1:]), max(seconds[1:])  # the first also brings the step into view
    return [
        f"From an edit to its preview, of {edits}",
        f"median {typical:.2f} s, most {worst:.2f} s",
        "0.5 s",
    ]


def phone_row(lecturer: Visit, browser: Browser, port: int) -> list[str]:
    lecturer.open("lesson?data=slack&step=our-depot").press("Invite the class").shows("0 joined")
    lecturer.keys("PageDown").settle()
    phone = Visit(browser, f"http://localhost:{port}", PHONE)
    phone.page.goto(phone.url)
    expect(phone.page.locator("main")).to_contain_text("Each lorry holds")
    return [
        "A phone's first load, on that slide",
        f"{phone.page.evaluate(_LOADED_BYTES) / 1e3:.0f} kB",
        "150 kB",
    ]


def slides_row(browser: Browser, lesson: Path) -> list[str]:
    """The whole command in a new process with no optimum cached, and then Chromium."""
    output = lesson.with_name("slides.html")
    command = [
        sys.executable,
        "-m",
        "rbfviz",
        "slides",
        "--lesson",
        str(lesson),
        "--answers",
        "--output",
        str(output),
    ]
    with tempfile.TemporaryDirectory() as cache:
        began = time.perf_counter()
        subprocess.run(
            command, cwd=ROOT, env=os.environ | {"RBFVIZ_CACHE": cache}, check=True, capture_output=True
        )
    written, page = time.perf_counter(), browser.new_page()
    page.goto(output.as_uri())
    pages = page.locator(".sheet").count()
    took = f"written in {written - began:.1f} s, drawn in {time.perf_counter() - written:.1f} s"
    return [f"The slides, {pages} pages", took, "10 s"]


def main(edits: int) -> None:
    port = free_port()
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        lesson, browser = Path(folder) / "lesson.md", launch(playwright, "--disable-gpu")
        lesson.write_text(plan("long").text + OWN_STEP, "utf-8")
        lesson.with_name("depot.jpg").write_bytes(photograph())
        with dashboard(RBFVIZ_LESSON=str(lesson), RBFVIZ_LIVE_ADDRESS=f"127.0.0.1:{port}") as server:
            lecturer = Visit(browser, server.url)
            rows = [preview_row(lecturer, edits), phone_row(lecturer, browser, port)]
        rows.append(slides_row(browser, lesson))
    print_table(["The long plan, and a slide with a photograph", "Measured", "Aim"], rows)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edits", type=int, default=20)
    main(parser.parse_args().edits)
