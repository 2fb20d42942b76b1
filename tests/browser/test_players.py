from playwright.sync_api import expect


def shown(page):
    return page.locator(".lit").inner_text(), page.locator(".player").get_by_role("status").inner_text()


# For each player, the starts of the lines that its first three steps light.
PLAYERS = {
    "Fit rule": ["sort the items", "for each item", "otherwise: open a new bin"],
    "Search": ["slack ← 0", "add the largest item", "if the room is the least"],
    "Episode": ["room ← what the open bin", "with chance θ", "pack it, and get"],
    "Race": ["give every algorithm", "mark the first bin", "for bin 1, 2, 3"],
    "Training run": ["Q ← all zeros", "pack an instance", "pack an instance"],
    "The slack policy": ["Q ← all zeros", "pack a practice instance", "pack a practice instance"],
}


def test_each_player_steps_both_ways_with_the_right_line_lit(visit):
    student = visit("steps?episode=1&episodes=30&policy_episodes=30")
    for title, lines in PLAYERS.items():
        step_both_ways(student.tick(title).page, lines)


def step_both_ways(page, lines):
    page.locator(".stage").click()
    page.keyboard.press("Home")
    forward = [shown(page)]
    page.get_by_role("button", name="Step forward").click()
    forward.append(shown(page))
    page.keyboard.press("ArrowRight")
    forward.append(shown(page))
    assert [lit[: len(line)] for (lit, _), line in zip(forward, lines, strict=True)] == lines
    page.keyboard.press("ArrowLeft")
    assert shown(page) == forward[1]
    page.get_by_role("button", name="Step back").click()
    assert shown(page) == forward[0] != forward[1]
    expect(page.locator(".sentence")).to_have_attribute("aria-live", "polite")

    # Every step must be drawable, with no number gone missing.
    pictures = page.locator(".scrub").evaluate(
        """scrub => Array.from({length: Number(scrub.max) + 1}, (_, step) => {
          scrub.value = step;
          scrub.dispatchEvent(new Event("input"));
          return /NaN|undefined/.test(scrub.closest(".player").innerHTML);
        })"""
    )
    assert len(pictures) > 3 and not any(pictures)


def test_an_exported_player_plays_with_no_network(visit, tmp_path):
    name, content = visit("steps?player=search").download("This player as one HTML file")
    (tmp_path / name).write_bytes(content)
    page = visit(None, offline=True).page
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.goto((tmp_path / name).as_uri())
    page.get_by_label("Speed").select_option("16")
    page.locator("h1").click()
    page.keyboard.press("Space")
    expect(page.locator(".sentence")).to_have_text("Bin 1 takes 12 + 4 + 4, with room 0.")
    assert requests == [(tmp_path / name).as_uri()]


def test_figures_download_as_svg_and_png(visit):
    student = visit()
    for page in ("Home", "Step through"):
        assert b"<svg" in student.go(page).download("SVG")[1] and student.download("PNG")[1].startswith(
            b"\x89PNG"
        )


def test_a_game_played_to_the_end(visit):
    student = visit("play")
    page, sentence = student.page, student.page.locator(".sentence")

    def put(size, target):
        page.locator(".tray").get_by_role("button", name=size, exact=True).first.click()
        page.locator(".target", has_text=target).click()

    put("12", "New bin")
    put("11", "Bin 1")
    expect(sentence).to_have_text("11 does not fit: bin 1 has room 8.")
    put("4", "Bin 1")
    put("4", "Bin 1")
    page.get_by_role("button", name="Hint").click()
    expect(sentence).to_contain_text("The best finish found from here has 4 bins")
    page.get_by_role("button", name="Undo").click()
    for key in "unn1233":  # the next item in the tray is picked each time: 11, 10, 6, 6, 5, 4
        page.keyboard.press(key)
    expect(sentence).to_have_text("4 is in bin 3, which has room 1 left.")
    page.keyboard.press("2")
    expect(sentence).to_have_text("4 does not fit: bin 2 has room 3.")
    for key in "uuu3223":
        page.keyboard.press(key)
    expect(sentence).to_have_text("All packed, in 3 bins. That is optimal: no packing has fewer.")
    expect(page.locator(".scores")).to_contain_text("You 3Optimum 3")
    assert "uses up both 4s" in student.tick("Show how the algorithms do").tick("The surprise").text
