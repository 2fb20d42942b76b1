"""Work outlives a reload, a second tab, a sleep and a restart, over plain HTTP, or the page says it has not."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

import pytest
import segno
from playwright.sync_api import expect

from benchmarks.protocol_visitor import ProtocolVisitor
from rbfviz import web
from tests.browser.driver import PROJECTOR, ROOM, classroom, dashboard, free_port

PARTS = ("parts.txt", b"7 6 4 3 5")  # no capacity, so the page must ask
FOUR = ("four.txt", b"capacity: 10\nsizes: 7 6 4 3")
THREE = ("three.txt", b"capacity: 10\nsizes: 7 6 3")
LOST = "cannot be shown"


@pytest.fixture
def room(server):
    return server.url.replace("localhost", ROOM)


def seed_of(visit):
    return visit.page.get_by_label("Seed", exact=True).input_value()


def test_a_reload_a_second_tab_and_a_link_lose_nothing_and_copy_works(visit, room):
    lecturer = visit("data", room, viewport=PROJECTOR).upload(PARTS).reload().shows("parts.txt")
    assert lecturer.page.evaluate("!isSecureContext")
    lecturer.fill("Capacity", 10).shows("1 instance, 5 items").fill("Seed", 7)
    assert seed_of(lecturer.reload().shows("1 instance, 5 items")) == "7"

    tabs = lecturer.go("Practice").page.locator(".st-key-tabs")
    entry = tabs.get_by_role("link", name="Step through").get_attribute("href")
    assert seed_of(lecturer.new_tab().open(entry).shows("5 items to pack into bins of 10")) == "7"
    assert seed_of(lecturer.new_tab().open("data").shows("1 instance, 5 items")) == "7"

    lecturer.open("lesson?step=2").open("data?k=3").shows("144 instances").shows("not your own data")
    lecturer.press("Use my data and settings").shows("1 instance, 5 items")
    assert "seed=7" in lecturer.page.url and "k=3" in lecturer.page.url
    lecturer.open("data?data=teaching").choose("Dataset", "parts.txt").shows("1 instance, 5 items")

    lecturer.press("Share").press("Copy")
    expect(lecturer.page.get_by_role("img", name="QR code")).to_be_in_viewport(ratio=1)
    expect(lecturer.page.get_by_role("img", name="QR code")).to_have_attribute(
        "src", segno.make_qr(lecturer.page.url).svg_data_uri(light="#fff")
    )
    lecturer.keys("Escape").tick("Type or paste").page.get_by_label("Sizes, typed or pasted").fill("")
    expect(lecturer.keys("Control+v").page.get_by_label("Sizes, typed or pasted")).to_have_value(
        lecturer.page.url
    )


def test_a_restart_or_a_sleep_loses_neither_the_work_nor_the_next_click_nor_the_next_upload(visit, room):
    port = free_port()
    lecturer = visit(None, f"http://{ROOM}:{port}")
    old_box = lecturer.page.get_by_role("button", name="Remove four.txt")  # it goes with its session
    with dashboard(classroom(1), port=port):
        lecturer.open("data").upload(FOUR).shows("4 items").fill("Seed", 7)
        expect(old_box).to_be_visible()
    with dashboard(classroom(1), port=port, STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL="1") as again:
        expect(old_box).to_have_count(0)
        assert seed_of(lecturer.shows("1 instance, 4 items")) == "7"
        assert "seed=8" in lecturer.fill("Seed", 8).shows("1 instance, 4 items").page.url
        lecturer.upload(THREE).shows("1 instance, 3 items").upload(FOUR).shows("2 instances, 7 items")

        lecturer.context.set_offline(True)
        lecturer.page.evaluate("socket.close()")
        lecturer.page.wait_for_timeout(2_000)
        lecturer.context.set_offline(False)
        expect(old_box).to_have_count(0)
        assert seed_of(lecturer.shows("2 instances, 7 items")) == "8"
        assert "Traceback" not in again.log.read_text()

        lecturer.url = room  # another port of the same host, which has a cookie of its own
        assert "kept=" not in lecturer.open("").page.url


def test_back_undoes_the_last_change_of_view(visit):
    student = visit("data").upload(FOUR).shows("4 items").fill("Seed", 7).go("Step through")
    student.go("Data").upload(THREE).shows("1 instance, 3 items")
    student.back().shows("1 instance, 4 items").back().shows("4 items to pack")
    assert seed_of(student.back().shows("Practice: First fit").back().shows("1 instance, 4 items")) == "7"
    assert seed_of(student.back()) == "0"
    student.back().shows("100 instances").page.go_forward()
    student.shows("1 instance, 4 items")


def test_what_is_forgotten_or_another_s_is_said_to_be_missing_until_the_visitor_acts(visit):
    owner = visit("data").upload(FOUR).shows("Kept in this browser")
    address = owner.page.url.split("/")[-1]

    other = visit("data").upload(THREE).shows("3 items").open(address).shows(LOST)
    assert "four.txt" not in other.page.content() and "3 items" not in other.text
    assert LOST in other.fill("Seed", 3).go("Home").reload().shows(LOST).text
    assert LOST not in other.press("Go on with the sample").text

    assert "four.txt" not in owner.press("Forget my files").shows("100 instances").page.content()
    owner.open(address).shows(LOST).upload(FOUR).shows("4 items")
    assert LOST not in owner.reload().shows("4 items").text


def test_a_browser_that_stores_nothing_is_told_so(visit):
    student = visit(None)
    student.context.add_init_script("indexedDB.open = () => { throw new Error('blocked') }")
    student.open("data").upload(FOUR).shows("will not outlive a reload").shows("4 items").reload().shows(LOST)


def test_past_the_browser_s_cap_the_files_used_longest_ago_go(visit, server):
    page = visit(None).page
    page.goto(f"{server.url}/_stcore/health")
    page.add_script_tag(
        type="module", content=f"{web.script('store.js')}\nwindow.store = {{ withStore, keep, trim }}"
    )
    left = page.evaluate(
        """async () => {
          const file = "A".repeat(400);  // 300 bytes
          for (const [id, digest] of [["old", "x"], ["new", "y"], ["reread", "y"], ["newest", "z"]]) {
            await store.withStore((tables) => store.keep(tables, { id, contents: { [digest]: file } }));
            await new Promise((done) => setTimeout(done, 3));
          }
          const kept = await store.withStore((tables) => store.trim(tables, { bytes: 700, records: 9 }));
          const digests = await store.withStore((tables) => tables.contents.getAllKeys());
          return [kept.map(({ id }) => id), digests.result];
        }"""
    )
    assert left == [["newest", "reread", "new"], ["y", "z"]]


def test_an_experiment_beside_another_file_opens_and_outlives_a_reload(visit):
    lecturer = visit("data?data=teaching&seed=5&episodes=30&policy_episodes=30")
    experiment = lecturer.press("Share").download("Save the experiment")
    student = visit("data").upload(FOUR, experiment).shows("Instance files are in the Dataset list")
    assert "Tiny teaching" in student.text and seed_of(student) == "5"
    assert seed_of(student.fill("Seed", 6).reload().shows("Tiny teaching")) == "6"
    assert "data=saved" in student.page.url
    student.choose("Dataset", "four.txt").shows("1 instance, 4 items")
    student.upload(THREE, (experiment[0], experiment[1][:-40])).shows("1 instance, 3 items").shows("cut off")


def test_every_kept_file_can_be_chosen_and_an_experiment_says_what_it_replaces(visit):
    student = visit("data?data=teaching&episodes=30&policy_episodes=30")
    experiment = student.press("Share").download("Save the experiment")
    student.open("data").upload(PARTS).reload().upload(FOUR).shows("4 items")
    student.reload().upload(THREE).shows("1 instance, 3 items")
    student.choose("Dataset", "four.txt").shows("1 instance, 4 items")
    student.press("parts.txt (not read)").fill("Capacity", 10).shows("1 instance, 5 items")

    student.upload(experiment).shows("in place of parts.txt").shows("Tiny teaching")
    assert "How each file was read" not in student.text and "(not read)" not in student.text
    student.choose("Dataset", "three.txt").shows("1 instance, 3 items").shows("How each file was read")


def test_the_browser_s_report_may_arrive_with_a_change_of_page(visit, server):
    """Streamlit then drops the store's value, and still calls its callback."""

    async def leave_while_the_upload_is_being_kept():
        async with ProtocolVisitor(server.url, "") as student:
            await student.open("data")
            await student.upload(*FOUR)
            student.page, student.page_hash, student.widgets = "packings", "", {}
            await student.trigger("store", "report", student.keep([]))
            await student.until("chart-Packings")
            await student.until_idle()
            return [each["name"] for each in student.shelf]

    with ThreadPoolExecutor() as thread:  # Playwright has this thread's event loop
        assert thread.submit(asyncio.run, leave_while_the_upload_is_being_kept()).result() == ["four.txt"]


def test_a_page_s_link_clicked_while_the_browser_stores_an_upload_is_followed(visit):
    student = visit("data")
    student.page.evaluate("""() => {
      const { set } = Object.getOwnPropertyDescriptor(IDBTransaction.prototype, "oncomplete");
      Object.defineProperty(IDBTransaction.prototype, "oncomplete", { set(stored) {
        set.call(this, () => {
          if (location.search.includes("kept") && !window.clicked) {
            window.clicked = true;
            document.querySelector('a[href^="packings"]').click();
          }
          stored();
        });
      }});
    }""")
    student.upload(("four.txt", b"capacity: 10\nsizes: 7 6 4 3"))
    expect(student.page).to_have_title("Packings · rbfviz")
    student.go("Data").shows("Kept in this browser")
