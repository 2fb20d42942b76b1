"""Remakes the README's pictures from the running app: `python -m docs.make_screenshots`."""

from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.driver import Visit, dashboard, launch

PICTURES = {
    "map": "map?data=slack&map_cell=18-54",
    "compare": "compare?data=slack",
    "training": "training?data=slack",
    "lesson": "lesson?data=slack&projector=1&step=update&screen=3",
    "packings": "packings?data=slack",
    "controls": "experiments?data=slack&experiment=controls",
}


def main() -> None:
    with dashboard() as server, sync_playwright() as playwright:
        visit = Visit(launch(playwright), server.url)
        for name, path in PICTURES.items():
            visit.open(path).page.wait_for_timeout(600)  # the map fades in
            visit.page.screenshot(path=Path(__file__).parent / "images" / f"{name}.png")


if __name__ == "__main__":
    main()
