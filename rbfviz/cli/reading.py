"""The files that a command is given: the flags for reading them, and what is said about them."""

from argparse import ArgumentParser, Namespace
from dataclasses import fields
from pathlib import Path

from rbfviz.cli.console import note
from rbfviz.formats import LAYOUTS, FileReport, ReadOptions, read_paths
from rbfviz.formats.report import summary
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.words import counted

_MOST_LINES = 20  # of each kind


def add_flags(parser: ArgumentParser, nargs: str = "+") -> None:
    parser.add_argument("paths", nargs=nargs, type=Path, metavar="PATH", help="files, archives or folders")
    reading = parser.add_argument_group("how to read the files, where they leave it open")
    reading.add_argument("--capacity", metavar="C")
    reading.add_argument("--layout", choices=LAYOUTS)
    for role in ("size", "quantity", "label", "capacity", "instance"):
        reading.add_argument(f"--{role}-column", metavar="NAME")
    reading.add_argument("--blocks", choices=["apart", "together"], help="an instance each, or one in all")
    reading.add_argument("--sheet", metavar="NAME")
    reading.add_argument("--decimal", choices=["point", "comma"])
    reading.add_argument("--encoding", metavar="NAME")
    reading.add_argument(
        "--ignore-unmodelled", action="store_true", help="read on past what rbfviz cannot model"
    )


def read_dataset(arguments: Namespace) -> Dataset:
    """All the paths as one dataset. Every broken file is named before the command is refused."""
    given = {each.name: getattr(arguments, each.name, None) for each in fields(ReadOptions)}
    reading = read_paths(
        arguments.paths, ReadOptions(**{name: value for name, value in given.items() if value})
    )
    refused = {error.file for error in reading.errors}
    reports = [report for report in reading.reports if report.file not in refused]
    _print_some("read", _readings([report for report in reports if report.instances]))
    _print_some("warning", [f"{report.file}: {text}" for report in reports for text in report.warnings])
    notes = [
        f"{report.file}: {text}"
        for report in reports
        for text in ([f"skipped: {report.skipped}"] if report.skipped else report.notes)
        if text not in report.warnings
    ]
    _print_some("note", notes)
    if reading.errors:
        for error in reading.errors[:-1]:
            note(f"rbfviz: {error}")
        raise reading.errors[-1]
    return Dataset(reading.instances)


def _readings(reports: list[FileReport]) -> list[str]:
    """A line for each file or, if there are many, for each way that files were read."""
    alike: dict[tuple, list[FileReport]] = {}
    for report in reports:
        columns = ", ".join(f"{role}: {column}" for role, column in report.columns.items())
        how = report.layout + f" ({columns})" * bool(columns)
        alike.setdefault((how, report.file if len(reports) <= _MOST_LINES else ""), []).append(report)
    lines = []
    for (how, _), (first, *others) in alike.items():
        items = counted(first.items + sum(report.items for report in others), "item")
        several = f"{first.file} and {counted(len(others), 'other file')} as {how}: {items}"
        lines.append(several if others else f"{first.file} as {how}: {summary(first)}")
    return lines


def _print_some(kind: str, lines: list[str]) -> None:
    for line in lines[:_MOST_LINES]:
        note(f"{kind}: {line}")
    if len(lines) > _MOST_LINES:
        note(f"{kind}: and {len(lines) - _MOST_LINES:,} more; the Data page lists them all")
