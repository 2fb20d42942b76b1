"""`rbfviz mark`: a class's formulas, Lab links and Python files, scored on the same fresh instances."""

import secrets
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from rbfviz.algorithms import label_of
from rbfviz.cli.console import naming_failures, note, progress_bar, write_file
from rbfviz.problem.errors import InputError
from rbfviz.problem.words import counted, listed, number
from rbfviz.sources.generate import FAMILIES, UNIFORM, item_count
from rbfviz.teaching.marking.hand_ins import find_hand_ins
from rbfviz.teaching.marking.marks import PRACTICE_COUNT, mark_all, set_exam

_ITEMS = 20_000  # in all the instances, unless their number is given


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("hand_ins", type=Path, metavar="FOLDER|FILE.zip", help="also as Moodle names them")
    parser.add_argument("--output", type=Path, required=True, metavar="FILE", help="a .csv or .xlsx file")
    parser.add_argument("--seed", type=int, metavar="N", help="of the instances (default: a new one)")
    parser.add_argument(
        "--run-code", action="store_true", help="run the .py files, with your own rights: this is no sandbox"
    )
    parser.add_argument(
        "--family",
        choices=[*FAMILIES, UNIFORM],
        default="slack",
        help="of the instances (default: the Lab's, slack)",
    )
    parser.add_argument("--count", type=int, metavar="N", help=f"instances (default: about {_ITEMS:,} items)")
    parser.add_argument(
        "--rule",
        choices=["slack", "score"],
        help="mark only this formula (default: a link's slack, if it has one)",
    )
    parser.set_defaults(run=mark)


def mark(arguments: Namespace) -> None:
    import pandas as pd

    from rbfviz.formats import exports

    output, family = arguments.output, arguments.family
    if output.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError("--output must end in .csv or .xlsx", file=str(output))
    with naming_failures(arguments.hand_ins):
        hand_ins = find_hand_ins(arguments.hand_ins, leaving_out=output.resolve())
    seed = secrets.randbelow(10**9) if arguments.seed is None else arguments.seed
    count = _ITEMS * 100 // item_count(family, 100) if arguments.count is None else arguments.count
    exam = set_exam(family, count, seed, arguments.run_code, arguments.rule)
    print(
        f"Seed {seed}. These instances: rbfviz generate {family} --count {count} --seed {seed} --output FOLDER"
    )
    rivals = listed(f"{label_of(name)} {bins:,}" for name, bins in exam.rivals.items())
    learned = f"ω = {number(exam.options.omega or 0)} on {PRACTICE_COUNT} others"
    print(f"Bins, in one pass: {rivals}. RBF learned {learned}.", flush=True)

    reported = 0
    with progress_bar("Marking") as bar:

        def progress(done: int, total: int) -> None:
            nonlocal reported
            bar(done, total)
            if done > reported and not sys.stderr.isatty():  # where there is no bar
                note(f"Marking: {done:,} of {total:,}")
            reported = done

        rows = mark_all(exam, hand_ins, progress)
    write = exports.table_to_csv if output.suffix.lower() == ".csv" else exports.table_to_excel
    write_file(output, write(pd.DataFrame(rows)))
    problems = sum(bool(row["problem"]) for row in rows)
    outcome = f"{len(rows) - problems:,} marked, {problems:,} with a problem"
    print(f"Wrote {output}: {counted(len(rows), 'hand-in')}, {outcome}.")
    if not arguments.run_code and (waiting := sum(each.file.ending == ".py" for each in hand_ins)):
        note(
            f"note: {counted(waiting, '.py file')} not run. If you trust the code, add --run-code --seed {seed}"
        )
