"""One printed value beside ours, and a table of such cells."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

# For each measure: the decimals printed, and how far apart two values may be and still match.
# The paper sometimes cuts digits off where it could round, which the margins allow for.
_PRECISION = {
    "FSOL": (0, 0.5),
    "SOL": (0, 0.5),
    "OPT": (0, 0.5),
    "RT %": (2, 0.01),
    "CR": (4, 0.0002),
    "Gap %": (2, 0.02),
    "ω": (2, 0.005),
    "Seconds": (2, 0.0),
}
MATCHING = (
    "A cell matches if ours is the printed value within rounding (0.0002 for CR) or, for RBF, "
    "within two standard deviations of our ten runs."
)


class Cell(NamedTuple):
    row: str
    column: str
    measure: str
    runs: np.ndarray  # our value in each run
    printed: float | None
    comparable: bool  # False for a look-alike, and for a time
    why: str = ""  # the reason, should it differ

    @property
    def mean(self) -> float:
        return float(np.mean(self.runs))

    @property
    def spread(self) -> float:
        return float(np.std(self.runs, ddof=1)) if len(self.runs) > 1 else 0.0

    @property
    def matches(self) -> bool | None:
        if not self.comparable or self.printed is None:
            return None
        return abs(self.mean - self.printed) <= max(_PRECISION[self.measure][1], 2 * self.spread) + 1e-9

    def ours(self) -> str:
        decimals = 5 if self.measure == "Seconds" else _PRECISION[self.measure][0]
        if len(self.runs) == 1:
            return f"{self.mean:.{decimals}f}"
        return f"{self.mean:.{decimals or 1}f} ± {self.spread:.{decimals or 1}f}"

    def papers(self) -> str:
        decimals = 4 if self.measure == "ω" else _PRECISION[self.measure][0]
        return "" if self.printed is None else f"{self.printed:.{decimals}f}"


@dataclass(frozen=True, eq=False)
class Table:
    number: int
    title: str
    row_title: str
    cells: list[Cell]

    def tally(self) -> str:
        judged = [cell.matches for cell in self.cells if cell.matches is not None]
        return f"{sum(judged)} of {len(judged)} cells match." if judged else "No match is claimed."

    def reasons(self) -> list[str]:
        return list(dict.fromkeys(cell.why for cell in self.cells if cell.matches is False))

    def grid(self, show: Callable[[Cell], str]) -> pd.DataFrame:
        """Laid out like the paper's table, each cell as `show` writes it."""
        rows: dict[str, dict[str, str]] = {}
        for cell in self.cells:
            rows.setdefault(cell.row, {self.row_title: cell.row})[cell.column] = show(cell)
        return pd.DataFrame(rows.values())

    def side_by_side(self) -> pd.DataFrame:
        """In plain text: ours, the paper's in brackets, and whether they match."""
        marks = {True: " yes", False: " no", None: ""}
        return self.grid(
            lambda cell: cell.ours() + (cell.papers() and f" ({cell.papers()}){marks[cell.matches]}")
        )

    def as_rows(self) -> pd.DataFrame:
        """A row for each cell, for a spreadsheet."""
        verdicts = {True: "yes", False: "no", None: "not comparable"}
        return pd.DataFrame(
            {
                self.row_title: cell.row,
                "Column": cell.column,
                "Ours": round(cell.mean, 6),
                "Standard deviation": round(cell.spread, 6),
                "Runs": len(cell.runs),
                "Paper": cell.printed,
                "Match": verdicts[cell.matches],
                "Why": cell.why if cell.matches is False else "",
            }
            for cell in self.cells
        )
