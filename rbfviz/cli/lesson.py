"""`rbfviz lesson`, which writes a plan to start from, and the flags by which other commands take a lesson."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from rbfviz.cli.console import write_file
from rbfviz.problem.errors import InputError
from rbfviz.teaching import PLANS

if TYPE_CHECKING:
    from rbfviz.teaching.lesson import Lecture


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--plan", choices=PLANS, default="standard", help="default: standard")
    parser.add_argument("--output", type=Path, required=True, metavar="FILE.md")
    parser.set_defaults(run=write_plan, lesson=None)


def add_choice(parser: ArgumentParser) -> None:
    either = parser.add_mutually_exclusive_group()
    either.add_argument("--lesson", type=Path, metavar="FILE", help="a lesson of your own, as .md or .zip")
    either.add_argument("--plan", choices=PLANS, help="a built-in lesson (default: standard)")


def chosen(arguments: Namespace) -> "Lecture":
    from rbfviz.teaching.lesson import load_lecture, plan  # here, so that `--help` does not wait for Plotly

    return load_lecture(arguments.lesson) if arguments.lesson else plan(arguments.plan or "standard")


def write_plan(arguments: Namespace) -> None:
    from rbfviz.teaching.lesson import plan

    output, lecture = arguments.output, chosen(arguments)
    untouched = [b"", *(plan(name).text.encode() for name in PLANS)]
    if output.is_file() and output.read_bytes() not in untouched:
        raise InputError("this file may hold work of yours; choose another name", file=str(output))
    write_file(output, lecture.text.encode())
    print(f"Wrote {len(lecture)} steps to {output}. Edit it, and give it with: rbfviz --lesson {output}")
