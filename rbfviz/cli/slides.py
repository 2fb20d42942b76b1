"""`rbfviz slides`: the lesson with one screen a page, for a browser to print."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from rbfviz.cli import lesson, reading, site
from rbfviz.cli.console import progress_bar, write_file
from rbfviz.problem.checks import require_whole
from rbfviz.problem.errors import InputError
from rbfviz.problem.limits import MAX_SEED


def add_flags(parser: ArgumentParser) -> None:
    parser.epilog = "Without a PATH the lesson uses the sample."
    reading.add_flags(parser, nargs="*")
    lesson.add_choice(parser)
    parser.add_argument("--output", type=Path, required=True, metavar="FILE.html")
    parser.add_argument("--notes", action="store_true", help="put the speaker's notes under each step")
    parser.add_argument("--answers", action="store_true", help="include the screens that give the answers")
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="the same seed gives the same file")
    parser.set_defaults(run=slides)


def slides(arguments: Namespace) -> None:
    # Imported here, so that `--help` does not wait for Plotly.
    from rbfviz.teaching.lesson import Course
    from rbfviz.teaching.slides import slides_html

    output = arguments.output
    require_whole("seed", arguments.seed, 0, MAX_SEED)
    if output.suffix.lower() not in (".html", ".htm"):
        cause = "the slides are a web page, which a browser prints as a PDF; give a name such as slides.html"
        raise InputError(cause, file=str(output))
    lecture = lesson.chosen(arguments)
    course = Course(site.own_dataset(arguments) if arguments.paths else None, arguments.seed)
    with progress_bar("Writing the slides") as progress:
        page = slides_html(course, lecture, arguments.notes, arguments.answers, progress)
    write_file(output, page.encode())
    print(f"Wrote {output}. Open it in a browser, and print it or save it as a PDF.")
