"""A table as CSV, JSON, LaTeX or an Excel workbook."""

import csv
import io
import json
import math
import re
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from rbfviz.formats.own_files import guard
from rbfviz.problem.errors import InputError
from rbfviz.problem.words import number

if TYPE_CHECKING:
    import pandas as pd

Cell = str | int | float | None

_EXCEL_ROWS = 1_048_576
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LATEX = str.maketrans(
    {
        **{letter: f"\\{letter}" for letter in "&%$#_{}"},
        **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"},
        **{"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}"},
        # After the \\ that ends a row, a bracket or a star would be taken for its argument.
        **{"[": "{[}", "]": "{]}", "*": "{*}", "\n": " ", "\r": " "},
        **{"ω": r"$\omega$", "θ": r"$\theta$", "ε": r"$\varepsilon$", "λ": r"$\lambda$", "α": r"$\alpha$"},
        **{"γ": r"$\gamma$", "Δ": r"$\Delta$", "′": "$'$", "−": "$-$", "≤": r"$\le$", "≥": r"$\ge$"},
    }
)


def _header_and_rows(frame: "pd.DataFrame") -> tuple[list[str], Iterator[tuple[Cell, ...]]]:
    """Plain Python values, with None for a missing one. An index is kept if it is more than row numbers."""
    if any(frame.index.names) or frame.index.dtype.kind not in "iu":
        frame = frame.reset_index(allow_duplicates=True)
    header = [" ".join(map(str, name)).strip() if isinstance(name, tuple) else str(name) for name in frame]
    columns = (
        [None if missing else _plain(value) for value, missing in zip(column, column.isna(), strict=True)]
        for _, column in frame.items()
    )
    return header, zip(*columns, strict=True)


def table_to_csv(frame: "pd.DataFrame") -> bytes:
    header, rows = _header_and_rows(frame)
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    writer.writerow(map(guard, header))
    writer.writerows([guard(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
    text = buffer.getvalue()
    # Without the byte-order mark, Excel shows ω as two wrong letters.
    return text.encode("ascii" if text.isascii() else "utf-8-sig", errors="replace")


def table_to_json(frame: "pd.DataFrame") -> bytes:
    """A list with an object for each row."""
    header, rows = _header_and_rows(frame)
    lines = ",\n".join(json.dumps(dict(zip(header, row, strict=True))) for row in rows)
    return f"[\n{lines}\n]\n".encode()


def table_to_latex(frame: "pd.DataFrame") -> bytes:
    """A `tabular` that needs no package."""
    header, rows = _header_and_rows(frame)
    body = list(rows)
    align = ("l" if any(_is_words(row[at]) for row in body) else "r" for at in range(len(header)))
    head, *lines = (" & ".join(map(_latex, row)) + r" \\" for row in [header, *body])
    parts = [r"\begin{tabular}{" + "".join(align) + "}", r"\hline", head, r"\hline", *lines, r"\hline"]
    return "\n".join([*parts, r"\end{tabular}", ""]).encode(errors="replace")


def table_to_excel(tables: "pd.DataFrame | Mapping[str, pd.DataFrame]") -> bytes:
    """One table, or a sheet for each of several."""
    from openpyxl import Workbook

    sheets = tables if isinstance(tables, Mapping) else {"Table": tables}
    if any(len(frame) >= _EXCEL_ROWS for frame in sheets.values()):
        raise InputError(f"the table is over Excel's limit of {_EXCEL_ROWS:,} rows; export it as CSV")
    workbook = Workbook(write_only=True)
    for title, frame in sheets.items():
        # Excel allows 31 letters, and openpyxl numbers a repeated title.
        safe_title = re.sub(r"[\\/*?:\[\]]", " ", _NOT_XML.sub(" ", title))[:29].strip(" '")
        sheet = workbook.create_sheet(safe_title or "Table")
        sheet.freeze_panes = "A2"
        header, rows = _header_and_rows(frame)
        sheet.append([_excel_cell(sheet, name) for name in header])
        for row in rows:
            sheet.append([_excel_cell(sheet, value) for value in row])
    buffer = io.BytesIO()
    workbook.save(buffer)
    return buffer.getvalue()


def _plain(value: Any) -> Cell:
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float):
        if not math.isfinite(value):
            return str(value)
        return int(value) if value.is_integer() and abs(value) < 2**53 else value
    return value if isinstance(value, str | int) else str(value)


def _is_words(cell: Cell) -> bool:
    return isinstance(cell, str) and not re.fullmatch(r"[+−]?[\d,.]+", cell)


def _latex(cell: Cell) -> str:
    if isinstance(cell, float):
        return number(cell, 4) if abs(cell) < 0.01 else f"{cell:.4f}".rstrip("0").rstrip(".")
    return "--" if cell is None else str(cell).translate(_LATEX)


def _excel_cell(sheet: Any, value: Cell) -> Any:
    if not isinstance(value, str):
        return value
    text = _NOT_XML.sub(" ", value)
    if not text.startswith(("=", "#")):
        return text or None
    from openpyxl.cell import WriteOnlyCell

    cell = WriteOnlyCell(sheet, text)
    cell.data_type = "s"  # openpyxl would store a formula or an error code
    cell.quotePrefix = True  # and this keeps it text when the cell is edited
    return cell
