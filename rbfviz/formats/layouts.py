"""The layouts, in the order in which a text is put to them.

A layout is a function from a shape to drafts, one for each instance. It gives none if the shape is not
of its kind, and raises an InputError if it is, but cannot be read. `rows/vpsolver.py` is a short one.
"""

import re
from dataclasses import replace

from rbfviz.formats.draft import Draft, Place, Proposal, Remarks, Source
from rbfviz.formats.grids.delimited import read_delimited
from rbfviz.formats.options import LAYOUTS, NotInstances
from rbfviz.formats.rows.bare import read_bare
from rbfviz.formats.rows.blocks import read_blocks
from rbfviz.formats.rows.other_problems import refuse_other_problems
from rbfviz.formats.rows.runs import split_runs
from rbfviz.formats.rows.vpsolver import read_vpsolver
from rbfviz.formats.tables.settings import apply_settings, as_stock
from rbfviz.formats.text.labelled import read_labelled
from rbfviz.formats.text.sentences import read_sentences
from rbfviz.formats.trees.shapes import read_tree
from rbfviz.formats.vocabulary import STOCK
from rbfviz.problem.errors import InputError

_EXCEL_HINT = re.compile(r'(?i)"?sep=(.)"?[,;]*(?=\n)')
_PANDAS_HEADER = re.compile(r"([,;\t])0(?=\n0\1)")
_STOCK_TABLE = re.compile(
    rf"(?im)^(?:[ #\[]*{STOCK}[^\w\n]*\n|\n(?=stock))([^\d\n]+\w[,;\t][^\d\n]+(?:\n.*\d.*)+)"
)


def _read_rows(source: Source, remarks: Remarks) -> list[Draft]:
    runs = split_runs(source, remarks)
    return next(drafts for layout in ROW_LAYOUTS if (drafts := layout(runs, source, remarks)))


# Each with its name in a report, unless its drafts give one.
TEXT_LAYOUTS = {
    read_tree: "",
    read_sentences: "a sentence for each size",
    read_delimited: LAYOUTS["table"],
    read_labelled: LAYOUTS["labelled"],
    _read_rows: "",
}
ROW_LAYOUTS = [read_vpsolver, refuse_other_problems, read_blocks, read_bare]


def propose(source: Source) -> Proposal:
    """The reading of the first layout that takes the text."""
    if hint := _EXCEL_HINT.match(source.text):
        source = replace(source, text=source.text[hint.end() :], separator=hint[1])
    if unnamed := _PANDAS_HEADER.match(text := source.text):
        source = replace(source, text=f"{unnamed[1]}size{text[2:]}")
    table = _STOCK_TABLE.search(text) if len(text) < 100_000 else None
    if table and (lengths := propose(Source(table[1])).as_stock):  # a table of its own, beside the items'
        stock = as_stock(lengths, Place(text.count("\n", 0, table.start(1)) + 2))
        rest = text.replace(table[0], "\n" * table[0].count("\n"))
        items = propose(replace(source, text=rest, stock=stock))
        if not isinstance(items.error, NotInstances):
            return items._replace(text=text)
    for layout, title in TEXT_LAYOUTS.items():
        remarks = Remarks()
        try:
            if drafts := layout(source, remarks):
                if source.stock:
                    apply_settings([source.stock], drafts, source, remarks)
                return Proposal(text, drafts[0].layout or title, drafts, remarks)
        except InputError as error:
            return Proposal(text, title, [], remarks, error)
    raise AssertionError("the last layout takes any text")
