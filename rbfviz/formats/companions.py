"""The files that lie among instances in an archive or a folder and are none: notes, results, code, stock."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from difflib import SequenceMatcher

from rbfviz.formats.build import base_name
from rbfviz.formats.draft import Column, Place, Proposal, shown
from rbfviz.formats.options import LAYOUTS, NotInstances
from rbfviz.formats.report import IN_DOUBT, FileReport, Reading
from rbfviz.formats.tables.settings import as_stock
from rbfviz.formats.vocabulary import STOCK

_SYSTEM_FILE = re.compile(r"(?i)(^|/)(\.[^./]|__MACOSX/|__pycache__/|~\$|thumbs\.db$|desktop\.ini$)")
_DOCUMENT = re.compile(
    r"(?i)(^|/)(read_?me|liesmich|lisez_?moi|leeme|licen[cs]e|copying|changelog|(sha\d*|md5)sums?)([._ -][^/]*)?$"
)
_CODE = re.compile(r"(?i)\.(md|rst|tex|html?|docx?|pptx?|py|ipynb|java|cpp|[chmr]|jl|js|sh|mzn|mod)$")
_TELLING_NAME = re.compile(
    r"(?i)(result|solution|optim(a|um)|output|answer|bound|best.?known|l[öo]e?sung|ergebnis|timing|config|assign)"
    r"[^/]*$|(^|/)(results?|solutions?|output)/|(^|[/._-])(opt|out|res|sol|about|format|notes?)\b[^/]*$|info\.\w+$"
)
_STOCK_WORD = STOCK.replace(" ", ".?") + "|bins|capacit(y|ies)|supply|available|vorrat"
_STOCK_FILE = re.compile(rf"(?i)(^|[/\\_ -])(?<!cutting.)({_STOCK_WORD})([_ -][a-z]|[_ -]?\d+)?\.\w+$")
_CONTAINERS = re.compile(r"(?i)\b(bars|boards|rolls|sheets|trucks|containers|materials?|stangen)\.\w+$")
_LAST_WORD = re.compile(r"(?i)(?<=[_-])(?!(w|weights?|sizes?|items?)\.)[a-z]+(?=\.\w+$)")
_WORD = re.compile(r"(?=..).*[^\W\d]")
_SENTENCE = re.compile(r"(?![#%/]).*?(?:[^\W\d]++\W++(?:\d++\W++)?){3}[^\W\d].*\D$")
_BIN = re.compile(r"(?i)\W*(bin|bar|roll|pattern) ?#?\d+\s*[:=(]")


@dataclass(eq=False)
class File:
    """One file's reading, and what tells how it goes with the files beside it."""

    reading: Reading
    text: str = ""  # its start
    has_named_sizes: bool = False
    stock: Column | None = None  # the lengths, if it seems to be a list of stock
    with_stock: Callable[[Column], "File"] | None = None  # reads it again, if it states no capacity

    @property
    def path(self) -> str:
        return self.reading.reports[0].file if self.reading.reports else ""

    @property
    def is_plain(self) -> bool:
        """Whether it plainly holds instances."""
        is_named = self.has_named_sizes and not _STOCK_FILE.search(self.path)
        return bool(self.reading.instances) and (is_named or not self.with_stock)

    def leave_out(self, kind: str, in_doubt: bool = False) -> None:
        notes = [f"{IN_DOUBT}it is left out, as {kind}."] if in_doubt else []
        self.reading = Reading([], [FileReport(self.path, notes=notes, skipped=kind)])
        self.with_stock = None


def reason_to_skip(path: str) -> str:
    """Why such a file is not even opened, if so."""
    if _SYSTEM_FILE.search(path):
        return "a hidden or system file"
    if re.search(r"(?i)\.(out|sol|log)$", path):
        return "it holds results"
    return "documentation" if _DOCUMENT.search(path) else ""


def stock_in(proposal: Proposal, path: str) -> Column | None:
    """If the file gives only lengths of stock, or its name says that its sizes are such."""
    if not (lengths := proposal.as_stock):
        return None
    is_hinted = len(lengths) < 7 and (lengths.role == "capacity" or _CONTAINERS.search(path))
    is_stock = is_hinted or proposal.error or _STOCK_FILE.search(path)
    return as_stock(lengths, Place(0, route=f"stock in {base_name(path)}")) if is_stock else None


def share_stock(files: list[File]) -> None:
    """Each list of parts takes the list of stock whose path is most like its own."""
    stocks = {file: file.stock for file in files if file.stock}
    parts = [file for file in files if not file.stock and (file.reading.instances or file.with_stock)]
    for file in parts:
        if stocks and file.with_stock:
            nearest = max(stocks, key=lambda each: SequenceMatcher(None, each.path, file.path).ratio())
            file.reading = file.with_stock(stocks[nearest]).reading
            file.reading.reports[0].notes.append(f"Its stock is listed in {nearest.path}.")
    for file in stocks if parts else ():
        file.leave_out(f"it lists the stock for the other files: {shown(stocks[file].sample)}")


def leave_out_companions(files: list[File]) -> None:
    """Among the files of one archive or folder."""
    names = {each.name for file in files for each in file.reading.instances}
    paths = {file.path: file.is_plain for file in files}
    for file in (each for each in files if not (each.is_plain or each.stock)):
        instances, (report,), errors = file.reading.instances, file.reading.reports, file.reading.errors
        if errors and isinstance(errors[0], NotInstances):
            file.leave_out(errors[0].cause)
        elif (instances or errors) and (kind := _kind(file, set() if instances[1:] else names, paths)):
            file.leave_out(kind, in_doubt=bool(instances or report.offers))


def _kind(found: File, names: set[str], files: dict[str, bool]) -> str:
    """What else a file seems to be. `names` are the instances', and `files` tells which plainly hold some."""
    lines = [line.strip()[:300] for line in found.text.split("\n") if line.strip()][:40]
    words = filter(_WORD.match, (re.split(r"[\s,;:|]|\.[^\W\d]", line)[0].strip("'\"") for line in lines))
    most, is_unnamed, file = len(lines) / 2 or 1, not found.has_named_sizes, found.path
    is_refused, is_table = found.reading.errors, found.reading.reports[0].layout == LAYOUTS["table"]
    siblings = {_LAST_WORD.sub(word, file) for word in ("w", "weights", "sizes", "items")} - {file}
    signs = {
        "it is code or a document": is_refused and _CODE.search(file),
        "it holds notes": (is_unnamed or is_refused) and sum(map(bool, map(_SENTENCE.match, lines))) >= most,
        "it holds a packing": sum(bool(_BIN.match(line)) for line in lines) >= most,
        "it holds results": is_unnamed and sum(word in names for word in words) >= most,
        "by its name it holds notes or results": (is_unnamed or is_refused) and _TELLING_NAME.search(file),
        "by its name it lists the stock": _STOCK_FILE.search(file),
        "by its name it goes with a file of sizes": is_unnamed and siblings & files.keys(),
        "it holds one number, such as a capacity": re.fullmatch(r"\s*[\d.]+\s*", found.text),
        "no column of it is named as sizes": is_unnamed and is_table and any(files.values()),
    }
    return next((kind for kind, holds in signs.items() if holds), "")
