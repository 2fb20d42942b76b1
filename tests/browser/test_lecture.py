"""The lecture on a projector, press by press."""

import re

import pytest
from playwright.sync_api import expect

from rbfviz.problem.dataset import Dataset
from rbfviz.sources.generate import Shape, generate
from rbfviz.sources.samples import sample
from rbfviz.teaching.lesson import LECTURE, Course, build_step, plan
from rbfviz.teaching.slides import slides_html
from tests.browser.driver import PHONE, PROJECTOR

# What the class must have seen or read in each step, on the sample, for the presenter's point to be made.
POINTS = {
    "warm-up": ["19 + 6 + 5 fills a bin exactly", "Fullest first: 4 bins", "Optimal: 3 bins"],
    "problem": ["enough to fill 2.9 bins", "An optimal packing: 3 bins"],
    "fit": ["never goes back", "The answer: 4 bins", "The optimum is 3"],
    "search": ["Back up and try 5", "12 + 4 + 4 leaves room 0"],
    "backfire": ["MBS′: 4 bins", "Optimal: 3 bins", "use up items that the later bins needed"],
    "slack": ["Red band: the slack, 2", "No slack: 4 bins", "With slack: 3 bins"],
    "examples": ["(33.88 − 21) / (50 − 21) = 0.44", "cut into 10 groups"],
    "q-table": ["Reward +1", "Reward −1", "In the row for room 4, the 4 has the highest value"],
    "update": ["0.5 + 0.5 × (1 − 0.5) = 0.75", "0.5 → 0.75", "γ = 0.9"],
    "explore": ["Exploiting, the agent takes", "Exploring, the agent takes", "now the best in its row"],
    "epsilon": ["+0.5", "of a bin", "0.7 × 21 = 14.7"],
    "training": [
        "nothing fits",
        "agent 0.13",
        "random 0.25",
        "agent 6.9%",
        "random 19.8%",
        "That is learning",
    ],
    "omega": ["ω = 0.78 is the best of 54 proposals"],
    "gain": ["RBF with ω = 0.78", "43 instances", "2 instances"],
    "map": ["Slack helps on a ridge"],
    "results": ["ω = 0.78, best of 54", "ω = 0.77, best of 54", "The answer: No measurable difference"],
    "no-learning": ["learns nothing", "The answer: It saves more bins than RBF"],
    "pretrained": ["Red band: the slack", "no measurable difference between Pretrained and Average weight"],
    "priced": ["the prices take", "MBS′ would take", "Priced saves measurably more bins"],
    "other-data": ["The answer: Under 0.5% of the bins"],
    "conclusion": ["the most bins are saved by Priced"],
}

# Every piece of text on the screen, also inside components, with its size and whether it is cut off.
READ_THE_SCREEN = """() => {
  const found = [];
  function read(node) {
    if (node.shadowRoot) read(node.shadowRoot);
    for (const child of node.childNodes) {
      if (child.nodeType === Node.ELEMENT_NODE && !child.matches("style, title, option")) read(child);
      if (child.nodeType !== Node.TEXT_NODE || !child.data.trim() || !node.checkVisibility?.()) continue;
      const box = node.getBoundingClientRect();
      const frame = node.closest(".stage")?.getBoundingClientRect() ?? { right: innerWidth, bottom: innerHeight };
      const overhang = parseFloat(getComputedStyle(node).fontSize) * 0.25;  // a line's box is taller than its letters
      const isCut = box.bottom - overhang > Math.min(frame.bottom, innerHeight) || box.right - 1 > frame.right;
      found.push({ text: child.data, size: parseFloat(getComputedStyle(node).fontSize), isCut: isCut || box.left < 0 });
    }
  }
  const done = (resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve));
  return new Promise(done).then(() => (read(document.querySelector('[data-testid="stMain"]')), found));
}"""
OVERFLOWING_SHEETS = """() => [...document.querySelectorAll(".paper")].filter((paper) =>
  [paper, ...paper.querySelectorAll(".lesson, .stage")].some((each) => each.scrollHeight > each.clientHeight + 4)
).map((paper) => paper.innerText.slice(0, 80))"""


@pytest.fixture(scope="module")
def screens():
    course, lecture = Course(), plan()
    return [
        (name, at, screen)
        for name in lecture
        for at, screen in enumerate(lecture.build(name, course).screens)
    ]


def arrives_at(page, name, at, screen):
    expect(page.locator("h1")).to_contain_text(LECTURE[name].title)
    expect(page.locator(f'.lesson[data-screen="{at}"] .words')).to_contain_text(screen.text)
    if screen.picture:
        expect(page.locator(".scrub")).to_have_value(str(screen.frame))


def test_page_down_gives_the_whole_lecture(visit, screens):
    """tests/ui/test_lesson_page.py plays the other plans, on other data too, and goes back."""
    assert len(screens) - 1 <= 120
    lecturer = visit("lesson?data=slack&projector=1", viewport=PROJECTOR)
    page, seen, faults = lecturer.page, dict.fromkeys(plan(), ""), []
    for name, at, screen in screens:
        arrives_at(page, name, at, screen)
        texts = page.evaluate(READ_THE_SCREEN)
        seen[name] += " ".join(each["text"].strip() for each in texts)
        faults += [(name, at, each) for each in texts if each["size"] < 22 or each["isCut"]]
        lecturer.keys("PageDown")
    assert faults == []
    assert [(name, point) for name in seen for point in POINTS[name] if point not in seen[name]] == []

    lecturer.keys(*["PageUp"] * (len(screens) - 11), "PageDown", "PageDown")  # no quick press is lost
    arrives_at(lecturer.settle().page, *screens[12])
    arrives_at(lecturer.reload().page, *screens[12])
    arrives_at(lecturer.press("Next").page, *screens[13])


@pytest.mark.parametrize(
    "dataset",
    [sample("teaching")[:1], generate("uniform", 24, 0, Shape(30, 60_000, 12_000, 30_000))],
    ids=len,
)
def test_every_screen_is_drawn_whole_on_awkward_data(visit, dataset):
    page = visit(None, viewport=PROJECTOR).page
    page.set_content(slides_html(Course(Dataset(dataset, "Awkward")), plan("long"), answers=True))
    expect(page.locator(".paper > h2").last).to_contain_text(f"{len(plan('long'))}. ")
    assert not re.findall(r".{20}(?:NaN|undefined|Infinity|\de\+\d)", page.locator("main").inner_html())
    assert page.evaluate(OVERFLOWING_SHEETS) == []


def test_the_puzzle_the_notes_and_the_player_s_keys(visit):
    lecturer = visit("lesson?data=slack").keys("n", "ArrowLeft", "ArrowLeft", "1", "ArrowLeft", "ArrowLeft")
    page = lecturer.keys("ArrowLeft", "1", "h").page
    expect(page.locator(".sentence")).to_contain_text("The best finish found from here has 4 bins")
    lecturer.keys("PageDown").settle().keys("PageUp")
    expect(page.locator(".scores")).to_contain_text("You 1")

    lecturer.press("Notes")
    expect(page.get_by_text(LECTURE["warm-up"].point)).to_be_visible()
    frame = page.locator("iframe").content_frame
    expect(frame.locator("tr")).to_have_count(len(plan()) + 1)
    frame.locator("body").evaluate("body => { window.print = () => (body.dataset.printed = 'yes'); }")
    lecturer.press("Print all notes")
    expect(frame.locator("body")).to_have_attribute("data-printed", "yes")
    assert re.search(r"step=fit\b", lecturer.choose("Go to a step", "Fit rules").page.url)

    lecturer.press("Notes").keys("PageDown")
    page.get_by_role("button", name="3 bins").click()
    lecturer.keys("ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft")
    expect(page.locator(".counter")).to_contain_text("3 /")
    lecturer.keys("Space")
    expect(page.locator(".play")).to_have_text("Pause")
    lecturer.keys("PageDown", "PageDown", "PageDown")
    expect(page.locator(".words")).to_contain_text("Not quite. The answer: 4 bins.")
    expect(page.locator(".play")).to_have_text("Play")


def test_a_small_slack_is_drawn_to_scale(visit):
    fresh = next(
        each
        for each in range(1, 60)
        if build_step("slack", Course(), each).screens[0].picture.data["slack"] == 1
    )
    stage = visit(f"lesson?data=slack&step=5&fresh={fresh}").page.locator(".stage")
    band, bin = (
        float(stage.locator(each).first.get_attribute("height"))
        for each in ('rect[opacity="0.16"]', 'rect[fill="#e9ecf0"]')
    )
    assert band / bin == pytest.approx(1 / 20, abs=0.003)


def test_a_phone_sees_every_option(visit):
    options = visit("lesson?data=slack&step=8", viewport=PHONE).page.locator(".options button")
    expect(options).to_have_count(3)
    for option in options.all():
        expect(option).to_be_in_viewport(ratio=1)
