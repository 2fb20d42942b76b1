"""The exported site: by double-click, from a web host, in a frame, and on a stand-in for a learning platform."""

import json
import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from rbfviz.problem.dataset import Dataset
from rbfviz.problem.instance import Instance
from rbfviz.teaching.lesson import LECTURE, Course, build_step, read_lecture
from rbfviz.teaching.practice import EXERCISES, exercise
from rbfviz.teaching.site.files import one_file, site_files
from rbfviz.teaching.site.writing import write_folder
from tests.browser.driver import PHONE, ROOM
from tests.browser.static_site import Reader, web_host
from tests.released.test_site import SAVED
from tests.shared import ROOT, skip_or_fail
from tests.teaching.test_lesson_file import LESSON, PLAYER, picture

SCORM_AGAIN = ROOT / "node_modules/scorm-again/dist/scorm12.min.js"
SITE = "week 1/site"
FRAME = '<!doctype html><link rel="icon" href="data:,"><iframe style="width: 100%; height: 740px"></iframe>'
# Each launch gets a new API with only what was committed before, as a platform's server would have kept it.
LAUNCH = """(address) => {
  window.API = new Scorm12API({ logLevel: 5 });
  if (window.committed) API.loadFromJSON({ suspend_data: committed.suspend_data, core: committed.core });
  window.calls ??= [];
  for (const name of ["LMSInitialize", "LMSGetValue", "LMSSetValue", "LMSCommit", "LMSFinish"]) {
    const call = API[name];
    API[name] = (...all) => {
      const result = call.apply(API, all);
      calls.push([name, API.LMSGetLastError()]);
      if (name === "LMSCommit") window.committed = API.renderCMIToJSONObject().cmi;
      return result;
    };
  }
  document.querySelector("iframe").src = address;
}"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """The SCORM package is the plain site with one flag set, which spares making it all twice."""
    folder = tmp_path_factory.mktemp("host")
    files = write_folder(folder / SITE, lambda: site_files(Course(), scorm=True))
    (folder / SITE / "scorm.html").write_bytes(files["index.html"])
    (folder / SITE / "index.html").write_bytes(files["index.html"].replace(b'"scorm":true', b'"scorm":false'))
    (folder / "frame.html").write_text(FRAME)
    return folder


@pytest.fixture(scope="module")
def host(folder):
    with web_host(folder) as address:
        yield address


@pytest.fixture
def read(browser):
    """Opens addresses. After the test, there may have been no error and no request to another host."""
    readers = []

    def start(address, **options):
        readers.append(Reader(browser, address, **options))
        return readers[-1].page

    yield start
    for each in readers:
        each.context.close()
    assert [(each.errors, each.outside) for each in readers] == [([], [])] * len(readers)


def click(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def open_part(page, title):
    page.locator("nav a").dispatch_event("click")  # to the contents, where this link is hidden
    page.get_by_role("link", name=re.compile(rf"^(\d+\. )?{re.escape(title)}( ✓.*| best.*)?$")).first.click()


def screens_of_the_lesson(page):
    """Yields at each screen, and then presses the button that a student would."""
    for number, topic in enumerate(LECTURE.values(), 1):
        expect(page.locator("h1")).to_have_text(f"{number} of {len(LECTURE)}: {topic.title}")
        count = int(page.locator(".pager span").inner_text().split()[-1])
        for screen in range(1, count + 1):
            yield screen
            page.evaluate("document.querySelector('.pager .primary').click()")
    expect(page.locator("main")).to_contain_text(f"Steps read: {len(LECTURE)} of {len(LECTURE)}")


def first_fit_with_a_mistake(page, after_the_mistake=lambda: None):
    open_part(page, "First fit")
    questions = exercise("ff").questions
    slip = next(each for each in questions if len(each.responses) > 1)
    for question in questions:
        expect(page.locator(".ask")).to_have_text(question.ask)
        if question is slip:
            page.locator(".bin").nth(slip.responses[1].answer - 1).click()
            expect(page.locator(".work .sentence")).to_have_text(f"✕ {slip.responses[1].text}")
            after_the_mistake()
        page.locator(".bin").nth(question.answer - 1).dispatch_event("click")
    expect(page.locator(".ask")).to_have_text("Finished: 7 of 8 right at the first try.")


def faults(page):
    found = Axe().run(page).response["violations"]
    return [(page.url, fault["id"], node["html"][:200]) for fault in found for node in fault["nodes"]]


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.mark.parametrize("where", ["by double-click", "on a phone, from a sub-folder"])
def test_the_lesson_to_its_end_and_an_exercise_with_reloads_on_the_way(read, folder, host, where):
    if where == "by double-click":
        address, options = (folder / SITE / "index.html").as_uri(), {}
    else:
        address, options = f"{host}/{SITE}/", {"viewport": PHONE, "has_touch": True}
    page = read(address, **options)
    click(page, "Start the lesson")
    for screen in screens_of_the_lesson(page):
        picture = page.evaluate("document.querySelector('.stage > svg, .game').innerHTML")
        assert fits(page) and not re.search("NaN|undefined", picture), (page.url, screen)

    step = build_step("fit", Course())
    open_part(page, LECTURE["fit"].title)
    phases = [each.phase for each in step.screens]
    for _ in range(phases.index("ask")):
        click(page, "Next")
    click(page, step.answer)
    place = page.url
    page.goto("about:blank")
    page.goto(address)  # as on another day: the address names no place
    expect(page).to_have_url(place)
    expect(page.get_by_role("button", name=step.answer, exact=True)).to_have_attribute("aria-pressed", "true")
    assert step.explanation not in page.inner_text("main")
    for _ in range(phases.index("reveal") - phases.index("ask")):
        page.keyboard.press("PageDown")
    expect(page.locator("main")).to_contain_text(f"Right: {step.answer}. {step.explanation}")

    first_fit_with_a_mistake(page, page.reload)
    page.get_by_role("link", name="Contents").click()
    expect(page.locator("main")).to_contain_text(f"Practice score: {87 // len(EXERCISES)} of 100")


def test_a_puzzle_keeps_its_position_and_axe_finds_nothing_in_any_kind_of_view(read, host):
    page = read(f"{host}/{SITE}/index.html", viewport=PHONE, has_touch=True)
    found = faults(page)
    open_part(page, "Slack hurts")
    expect(page.locator(".game")).to_be_visible()
    page.keyboard.type("nn2")
    page.reload()
    expect(page.locator(".scores")).to_contain_text("You 2")
    page.keyboard.type("211")
    expect(page.locator(".sentence")).to_contain_text("That is optimal")
    expect(page.get_by_role("button", name="Hint")).to_have_count(0)
    click(page, "Show how the algorithms do")
    found += faults(page)

    page.emulate_media(color_scheme="dark")
    page.get_by_role("link", name="Contents").click()
    expect(page.get_by_role("link", name="Slack hurts")).to_contain_text("✓ 2 bins")
    found += faults(page)
    page.emulate_media(color_scheme="light")
    for name in ("ff", "slack", "q-update"):  # one of each board
        open_part(page, EXERCISES[name].title)
        page.get_by_label("Variant").select_option("20")
        expect(page.locator(".ask")).to_have_text(exercise(name, 0, 20).questions[0].ask)
        click(page, "Show this move")
        assert fits(page)
        found += faults(page)
    open_part(page, LECTURE["fit"].title)
    for scheme in ("dark", "light"):
        page.emulate_media(color_scheme=scheme)
        expect(page.locator(".stage > svg")).to_be_visible()
        found += faults(page)
        page.keyboard.press("PageDown")
    assert found == []


def test_it_works_in_another_host_s_frame_that_forbids_storage(read, host):
    page = read(f"{host.replace('localhost', ROOM)}/frame.html")
    sandboxed = "(frame, src) => Object.assign(frame, { sandbox: 'allow-scripts', src })"
    page.locator("iframe").evaluate(sandboxed, f"{host}/{SITE}/scorm.html")
    frame = page.frame_locator("iframe")
    expect(frame.get_by_role("alert")).to_contain_text("No learning platform has answered")
    first_fit_with_a_mistake(frame)
    expect(frame.get_by_role("alert")).to_contain_text("Your progress is not being saved")


def test_names_stay_text_and_a_missing_file_is_explained(browser, tmp_path):
    name = "</script><img src=x onerror=alert(1)> & ω"
    instance = Instance([12, 11, 10, 6, 6, 5, 4, 4], 20, name, labels=[name] * 8)
    write_folder(tmp_path, lambda: site_files(Course(Dataset([instance], name))))
    reader = Reader(browser, (tmp_path / "index.html").as_uri())
    page = reader.page
    expect(page.locator("main")).to_contain_text(f"{name} (1 instance)")
    click(page, "Start the lesson")
    assert not any(page.locator("img").count() for _ in screens_of_the_lesson(page))
    assert reader.errors == []

    next(tmp_path.glob("data/exercise-ff-*")).unlink()
    open_part(page, "First fit")
    expect(page.locator("main")).to_contain_text("unpack all of it first")
    reader.context.close()


class Platform:
    def __init__(self, read, host):
        if not SCORM_AGAIN.exists():
            skip_or_fail("needs scorm-again as the learning platform: run `npm install`")
        self.page = read(f"{host}/frame.html")
        self.page.add_script_tag(path=SCORM_AGAIN)

    def holds(self, state):
        text = json.dumps(state, separators=(",", ":"))
        self.page.evaluate("text => { window.committed = { suspend_data: text, core: {} } }", text)

    def enter(self):
        self.page.evaluate(LAUNCH, f"{SITE}/scorm.html")
        return self.page.frame_locator("iframe")

    def leave(self):
        """Returns what the platform has kept."""
        self.page.evaluate("document.querySelector('iframe').src = 'about:blank'")
        self.page.wait_for_function("calls.at(-1)[0] === 'LMSFinish'")
        assert {error for _, error in self.page.evaluate("calls")} == {"0"}
        assert self.page.evaluate("localStorage.length") == 0  # the next student may use the same computer
        return self.page.evaluate("committed")


def test_on_a_platform_the_score_and_the_place_survive_leaving(read, host):
    platform, score = Platform(read, host), str(87 // len(EXERCISES))
    frame = platform.enter()
    first_fit_with_a_mistake(frame)
    click(frame, "Another one")
    expect(frame.get_by_label("Variant")).to_have_value("2")
    click(frame, "Show this move")
    core = platform.leave()["core"]
    assert (core["lesson_status"], core["score"]["raw"], core["exit"]) == ("incomplete", score, "suspend")
    assert core["lesson_location"] == "#exercise/ff/2"

    frame = platform.enter()
    expect(frame.locator(".ask")).to_have_text(exercise("ff", 0, 2).questions[1].ask)
    assert platform.leave()["core"]["score"]["raw"] == score


def test_going_back_is_not_reading_and_saving_goes_on_after_the_browser_s_back(read, host):
    platform, unread = Platform(read, host), ["gain", "conclusion"]
    platform.holds({"version": 1, "read": [name for name in LECTURE if name not in unread], "reached": {}})
    frame, following = platform.enter(), list(LECTURE.values())[list(LECTURE).index("gain") + 1]
    open_part(frame, following.title)
    click(frame, "Back")
    expect(frame.locator("h1")).to_contain_text(LECTURE["gain"].title)
    click(frame, "Next step")
    open_part(frame, LECTURE["conclusion"].title)
    expect(frame.locator("h1")).to_contain_text(LECTURE["conclusion"].title)
    kept = platform.leave()
    assert set(LECTURE) - set(json.loads(kept["suspend_data"])["read"]) == {"gain"}
    assert kept["core"]["lesson_status"] == "incomplete"

    platform.page.evaluate("history.back()")  # to the page that the frame has left, under the same session
    open_part(frame, LECTURE["gain"].title)
    click(frame, "Next")
    platform.page.wait_for_function("committed.core.lesson_status === 'completed'")
    expect(frame.get_by_role("alert")).to_have_count(0)


@pytest.mark.parametrize("keeper", ["browser", "platform"])
def test_progress_that_a_released_site_saved_is_all_there(read, host, keeper):
    if keeper == "browser":
        page = read(f"{host}/frame.html")
        page.evaluate("saved => Object.assign(localStorage, saved)", SAVED["browser"])
        page.goto(f"{host}/{SITE}/index.html")
    else:
        platform = Platform(read, host)
        platform.page.evaluate("saved => { window.committed = saved }", SAVED["scorm"])
        page = platform.enter()
    expect(page.locator("h1")).to_contain_text("A rule that learns nothing")
    expect(page.locator(".options [aria-pressed=true]")).to_have_text("It saves more bins than RBF")
    click(page, "Reveal")
    page.get_by_role("link", name="Contents").click()
    for words in ("Steps read: 3 of", "First fit best 87%", "Slack hurts ✓ 2 bins", "The problem ✓ read"):
        expect(page.locator("main")).to_contain_text(words)


def test_a_lecturer_s_own_lesson_in_one_file_fits_a_small_phone_and_a_projector(read, tmp_path, monkeypatch):
    monkeypatch.setattr("rbfviz.teaching.site.content.VARIANTS", 1)
    long_slide = "## Long\n" + "- A point <img src=x> $\\text{<img src=x>}$\n" * 24
    text = f"{LESSON}\n{PLAYER.format('mbs-prime', '12 11 10 6')}\n{long_slide}"
    lecture = read_lecture(text, {"depot.png": picture((1500, 1200))})
    (tmp_path / "course.html").write_bytes(one_file(Course(), lecture))
    page = read((tmp_path / "course.html").as_uri())
    click(page, "Start the lesson")
    page.wait_for_function("document.querySelector('.words img')?.naturalWidth === 1500")
    for title, last in [("Why we caré", "td"), ("Long", "li")]:
        open_part(page, title)
        expect(page.locator(f".words {last}").last).to_be_in_viewport(ratio=1)
    assert page.locator("img").count() == 0 and page.locator("math").count() == 24

    page.set_viewport_size({"width": 320, "height": 568})
    open_part(page, "A bound")
    click(page, "2")
    click(page, "Reveal")
    expect(page.locator(".words")).to_contain_text("Not quite. The answer: 3. Because")
    expect(page.locator(".words")).to_be_in_viewport()
    found = faults(page)
    click(page, "Next step")
    click(page, "Yes")
    page.reload()
    expect(page.locator(".options [aria-pressed=true]")).to_have_text("Yes")
    click(page, "Next step")
    expect(page.locator(".stage > svg")).to_be_visible()
    assert fits(page) and found == []


@pytest.mark.parametrize("more_exercises", [0, 20])
def test_a_student_who_does_everything_stays_within_the_platform_s_room(read, host, more_exercises):
    attempts = {f"added-{number}": ["r" * 8] * 20 for number in range(more_exercises)}
    attempts |= {name: ["r" * len(exercise(name).questions)] * 20 for name in EXERCISES}
    state = {
        "version": 1,
        "read": [*LECTURE],
        "guesses": dict.fromkeys(LECTURE, 0),
        "fewest": {"fresh": [4] * 20},
    }
    state |= {"attempts": attempts, "best": dict.fromkeys(attempts, 100)}
    platform = Platform(read, host)
    platform.holds(state)
    frame = platform.enter()
    open_part(frame, "One item fewer, one bin more")
    click(frame, re.compile("New bin"))
    kept = platform.leave()
    after = json.loads(kept["suspend_data"])
    assert len(kept["suspend_data"]) <= 4096 and kept["core"]["score"]["raw"] == "100"
    assert after["position"] and after["best"] == state["best"]
    assert (after["attempts"] == attempts) == (more_exercises == 0)
