"""The layouts, in the order in which a text is put to them.

A layout is a function from a shape to drafts, one for each instance. It gives none if the shape is not
of its kind, and raises an InputError if it is, but cannot be read. `rows/vpsolver.py` is a short one.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from rbfviz.formats.draft import Draft, Place, Proposal, Remarks, Source
from rbfviz.formats.grids.delimited import read_delimited
from rbfviz.formats.options import LAYOUTS, NotInstances
from rbfviz.formats.rows.bare import read_bare
from rbfviz.formats.rows.blocks import read_blocks
from rbfviz.formats.rows.candidates import Run
from rbfviz.formats.rows.other_problems import refuse_other_problems
from rbfviz.formats.rows.runs import split_runs
from rbfviz.formats.rows.vpsolver import read_vpsolver
from rbfviz.formats.tables.settings import as_stock
from rbfviz.formats.text.labelled import read_labelled
from rbfviz.formats.text.sentences import read_sentences
from rbfviz.formats.trees.shapes import read_tree
from rbfviz.formats.trees.syntaxes import SYNTAXES
from rbfviz.formats.vocabulary import STOCK
from rbfviz.problem.errors import InputError

TextLayout = Callable[[Source, Remarks], list[Draft]]
RowLayout = Callable[[list[Run], Source, Remarks], list[Draft]]

_EXCEL_HINT = re.compile(r'(?i)"?sep=(.)"?[,;]*(?=\n)')
_PANDAS_HEADER = re.compile(r"([,;\t])0(?=\n0\1)")
_STOCK_TABLE = re.compile(rf"(?im)^[ #\[]*{STOCK}[^\w\n]*\n([^\d\n]+\w[,;\t][^\d\n]+(?:\n.*\d.*)+)")


def _read_rows(source: Source, remarks: Remarks) -> list[Draft]:
    runs = split_runs(source, remarks)
    return next(drafts for layout in ROW_LAYOUTS if (drafts := layout(runs, source, remarks)))


ROW_LAYOUTS: list[RowLayout] = [read_vpsolver, refuse_other_problems, read_blocks, read_bare]
TEXT_LAYOUTS: dict[str, TextLayout] = {
    **{LAYOUTS[syntax]: partial(read_tree, syntax) for syntax in SYNTAXES},
    "a sentence for each size": read_sentences,
    LAYOUTS["table"]: read_delimited,
    LAYOUTS["labelled"]: read_labelled,
    "": _read_rows,
}


def propose(source: Source) -> Proposal:
    """The reading of the first layout that takes the text."""
    if re.match(r"\s*<[?!\w]", source.text[:5_000]):
        refused = NotInstances("this is XML or HTML; save the sizes as CSV, JSON or plain text")
        return Proposal(source.text, "", [], Remarks(), refused)
    if hint := _EXCEL_HINT.match(source.text):
        source = replace(source, text=source.text[hint.end() :], separator=hint[1])
    if unnamed := _PANDAS_HEADER.match(source.text):
        source = replace(source, text=f"{unnamed[1]}size{source.text[2:]}")
    if len(source.text) < 100_000 and (table := _STOCK_TABLE.search(source.text)):
        return _beside_stock(table, source)
    for title, layout in TEXT_LAYOUTS.items():
        remarks = Remarks()
        try:
            if drafts := layout(source, remarks):
                return Proposal(source.text, drafts[0].layout or title, drafts, remarks)
        except InputError as error:
            return Proposal(source.text, title, [], remarks, error)
    raise AssertionError("the last layout takes any text")


def _beside_stock(table: re.Match[str], source: Source) -> Proposal:
    """The items, in a text that also has a table of the stock."""
    stock, line = propose(Source(table[1])), source.text.count("\n", 0, table.start(1)) + 2
    items = propose(replace(source, text=source.text.replace(table[0], "\n" * table[0].count("\n"))))
    if not stock.as_stock or isinstance(items.error, NotInstances):
        return stock
    return items._replace(text=source.text, settings=[as_stock(stock.as_stock, Place(line))])
