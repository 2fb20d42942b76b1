"""`rbfviz` with no command: the dashboard."""

import os
from argparse import ArgumentParser, Namespace
from pathlib import Path

from rbfviz.cli import plugins
from rbfviz.cli.console import note
from rbfviz.problem.errors import InputError
from rbfviz.problem.words import counted
from rbfviz.runtime.paths import DASHBOARD

DEFAULT_PORT = 8501
MOST_WORKERS = 64


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--port", type=int, default=None, help=f"the dashboard's port (default {DEFAULT_PORT})"
    )
    parser.add_argument(
        "--classroom",
        nargs="?",
        const="",
        metavar="ADDRESS",
        help="serve the room, with no login, at this machine's ADDRESS (default: found by itself)",
    )
    parser.add_argument(
        "--workers",
        type=int,
        metavar="N",
        help="with --classroom: how many processes serve it (default: one a core, within what memory allows)",
    )
    parser.add_argument(
        "--lesson",
        type=Path,
        dest="served_lesson",
        metavar="FILE",
        help="teach this lesson file (.md or .zip)",
    )
    plugins.add_flag(parser)
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser window")
    parser.set_defaults(run=serve)


def streamlit_arguments(arguments: Namespace) -> list[str]:
    """Streamlit finds the app's other settings in `.streamlit/`, beside `app.py`."""
    flags = ["run", str(DASHBOARD / "app.py")]
    if arguments.classroom is not None:
        # Without `serverAddress`, Streamlit would ask a host on the internet what this machine is called.
        flags += [f"--browser.serverAddress={arguments.classroom}", "--client.showErrorDetails=none"]
        return [
            *flags,
            "--server.headless=true",
            "--logger.hideWelcomeMessage=true",
            "--logger.level=warning",
        ]
    if arguments.port is not None:
        flags.append(f"--server.port={arguments.port}")
    if arguments.no_browser:
        flags.append("--server.headless=true")
    return flags


def serve(arguments: Namespace) -> None:
    plugins.offer(arguments)
    _hand_on_lesson(arguments.served_lesson or os.environ.get("RBFVIZ_LESSON"))
    if arguments.classroom is not None:
        _serve_the_room(arguments)
    elif arguments.workers is not None:
        raise InputError("--workers goes with --classroom")
    else:
        from streamlit.web.cli import main as streamlit

        from rbfviz.live import hosting

        hosting.resume()
        streamlit(streamlit_arguments(arguments), prog_name="streamlit")


def _hand_on_lesson(file: Path | str | None) -> None:
    """Every process of the dashboard finds it in the environment. A faulty one is refused before any starts."""
    if file:
        from rbfviz.teaching.lesson import load_lecture

        load_lecture(Path(file))
        os.environ["RBFVIZ_LESSON"] = str(Path(file).absolute())


def _serve_the_room(arguments: Namespace) -> None:
    from rbfviz.cli import classroom, workers
    from rbfviz.live import hosting

    if arguments.workers is not None and not 1 <= arguments.workers <= MOST_WORKERS:
        raise InputError(f"--workers must be from 1 to {MOST_WORKERS}, not {arguments.workers}")
    address = arguments.classroom = arguments.classroom or classroom.own_address()
    port = arguments.port or int(os.environ.get("STREAMLIT_SERVER_PORT", DEFAULT_PORT))
    classroom.require_free(address, port)
    count, link = workers.worker_count(arguments.workers), classroom.presenter_link(address, port)
    os.environ.setdefault("RBFVIZ_LIVE_ADDRESS", address)
    hosting.resume()

    def when_ready() -> None:
        classroom.announce(address, port, link)
        note(f"Serving with {counted(count, 'worker')}. Ctrl-C stops.")
        if not arguments.no_browser:
            classroom.open_browser(link)

    workers.run(address, port, count, streamlit_arguments(arguments), when_ready)
