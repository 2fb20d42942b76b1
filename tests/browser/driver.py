"""A real server and real Chromium, for the browser tests, the benchmarks and the screenshots."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

import psutil
from playwright.sync_api import expect

from rbfviz.cli.proxy import find_caddy
from tests.shared import skip_or_fail

ROOT = Path(__file__).resolve().parents[2]
PAGES = ["", "data", "eigenvalues", "training", "packings", "compare", "map"]
PAGES += ["lesson", "steps", "play", "practice", "lab", "rule", "experiments", "reproduce"]
UNDER = dict.fromkeys(["Step through", "Pack it yourself", "Lab"], "Practice") | {"Reproduce": "Experiments"}
LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 390, "height": 844}
PROJECTOR = {"width": 1920, "height": 1080}
ROOM = "room.test"  # this machine too, but as insecure to a browser as plain HTTP in a classroom
PATIENCE_MS = int(os.environ.get("PATIENCE_MS", 300_000))  # the first start compiles every kernel

_ENVIRONMENT = {"RBFVIZ_LIVE_ADDRESS": "127.0.0.1", "STREAMLIT_LOGGER_ENABLE_RICH": "false"}

expect.set_options(timeout=PATIENCE_MS)

_IS_IDLE = """() => {
  const app = document.querySelector('[data-testid="stApp"]');
  const busy = '[data-stale="true"], [data-testid="stSkeleton"], [data-testid="stPlotlyChart"]:not(:has(.main-svg))';
  const text = document.body.innerText;
  const idle = app?.dataset.testScriptState === "notRunning" && app.dataset.testConnectionState === "CONNECTED"
    && !window.awaitsServer && document.querySelector("h1")
    && !document.querySelector(busy + ', [class*="st-key-working-"]')
    && !/Waiting for the packing code|Bringing your data back/.test(text);
  window.idleSince = idle ? window.idleSince ?? performance.now() : null;
  return idle && performance.now() - window.idleSince > 250;  // longer than a slider waits before it reports
}"""
# Streamlit shows a run only once the server has begun it, and a busy server can take long to.
_WATCH_THE_SOCKET = """
window.runsAsked = 0;
WebSocket = class extends WebSocket {
  constructor(...all) {
    window.socket = super(...all);
    for (const news of ["message", "close"]) this.addEventListener(news, () => (window.awaitsServer = false));
  }
  send(message) {
    const RERUN_FIELD = 11;  // of Streamlit's BackMsg
    // A progress bar's poll names its fragment, says that it is automatic, and has no answer once that has gone.
    const isPoll = /\\x2a\\x20[0-9a-f]{32}\\x30\\x01/.test(new TextDecoder("latin1").decode(message));
    if (message[0] >> 3 === RERUN_FIELD && !isPoll) [window.awaitsServer, window.runsAsked] = [true, runsAsked + 1];
    super.send(message);
  }
};"""


def classroom(workers):
    """A command for `dashboard`."""
    if workers > 1 and not find_caddy():
        skip_or_fail("needs Caddy: see docs/classroom.md")
    flags = ["--classroom", "127.0.0.1", "--workers", str(workers), "--no-browser", "--port"]
    return [sys.executable, "-m", "rbfviz", *flags]


@dataclass
class Server:
    url: str
    process: subprocess.Popen
    log: Path


@contextmanager
def dashboard(command=None, folder=ROOT, port=0, **environment):
    """Runs `streamlit run app.py`, or `command` with a port after it, on a free port of this machine."""
    port = port or free_port()
    command = command or [
        sys.executable,
        "-m",
        "streamlit",
        "run",
        "app.py",
        "--server.headless=true",
        "--server.port",
    ]
    with tempfile.TemporaryDirectory() as scratch, (Path(scratch) / "log").open("w") as log:
        # Fetching reads an empty folder, so that nothing here can reach for the internet.
        folders = dict.fromkeys(["RBFVIZ_CACHE", "RBFVIZ_SOURCE", "RBFVIZ_DATA"], scratch)
        variables = os.environ | folders | _ENVIRONMENT | environment
        process = subprocess.Popen([*command, str(port)], cwd=folder, env=variables, stdout=log, stderr=log)
        try:
            while not listens(port):
                assert process.poll() is None, Path(log.name).read_text()
                time.sleep(0.03)
            yield Server(f"http://localhost:{port}", process, Path(log.name))
        finally:
            _end(process)


def _end(process):
    """With whatever it has started."""
    with suppress(psutil.NoSuchProcess):
        for each in [parent := psutil.Process(process.pid), *parent.children(recursive=True)]:
            with suppress(psutil.NoSuchProcess):
                each.kill()
    process.wait()


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def chromium_path(playwright):
    """A Chromium on the PATH, or Playwright's own; None if there is neither."""
    names = (
        os.environ.get("CHROMIUM", "chromium-headless-shell"),
        "chromium",
        "chromium-browser",
        "google-chrome",
    )
    found = [*filter(None, map(shutil.which, names)), playwright.chromium.executable_path]
    return next((path for path in found if Path(path).exists()), None)


def launch(playwright, *flags):
    this_machine_only = f"--host-resolver-rules=MAP {ROOM} 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost"
    return playwright.chromium.launch(
        executable_path=chromium_path(playwright), args=[this_machine_only, "--no-proxy-server", *flags]
    )


class Visit:
    """One person at one browser window. It notes script errors and requests to other hosts."""

    def __init__(self, browser, url, viewport=LAPTOP, **options):
        self.url, self.outside, self.errors = url, [], []
        self.context = browser.new_context(viewport=viewport, **options)
        self.context.add_init_script(_WATCH_THE_SOCKET)
        self.context.on("request", self._note_outside)
        self.new_tab()

    def new_tab(self):
        self.page = self.context.new_page()
        self.page.set_default_timeout(PATIENCE_MS)
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))
        return self

    def _note_outside(self, request):
        if urlsplit(request.url).hostname not in ("localhost", ROOM, None):
            self.outside.append(request.url)

    def open(self, path=""):
        self.page.goto(f"{self.url}/{path}")
        return self.settle()

    def reload(self):
        self.page.reload()
        return self.settle()

    def back(self):
        self.page.go_back()
        return self.settle()

    def settle(self):
        self.page.evaluate("window.idleSince = null")
        self.page.wait_for_function(_IS_IDLE, polling=80)
        assert not self.page.get_by_test_id("stException").all_inner_texts()
        return self

    def go(self, title):
        """Through the menu, even where a phone has folded it away, and then through its entry's tabs."""
        link = self.page.locator(":is(.st-key-menu, .st-key-tabs) a", has_text=title)
        if title in UNDER and not link.count():
            self.go(UNDER[title])
        link.first.dispatch_event("click")
        self.page.wait_for_function("title => document.title === title", arg=f"{title} · rbfviz", polling=50)
        return self.settle()

    def press(self, name):
        # During a slow run, Streamlit's header has a Stop button of its own.
        ours = self.page.locator(':not([data-testid="stBaseButton-header"])')
        self.page.get_by_role("button", name=name).and_(ours).first.click()
        return self.settle()

    def keys(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
        return self

    def tick(self, text):
        """For a tab, a toggle or one of a row of options."""
        self.page.get_by_text(text, exact=True).locator("visible=true").first.click()
        return self.settle()

    def fill(self, label, value):
        box = self.page.get_by_label(label, exact=True).locator("visible=true").first
        box.fill(str(value))
        box.press("Enter")
        return self.settle()

    def choose(self, label, option):
        self.page.get_by_role("combobox", name=label).first.click()
        self.page.get_by_role("option", name=option).first.click()
        return self.settle()

    def upload(self, *files):
        """Each is a path, or a name and its bytes."""
        named = [(each.name, each.read_bytes()) if isinstance(each, Path) else each for each in files]
        sent = [
            {"name": name, "mimeType": "application/octet-stream", "buffer": data} for name, data in named
        ]
        runs = self.page.evaluate("runsAsked")
        with self.page.expect_response(lambda response: "upload_file" in response.url):
            self.page.locator("input[type=file]").set_input_files(sent)
        self.page.wait_for_function(f"runsAsked > {runs}")  # the page is idle while a file is on its way
        return self.settle()

    def download(self, name):
        with self.page.expect_download() as started:
            self.page.get_by_role("button", name=name).first.click()
        return started.value.suggested_filename, Path(started.value.path()).read_bytes()

    @property
    def text(self):
        return self.page.get_by_test_id("stMain").inner_text().replace("\u2060", "")

    def shows(self, text):
        """Waits for it: the browser's store may yet have an answer on its way."""
        expect(self.page.get_by_test_id("stMain")).to_contain_text(text)
        return self.settle()
