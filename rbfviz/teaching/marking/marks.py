"""Every hand-in scored on the same instances, beside four of our algorithms."""

import re
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from rbfviz.algorithms import Algorithm, PackOptions, file_algorithm
from rbfviz.own.process import limit
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.errors import InputError
from rbfviz.problem.limits import MAX_SEED
from rbfviz.problem.words import number, shortened
from rbfviz.rbf.training import train
from rbfviz.runtime.executor import Progress, run_batch
from rbfviz.scoring.batch import count_bins
from rbfviz.sources.generate import generate
from rbfviz.teaching.marking.hand_ins import TEXT_ENDINGS, HandIn
from rbfviz.teaching.marking.written_rules import WHAT_TO_SEND, rule_in, text_of

RIVALS = ("ffd", "mbs-prime", "rbf", "priced")
PRACTICE_COUNT = 20
_LIMITS_A_HAND_IN = 6  # all the instances together may take this many times the limit for one
_ALGORITHM_OF = {"slack": "my-slack", "score": "my-fit"}

Row = dict[str, Any]


@dataclass(frozen=True)
class Exam:
    dataset: Dataset
    options: PackOptions
    rivals: dict[str, int]  # their bins in all
    run_code: bool = False
    rule: str | None = None  # "slack" or "score", if only that kind of formula counts


def set_exam(family: str, count: int, seed: int, run_code: bool = False, rule: str | None = None) -> Exam:
    """RBF, like the students, has seen only other instances of the family."""
    dataset = generate(family, count, seed)
    omega = train(generate(family, PRACTICE_COUNT, (seed + 1) % MAX_SEED), seed).omega
    options = PackOptions(omega, seed)
    rivals = {name: int(count_bins(dataset, name, options).bins.sum()) for name in RIVALS}
    return Exam(dataset, options, rivals, run_code, rule)


def mark_all(exam: Exam, hand_ins: Sequence[HandIn], progress: Progress | None = None) -> list[Row]:
    """A row for each hand-in, in their order. Equal bins share a rank."""
    rows = run_batch(partial(_mark, exam), hand_ins, progress, slow=True)
    marked = [row for row in rows if row["bins"] is not None]
    for row in marked:
        row["rank"] = 1 + sum(other["bins"] < row["bins"] for other in marked)
        row |= {f"bins minus {name}": row["bins"] - bins for name, bins in exam.rivals.items()}
    return rows


def _mark(exam: Exam, hand_in: HandIn) -> Row:
    file = hand_in.file
    row: Row = {"student": hand_in.student, "bins": None, "rank": None}
    row |= {f"bins minus {name}": None for name in RIVALS}
    row |= {"problem": "", "formula": "", "note": "", "file": file.path}
    try:
        if file.problem:
            raise InputError(file.problem)
        if file.ending == ".py":
            row["bins"] = _bins_of_code(exam, hand_in)
        elif file.ending in TEXT_ENDINGS:
            rule = rule_in(text_of(file.data, file.ending in (".html", ".htm", ".webloc")), exam.rule)
            # With its name before it, no spreadsheet takes 1/2 for a date or -room for a formula of its own.
            row |= {"formula": f"{rule.option} = {shortened(rule.formula, 400)}", "note": rule.note}
            formula: dict[str, Any] = {rule.option: rule.formula}
            run = count_bins(exam.dataset, _ALGORITHM_OF[rule.option], replace(exam.options, **formula))
            row["bins"] = int(run.bins.sum())
            if run.work_limit_hits:
                row["note"] = (
                    f"{rule.note} It hit the work limit on {run.work_limit_hits:,} instances.".strip()
                )
        else:
            raise InputError(f"a {file.ending} file cannot be marked. {WHAT_TO_SEND}")
    except (InputError, OSError) as error:
        row["problem"] = _on_one_line(str(error))
    row["formula"] = _on_one_line(row["formula"])
    return row


def _on_one_line(text: str) -> str:
    joined = " | ".join(line.strip() for line in text.splitlines())
    return "".join(each if each.isprintable() else " " for each in joined)


def _bins_of_code(exam: Exam, hand_in: HandIn) -> int:
    if not exam.run_code:
        raise InputError("not run: a .py file is marked only with --run-code")
    seconds = _LIMITS_A_HAND_IN * limit("RBFVIZ_CODE_SECONDS")
    deadline = time.monotonic() + seconds

    def keep_time(done: int, total: int) -> None:
        if time.monotonic() > deadline and done < total:
            raise InputError(
                f"too slow: it had packed {done:,} of {total:,} instances after {number(seconds)} s"
            )

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        return int(
            count_bins(exam.dataset, _copied(hand_in, Path(folder)), exam.options, keep_time).bins.sum()
        )


def _copied(hand_in: HandIn, folder: Path) -> Algorithm:
    """In a folder of its own, so that it imports no other student's file and writes among no one else's."""
    for file in (*hand_in.beside, hand_in.file):
        path = folder / re.sub(r"[^\w. -]|^\.", "-", file.name)
        path = path.with_suffix(file.ending) if file.ending == ".py" else path
        path.write_bytes(file.data)
    return file_algorithm(str(path), unattended=True)
