"""A lesson of one's own: written on the page, given to a class, and taken away."""

import base64
import io
import re
import zipfile

from playwright.sync_api import expect

from rbfviz.teaching.lesson import plan
from tests.browser.driver import Visit, dashboard, free_port
from tests.browser.static_site import Reader
from tests.browser.test_live import Student
from tests.teaching.test_slides import DEPOT

OWN_STEPS = r"""
## Our depot
Each lorry holds $C = \sqrt{400}$ tonnes. <b>Not bold.</b> ![The yard](depot.png)

::: notes
Ask who has packed a van.
:::

## A bound
Sizes add up to 58. How many lorries?

- [ ] Two
- [x] Three

Because 58 / 20 is over 2.

## Your turn
Was that fair?

- [ ] Yes
- [ ] No
"""
DROPPED = ("fit", "omega")

# The video's length and size, and how many pixels have a colour at its start and at its end.
WATCH = """async (address) => {
  const video = Object.assign(document.createElement("video"), { src: address, muted: true });
  const pen = new OffscreenCanvas(320, 180).getContext("2d");
  function coloured() {
    pen.drawImage(video, 0, 0, 320, 180);
    const { data } = pen.getImageData(0, 0, 320, 180);
    return data.filter((red, at) => at % 4 === 0 && Math.abs(red - data[at + 2]) > 40).length;
  }
  const next = (event) => new Promise((resolve) => video.addEventListener(event, resolve, { once: true }));
  await Promise.all([next("loadeddata"), new Promise((resolve) => video.requestVideoFrameCallback(resolve))]);
  const first = coloured();
  await Promise.all([video.play(), next("ended")]);
  return { seconds: video.currentTime, width: video.videoWidth, first, last: coloured() };
}"""


def text_box(lecturer):
    return lecturer.page.get_by_label("The lesson's text")


def write(lecturer):
    page, box = lecturer.page, text_box(lecturer)
    lecturer.open("lesson?data=slack").press("Edit").press("Start from").press("The short plan")
    for name in DROPPED:
        page.get_by_role("checkbox", name=plan("short")[name].title, exact=True).click()
    lecturer.shows(f"{len(plan('short')) - 2} steps")
    written = box.input_value() + OWN_STEPS
    box.fill(written)
    lecturer.shows("“depot.png” is missing").reload().shows("“depot.png” is missing")
    expect(box).to_have_value(written)
    lecturer.press("Upload").upload(("depot.png", DEPOT))
    page.get_by_role("button", name="Our depot", exact=True).click()
    shows_the_depot(page.locator(".preview"))
    page.get_by_role("button", name="Move down: Conclusion").click()
    for _ in range(2):  # without waiting for the list
        page.get_by_role("button", name="Move down: Conclusion").dispatch_event("click")
    expect(box).to_have_value(re.compile(r"- \[ \] No\s+## \[Conclusion\]\S+\s*$"))


def shows_the_depot(place):
    expect(place.locator("math msqrt")).to_have_text("400")
    expect(place.get_by_alt_text("The yard")).to_have_js_property("naturalWidth", 300)
    expect(place.get_by_text("<b>Not bold.</b>")).to_be_visible()


def give(lecturer, phones):
    """From the step “Our depot”, with the invitation on the projector."""
    projector = lecturer.page
    with lecturer.context.expect_page() as opening:
        lecturer.press("Notes").press("Open the presenter's window")
    window = opening.value
    window.on("pageerror", lambda error: lecturer.errors.append(str(error)))
    expect(window.locator(".notes")).to_have_text("Ask who has packed a van.")
    expect(window.locator(".coming")).to_contain_text("How many lorries?")
    expect(window.get_by_role("timer")).not_to_have_text("0:00")
    window.keyboard.press("PageDown")
    shows_the_depot(projector.locator(".lesson"))
    expect(projector.get_by_text("packed a van")).to_have_count(0)
    expect(phones[0].page.locator("math msqrt")).to_have_text("400")

    window.keyboard.press("PageDown")
    for phone, option in zip(phones, ("Three", "Two", "Three"), strict=True):
        phone.vote(option)
    expect(window.locator(".votes")).to_have_text("3 of 3 voted\nBy choice: 1 · 2")

    lecturer.press("Notes").press("Edit the lesson")
    box = text_box(lecturer)
    box.fill(box.input_value().replace("## A bound", "## The bound").replace("is over 2", "is 2.9"))
    lecturer.press("Give the lesson").shows("The bound").shows("3 answered").reload()
    window.reload()
    expect(window.locator(".coming")).to_contain_text("is 2.9")
    lecturer.keys("PageDown", "PageDown")  # closes the vote, and shows it
    expect(projector.locator(".tally")).to_have_text(["1 vote", "2 votes"])
    window.get_by_role("button", name="Next").click()
    phones[0].sees("Right: “Three”")
    lecturer.keys("PageDown")
    phones[1].sees("Was that fair?").vote("No")
    expect(window.locator(".votes")).to_have_text("1 of 3 voted\nBy choice: 0 · 1")
    expect(window.locator(".place")).to_contain_text("Your turn")
    window.close()
    expect(projector.locator(".st-key-notes-panel")).to_be_visible()


def take_away(lecturer, folder):
    browser = lecturer.context.browser
    lecturer.press("Notes")
    for label in ("As slides", "As one file"):
        name, content = lecturer.download(label)
        (folder / name).write_bytes(content)

    slides = Reader(browser, (folder / "slides.html").as_uri(), offline=True)
    shows_the_depot(slides.page)
    titles = slides.page.locator(".paper > h2").all_inner_texts()
    kept = [topic.title for name, topic in plan("short").items() if name not in DROPPED]
    in_order = [*kept[:-1], "Our depot", "The bound", "Your turn", kept[-1]]
    assert list(dict.fromkeys(titles)) == [f"{number}. {each}" for number, each in enumerate(in_order, 1)]
    assert not re.search("packed a van|is 2.9|The answer: [A-Z0-9]", slides.page.content())
    assert len(re.findall(rb"/Type /Page\b", slides.page.pdf(prefer_css_page_size=True))) == len(titles)

    site = Reader(browser, (folder / "course.html").as_uri(), offline=True)
    page = site.page
    page.get_by_role("link", name="Our depot").click()
    shows_the_depot(page)
    page.locator(".pager .primary").click()
    page.get_by_role("button", name="Two", exact=True).click()
    page.locator(".pager .primary").click()
    expect(page.locator("main")).to_contain_text("Not quite. The answer: Three. Because 58 / 20 is 2.9.")
    assert "packed a van" not in page.content()

    page.locator("nav a").dispatch_event("click")
    page.get_by_role("link", name=plan("short")["backfire"].title).click()
    page.get_by_label("Speed").select_option("8")
    name, video = site.download("Video")
    seen = browser.new_page().evaluate(
        WATCH, f"data:video/{name[-4:].strip('.')};base64,{base64.b64encode(video).decode()}"
    )
    assert seen["width"] == 1280 and seen["seconds"] > 2 and seen["last"] > 3 * seen["first"] > 0
    for each in (slides, site):
        assert (each.errors, each.outside) == ([], [])
        each.context.close()


def test_a_lesson_is_written_given_and_taken_away(browser, tmp_path):
    live_port = free_port()
    settings = {
        "port": free_port(),
        "RBFVIZ_DATA": str(tmp_path),
        "RBFVIZ_LIVE_ADDRESS": f"127.0.0.1:{live_port}",
    }
    with dashboard(**settings) as server:
        lecturer = Visit(browser, server.url)
        write(lecturer)
    box = text_box(lecturer)
    box.fill(box.input_value().replace("in 20 minutes", "for lorries"))  # while the server is away
    with dashboard(**settings) as server:
        expect(lecturer.page.get_by_test_id("stApp")).to_have_attribute(
            "data-test-connection-state", "CONNECTED"
        )
        with zipfile.ZipFile(io.BytesIO(lecturer.settle().download("Download")[1])) as saved:
            assert (saved.read("lesson.md").decode(), saved.read("depot.png")) == (box.input_value(), DEPOT)
            assert b"for lorries" in saved.read("lesson.md")
        lecturer.open("lesson?data=slack&step=our-depot").press("Invite the class").shows("0 joined")
        phones = [Student(browser, live_port) for _ in range(3)]
        give(lecturer, phones)
        for each in phones:
            each.context.close()
        take_away(lecturer, tmp_path)
        assert "Traceback" not in server.log.read_text()
    assert [(each.errors, each.outside) for each in (lecturer, *phones)] == [([], [])] * 4
    lecturer.context.close()
