"""A plain web host and a reader of the site, for the tests and the benchmark."""

import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from tests.browser.driver import Visit


class _QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextmanager
def web_host(folder):
    """Serves the folder as it is, with no compression, and yields its address."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_QuietHandler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        yield f"http://localhost:{server.server_port}"
        server.shutdown()


class Reader(Visit):
    """Its errors also include failed requests, and whatever the page's security policy has blocked."""

    def __init__(self, browser, url, **options):
        super().__init__(browser, url, **options)
        self.context.on("requestfailed", lambda request: self.errors.append(request.url))
        self.context.on("response", lambda answer: answer.status < 400 or self.errors.append(answer.url))
        self.context.on("console", lambda said: said.type != "error" or self.errors.append(said.text))
        self.page.goto(url)
