"""`rbfviz examples`: copies of the example algorithms and the notebooks, to change at will."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from rbfviz.cli.console import write_file
from rbfviz.runtime.paths import DASHBOARD


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--output", type=Path, default="examples", metavar="FOLDER", help="default: examples")
    parser.set_defaults(run=copy_examples)


def copy_examples(arguments: Namespace) -> None:
    for source in sorted([*DASHBOARD.glob("examples/*.py"), *DASHBOARD.glob("notebooks/*.ipynb")]):
        target = arguments.output / source.name
        if target.exists():
            print(f"Kept {target}, which is there already")
        else:
            write_file(target, source.read_bytes())
            print(f"Wrote {target}")
