"""A table as CSV, JSON or LaTeX."""

import csv
import io
import json
import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from rbfviz.formats.own_files import guard

if TYPE_CHECKING:
    import pandas as pd

Cell = str | int | float | None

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


def header_and_rows(frame: "pd.DataFrame") -> tuple[list[str], Iterator[tuple[Cell, ...]]]:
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
    header, rows = header_and_rows(frame)
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    writer.writerow(map(guard, header))
    writer.writerows([guard(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
    text = buffer.getvalue()
    # Without the byte-order mark, Excel shows ω as two wrong letters.
    return text.encode("ascii" if text.isascii() else "utf-8-sig", errors="replace")


def table_to_json(frame: "pd.DataFrame") -> bytes:
    """A list with an object for each row."""
    header, rows = header_and_rows(frame)
    lines = ",\n".join(json.dumps(dict(zip(header, row, strict=True))) for row in rows)
    return f"[\n{lines}\n]\n".encode()


def table_to_latex(frame: "pd.DataFrame") -> bytes:
    """A `tabular` that needs no package."""
    header, rows = header_and_rows(frame)
    body = list(rows)
    align = "".join(
        "l" if any(isinstance(row[at], str) for row in body) else "r" for at in range(len(header))
    )
    head, *lines = (" & ".join(map(_latex, row)) + r" \\" for row in [header, *body])
    parts = [
        rf"\begin{{tabular}}{{{align}}}",
        r"\hline",
        head,
        r"\hline",
        *lines,
        r"\hline",
        r"\end{tabular}",
    ]
    return "\n".join([*parts, ""]).encode(errors="replace")


def _plain(value: Any) -> Cell:
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, float):
        if not math.isfinite(value):
            return str(value)
        return int(value) if value.is_integer() and abs(value) < 2**53 else value
    return value if isinstance(value, str | int) else str(value)


def _latex(cell: Cell) -> str:
    if isinstance(cell, float):
        return f"{cell:.4g}" if abs(cell) < 0.01 else f"{cell:.4f}".rstrip("0").rstrip(".")
    return "--" if cell is None else str(cell).translate(_LATEX)
