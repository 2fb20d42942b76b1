"""A press right after an edit acts on the edited page. `ROUNDS=20` tries each kind of field that often."""

import json
import os
import sys
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

from rbfviz import pack
from rbfviz.sources.samples import sample
from rbfviz.teaching.worksheets import FILES
from rbfviz.teaching.worksheets.order import Order
from rbfviz.ui.settings import SETTINGS
from tests.browser.driver import dashboard

ROUNDS = range(int(os.environ.get("ROUNDS", 2)))
HELD_MS = (0, 60, 0, 150, 0, 400)  # how long the mouse button stays down, in turn
SLOW_PAGE = """
import time
import streamlit as st
from rbfviz.ui.base import components
components.page_style(projector=False)
st.title("Editor")
text = st.text_area("Text")
time.sleep(0.1)
st.text("A line that moves the button down\\n" * (len(text) and int(text.split()[1]) % 2 * 4))
components.download("Save", "text.txt", lambda: text)
"""


def type_into(visitor, label, value):
    box = visitor.page.get_by_label(label, exact=True).locator("visible=true").last
    box.click(click_count=3)
    visitor.page.keyboard.type(str(value))
    return box


def click(visitor, name, turn=0):
    """With the mouse alone: Playwright's own click would wait for the page to stand still."""
    button = visitor.page.get_by_role("button", name=name).first
    button.evaluate("button => button.scrollIntoView({block: 'nearest'})")
    box = button.bounding_box()
    visitor.page.mouse.click(box["x"] + 12, box["y"] + 12, delay=HELD_MS[turn % len(HELD_MS)])


def download(visitor, name, turn):
    with visitor.page.expect_download() as started:
        click(visitor, name, turn)
    return Path(started.value.path()).read_text("utf-8")


def address(visitor):
    return dict(parse_qsl(urlsplit(visitor.page.url).query))


def sheets(file, seed):
    return "".join(FILES[file].write(Order(4, seed, ("ff",))))


def test_a_number_and_the_worksheets(visit):
    lecturer = visit("practice?data=slack&practice=paper&sheet=ff")
    page, saved = lecturer.page, []
    for turn in ROUNDS:
        seed = 8301 + turn
        box = type_into(lecturer, "Seed", seed)
        if turn % 3 == 2:
            lecturer.keys("Enter")
        assert download(lecturer, "Worksheets", turn) == sheets("worksheets.html", seed)
        assert download(lecturer, "Answer key", turn) == sheets("answer-key.html", seed)
        assert f"Seed {seed}." in page.locator("iframe").last.get_attribute("srcdoc")
        assert str(seed) not in page.url
        click(lecturer, "New set", turn)
        key = download(lecturer, "Answer key", turn)
        assert key == sheets("answer-key.html", int(box.input_value())) != sheets("answer-key.html", seed)
    seed = box.input_value()
    lecturer.reload()
    expect(box).to_have_value(seed)

    page.on("download", saved.append)
    type_into(lecturer, "Seed", 12345678901)
    click(lecturer, "Answer key")
    refusal = page.get_by_role("alert").filter(has_text="4294967295")
    expect(box).to_be_focused()
    assert refusal.bounding_box()["width"] > 100 and not saved


def test_a_number_or_a_text_and_next(visit):
    student = visit("lab?data=slack")
    for turn in ROUNDS:
        type_into(student, "Your own seed, such as your seat’s number", 100 + turn)
        click(student, "Next", turn)
        student.shows("Lab 1 of")
        assert address(student) == {"data": "slack", "seed": str(100 + turn), "station": "first-fit"}
        student.press("Back")
    student.open("lab?data=slack&station=trap")
    for turn in ROUNDS:
        type_into(student, "My slack", f"smallest / {3 + turn}")
        click(student, "Next", turn)
        student.shows("what you found")
        assert f"My slack: smallest / {3 + turn}\n" in student.text
        student.press("Back")


def test_a_number_and_the_lesson_s_next_or_the_clicker(visit):
    lecturer = visit("lesson?data=slack")
    start = address(lecturer)
    moved = address(lecturer.press("Next"))
    lecturer.press("Back")
    assert moved != start == address(lecturer)
    for turn in ROUNDS:
        for seed, uses_clicker in ((100 + turn, False), (200 + turn, True)):
            type_into(lecturer, "Seed", seed)
            if uses_clicker:
                lecturer.keys("PageDown")
            else:
                click(lecturer, "Next", turn)
            lecturer.page.wait_for_url(lambda _, seed=seed: address(lecturer) == moved | {"seed": str(seed)})
            assert address(lecturer.settle().press("Back")) == start | {"seed": str(seed)}


def test_a_slider_and_a_download(visit):
    visitor = visit("packings?data=slack&instance=1&show=rbf&omega=0")
    slider, track = visitor.page.get_by_role("slider", name="ω"), visitor.page.locator(".stSlider").first
    before = pack(sample("slack")[0], "rbf", omega=0).bins
    for turn in ROUNDS:
        if turn % 4 == 1:
            slider.press("End")
        elif turn % 4 == 3:
            slider.press("Home")
        else:
            track.scroll_into_view_if_needed()
            box = track.get_by_role("group").bounding_box()
            visitor.page.mouse.click(box["x"] + box["width"] * 0.45, box["y"] + box["height"] / 2)
        (saved,) = json.loads(download(visitor, "JSON", turn))["packings"]
        assert (
            saved["bins"] == pack(sample("slack")[0], "rbf", omega=float(slider.input_value())).bins != before
        )
        before = saved["bins"]


def test_a_box_in_a_popover_and_a_button_outside(visit):
    visitor = visit("training?data=slack&episodes=20")
    for turn in ROUNDS:
        visitor.press("All parameters").tick("Instances")
        type_into(visitor, SETTINGS["k"].label, k := 2 + turn % 7)
        click(visitor, "Pin this run", turn)
        expect(visitor.page.get_by_role("button", name="Unpin")).to_be_visible()
        link = address(visitor.settle())
        assert (link["k"], link["pinned"]) == (str(k), f"seed:0,k:{k},episodes:20")
        visitor.press("Unpin")


def test_a_text_area_and_a_download(visit, tmp_path):
    """On a page of its own, which takes its time to draw."""
    (tmp_path / "app.py").write_text(SLOW_PAGE)
    command = [sys.executable, "-m", "streamlit", "run", tmp_path / "app.py", "--server.headless=true"]
    with dashboard([*command, "--server.port"]) as server:
        visitor = visit(url=server.url)
        for turn in ROUNDS:
            type_into(visitor, "Text", text := f"Round {turn}")
            assert download(visitor, "Save", turn) == text


def test_the_lesson_s_editor_and_its_download(visit):
    lecturer = visit("lesson?data=slack&editing=1")
    box = lecturer.page.get_by_label("The lesson's text")
    box.fill("# Mine\n\n## First\n")
    for turn in ROUNDS:
        box.press("Control+End")
        lecturer.page.keyboard.type(f"Round {turn}. ")
        assert download(lecturer, "Download", turn).strip() == box.input_value().strip()
        assert box.input_value().endswith(f"Round {turn}. ")
