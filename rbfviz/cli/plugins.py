"""`rbfviz --plugin FILE.py:NAME`: functions of one's own for the dashboard to offer."""

import os
from argparse import ArgumentParser, Namespace

from rbfviz.algorithms import named_algorithm
from rbfviz.own import CodeFile
from rbfviz.problem.errors import InputError


def add_flag(parser: ArgumentParser) -> None:
    about = "offer a function of your own as an algorithm; repeatable"
    parser.add_argument("--plugin", action="append", default=[], metavar="FILE.py:NAME", help=about)


def offer(arguments: Namespace) -> None:
    """Through the environment, which a lab's workers inherit. The code is not run yet, so it may still be wrong."""
    entries = []
    for text in arguments.plugin:
        if ".py" not in text or not isinstance(file := named_algorithm(text).code, CodeFile):
            raise InputError(f"--plugin takes FILE.py:NAME, such as mine.py:pack, not {text!r}")
        entries.append(f"{file.path}:{file.function}".rstrip(":"))
    if entries:
        os.environ["RBFVIZ_PLUGINS"] = ";".join(entries)
