"""The files that lie among instances in an archive or a folder and are none: notes, results, code."""

import re

from rbfviz.formats.draft import Context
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
STOCK_FILE = re.compile(rf"(?i)(^|[/_ -])(?<!cutting.)({STOCK.replace(' ', '.')}|bins|capacit(y|ies))\.\w+$")
_LAST_WORD = re.compile(r"(?i)(?<=[_-])(?!(w|weights?|sizes?|items?)\.)[a-z]+(?=\.\w+$)")
_WORD = re.compile(r"(?=..).*[^\W\d]")
_SENTENCE = re.compile(r"(?![#%/]).*?(?:[^\W\d]++\W++(?:\d++\W++)?){3}[^\W\d].*\D$")
_BIN = re.compile(r"(?i)\W*(bin|bar|roll|pattern) ?#?\d+\s*[:=(]")


def reason_to_skip(path: str) -> str:
    """Why such a file is not even opened, if so."""
    if _SYSTEM_FILE.search(path):
        return "a hidden or system file"
    if re.search(r"(?i)\.(out|sol|log)$", path):
        return "it holds results"
    return "documentation" if _DOCUMENT.search(path) else ""


def companion_kind(context: Context, is_refused: bool, names: set[str], files: dict[str, bool]) -> str:
    """What else a file seems to be. `names` are the instances', and `files` tells which plainly hold some."""
    lines = [line.strip()[:300] for line in context.text.split("\n") if line.strip()][:40]
    words = filter(_WORD.match, (re.split(r"[\s,;:|]|\.[^\W\d]", line)[0].strip("'\"") for line in lines))
    most, is_unnamed, file = len(lines) / 2 or 1, not context.has_named_sizes, context.file
    siblings = {_LAST_WORD.sub(word, file) for word in ("w", "weights", "sizes", "items")} - {file}
    signs = {
        "it is code or a document": is_refused and _CODE.search(file),
        "it holds notes": (is_unnamed or is_refused) and sum(map(bool, map(_SENTENCE.match, lines))) >= most,
        "it holds a packing": sum(bool(_BIN.match(line)) for line in lines) >= most,
        "it holds results": is_unnamed and sum(word in names for word in words) >= most,
        "by its name it holds notes or results": (is_unnamed or is_refused) and _TELLING_NAME.search(file),
        "by its name it lists the stock": STOCK_FILE.search(file),
        "by its name it goes with a file of sizes": is_unnamed and siblings & files.keys(),
        "it holds one number, such as a capacity": re.fullmatch(r"\s*[\d.]+\s*", context.text),
        "no column of it is named as sizes": is_unnamed and context.layout == "table" and any(files.values()),
    }
    return next((kind for kind, holds in signs.items() if holds), "")
