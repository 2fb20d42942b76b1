"""A packing as a list to work from: a row for each bin, in HTML."""

from collections import Counter
from collections.abc import Mapping, Sequence
from html import escape

import numpy as np

from rbfviz.problem.packing import Packing
from rbfviz.problem.words import counted

STYLE = """
.bin-list { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
.bin-list :is(th, td) { border-bottom: 1px solid #8a909966; padding: 0.25em 0.6em; text-align: right; }
.bin-list :is(th, td):nth-child(2) { text-align: left; overflow-wrap: anywhere; min-width: 9em; }
.bin-list tr { break-inside: avoid; vertical-align: top; }
"""
_MOST_REPEATS = 3  # more equal items than these are written as "4 × 12"


def bin_columns(packing: Packing, bins: slice = slice(None)) -> dict[str, list[str]]:
    """The number, items, load and room of these bins.

    >>> from rbfviz import Instance, pack
    >>> bin_columns(pack(Instance([2, 2, 2, 2, 7], 16, labels=[*"pppp", "top"])))
    {'Bin': ['1'], 'Items': ['top (7) + 4 × p (2)'], 'Load': ['15'], 'Room': ['1']}
    """
    instance, numbers = packing.instance, range(packing.bin_count)[bins]
    listed = np.flatnonzero((packing.bin_of >= numbers.start) & (packing.bin_of < numbers.stop))
    if not packing.online:
        listed = listed[np.argsort(-instance.int_sizes[listed], kind="stable")]
    contents: dict[int, list[tuple[str, int]]] = {number: [] for number in numbers}
    for item, number in zip(listed.tolist(), packing.bin_of[listed].tolist(), strict=True):
        contents[number].append(
            (instance.labels[item] if instance.labels else "", int(instance.int_sizes[item]))
        )
    loads = [sum(size for _, size in each) for each in contents.values()]

    def named(label: str, size: int, count: int) -> str:
        one = f"{label} ({instance.written(size)})" if label else instance.written(size)
        return f"{count:,} × {one}" if count > _MOST_REPEATS else " + ".join([one] * count)

    return {
        "Bin": [f"{number + 1:,}" for number in numbers],
        "Items": [
            " + ".join(named(*item, count) for item, count in Counter(each).items())
            for each in contents.values()
        ],
        "Load": [instance.written(load) for load in loads],
        "Room": [instance.written(instance.int_capacity - load) for load in loads],
    }


def html_table(columns: Mapping[str, Sequence[str]]) -> str:
    head = "".join(f'<th scope="col">{escape(title)}</th>' for title in columns)
    rows = (
        "".join(f"<td>{escape(cell)}</td>" for cell in row) for row in zip(*columns.values(), strict=True)
    )
    body = "".join(f"<tr>{row}</tr>\n" for row in rows)
    return f'<table class="bin-list"><thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table>'


def printable_list(packing: Packing, packer: str) -> bytes:
    """A whole page, with every bin. `packer` names the algorithm."""
    instance = packing.instance
    title, capacity = escape(instance.name), instance.written(instance.int_capacity)
    about = f"{counted(len(instance), 'item')} in {counted(packing.bin_count, 'bin')} of {capacity}"
    return (
        f'<!doctype html>\n<html lang="en"><meta charset="utf-8"><title>{title}</title>\n'
        f"<style>body {{ font: 12pt sans-serif; margin: 1.5em; }}{STYLE}</style>\n"
        f"<main><h1>{title}</h1><p>{about}, packed by {escape(packer)}.</p>\n"
        f"{html_table(bin_columns(packing))}</main></html>\n"
    ).encode(errors="replace")
