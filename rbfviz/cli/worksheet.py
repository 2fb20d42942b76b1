"""`rbfviz worksheet`: the exercises in seeded variants, their key, and Moodle XML."""

from argparse import ArgumentParser, Namespace
from contextlib import ExitStack
from pathlib import Path

from rbfviz.cli.console import naming_failures, note, progress_bar
from rbfviz.problem.words import counted, listed
from rbfviz.runtime.outputs import beside
from rbfviz.teaching.practice import EXERCISES
from rbfviz.teaching.worksheets import FILES
from rbfviz.teaching.worksheets.order import Order


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--variants", type=int, default=1, metavar="N", help="different sheets (default 1)")
    parser.add_argument(
        "--seed", type=int, default=0, metavar="N", help="the same seed gives the same files (default 0)"
    )
    parser.add_argument("--output", type=Path, required=True, metavar="FOLDER", help=f"for {listed(FILES)}")
    parser.add_argument(
        "--exercise",
        action="append",
        choices=EXERCISES,
        metavar="NAME",
        help=f"repeatable: {', '.join(EXERCISES)} (default all)",
    )
    parser.set_defaults(run=worksheet)


def worksheet(arguments: Namespace) -> None:
    order = Order(arguments.variants, arguments.seed, tuple(dict.fromkeys(arguments.exercise or EXERCISES)))
    # No file takes its place until all are whole, or new sheets could lie beside an old key.
    with naming_failures(arguments.output), ExitStack() as unfinished:
        arguments.output.mkdir(parents=True, exist_ok=True)
        for name, file in FILES.items():
            path = unfinished.enter_context(beside(arguments.output / name))
            with path.open("wb") as output, progress_bar(name) as progress:
                for done, piece in enumerate(file.write(order)):
                    output.write(piece.encode())
                    progress(done, 0)
    made = f"{counted(order.variants, 'variant')} of {counted(len(order.names), 'exercise')}"
    print(f"Wrote {made} to {arguments.output}: {listed(FILES)}")
    if order.seed == Order.seed:
        note(
            f"warning: this key comes from the default seed {order.seed}, so any student can make it too. "
            "For a test, give --seed a number of nine digits that nobody can guess."
        )
