"""`rbfviz map`: where one algorithm saves bins against another."""

import json
from argparse import ArgumentParser, Namespace
from collections import deque
from pathlib import Path

from rbfviz.algorithms import named_algorithm
from rbfviz.cli import packing_commands, packing_flags
from rbfviz.cli.console import FORMAT_VERSION, print_json, progress_bar, write_file
from rbfviz.studies import map_words
from rbfviz.studies.slack_map import (
    CAPACITY,
    CELLS,
    INSTANCES,
    ITEMS,
    OMEGA,
    STEP,
    Cell,
    SlackMap,
    map_so_far,
)


def add_flags(parser: ArgumentParser) -> None:
    parser.epilog = map_words.METHOD
    parser.add_argument(
        "--algorithm", default="rbf", metavar="NAME", help=packing_flags.algorithm_help("rbf")
    )
    parser.add_argument("--against", default="mbs-prime", metavar="NAME", help="the same (default mbs-prime)")
    packing_flags.add_packing(parser, omega_help=f"for rbf (default {OMEGA})")
    about = "also write the picture to a .html file, or the cells to a .csv, .xlsx or .json file"
    parser.add_argument("--output", type=Path, metavar="FILE", help=about)
    parser.set_defaults(run=draw_map)


def draw_map(arguments: Namespace) -> None:
    options = packing_commands.pack_options(arguments, endings=(".html", ".csv", ".xlsx", ".json"))
    first, second = named_algorithm(arguments.algorithm), named_algorithm(arguments.against)
    with progress_bar("Packing the map") as progress:
        found = deque(map_so_far(first, second, options, progress), maxlen=1)[0]
    summary = f"{map_words.overview(found)} Settings: {map_words.settings([first, second], found.options)}."
    result = {
        "algorithm": first.name,
        "against": second.name,
        **{option: getattr(found.options, option) for option in ("omega", "draw", "passes", "seed")},
        **found.options.formulas_of([first.name, second.name]),
        "capacity": CAPACITY,
        "items": ITEMS,
        "instances": INSTANCES,
        "cells": found.cells,
    }
    ending = arguments.output.suffix.lower() if arguments.output else None
    if ending == ".html":
        write_file(arguments.output, _page(found, summary).encode())
    elif ending == ".json":
        write_file(arguments.output, json.dumps({"format_version": FORMAT_VERSION, **result}).encode())
    elif ending:
        packing_commands.write_table(arguments, found.table())
    if arguments.json:
        print_json(result)
    else:
        print(f"{_in_letters(found)}\n\n{summary}")


def _page(found: SlackMap, summary: str) -> str:
    # Imported here, so that `--help` does not wait for them.
    from rbfviz.recordings.slack_map import map_picture
    from rbfviz.web import standalone_html

    return standalone_html(map_picture(found, text=f"{summary} {map_words.METHOD}"))


def _in_letters(found: SlackMap) -> str:
    """The map for a terminal, a letter for each cell."""
    letters = {
        cell: {1: str(min(9, max(1, round(percent)))), 0: ".", -1: "-"}[verdict]
        for cell, percent, verdict in zip(CELLS, found.percent_saved, found.verdicts.tolist(), strict=True)
    }
    lines = ["Smallest size"]
    for smallest in sorted({cell.smallest for cell in CELLS}, reverse=True):
        row = "".join(letters.get(Cell(smallest, largest), " ") for largest in range(0, 101, STEP))
        lines.append(f"{smallest / 100:.2f} {row}")
    ticks = "".join(f"{tenths / 10:<{20 // STEP}}" for tenths in range(0, 11, 2)).rstrip()
    key = f"1 to 9: the percentage of bins that {found.label} saves.  -: it needs more.  .: within the noise."
    return "\n".join([*lines, f"     {ticks}", "     Largest size, as a share of a bin", "", key])
