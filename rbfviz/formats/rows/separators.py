"""Numbers however they are parted, to values parted by white space."""

import re

from rbfviz.formats.draft import SAMPLE, Place, Remarks, Source
from rbfviz.formats.numerals import UNITS, holds_only, is_numbering, look_like_quantities, magnitude
from rbfviz.formats.options import Flags
from rbfviz.formats.rows import commas
from rbfviz.formats.rows.candidates import propose, usual_readings
from rbfviz.formats.rows.numbers import Numbers

_PLAIN = b"0123456789. \t\n"
_UNIT = "|".join(unit for unit in UNITS if unit not in "\"'x")
_INNER_SPACE = re.compile(rf"(?i)(?<=\d)(?: (?=(?:{_UNIT})\b|[%¼-¾⅐-⅞])|[\xa0\u2009\u202f](?=\d{{3}}(?!\d)))")
_GROUPED = r"[1-9]\d{0,2}(?: \d{3})+(?:[.,]\d+)?"
_CELL_START = r'(?!\A\d+ [1-9]\d\d\n)(?:^|(?<=[\t;|"])|(?<=, ))'  # a first line of two numbers is a header
_GROUPED_CELL = re.compile(rf'(?m){_CELL_START} ?{_GROUPED}(?= ?(?:[\t;|"]|, |$))')
_THOUSANDS = re.compile(r" (?<=\d )(?=\d{3}(?!\d))")
_LIST_MARK = re.compile(r"(?m)^[ \t]*+(?:[-*•]|\d++[.)]|(\d++):)[ \t]++(?=\d)")
_UNFILLED_ROW = re.compile(r"(?m)^\d+([,;\t])\1+$")
_QUOTED_COMMA = re.compile(r'"(\d[\d.]*+,[\d.,]++)"')
_LOOSE_COMMA = re.compile(r",(?:(?!\d)|(?<!\d,))")
_HALF = r'\d[\d./-]{0,30}+(?:,\d++(?![\d./,]| ?[:xX×*=@(]))?[a-wyz"]{0,6}+'
_PAIR = re.compile(rf"(?<![\d./])((?<![^\s;])\d++,\d++|{_HALF}) ?([:xX×*=@(]) ?({_HALF})\)?[,;]?")
_BRACKETED_PAIR = re.compile(r"[(\[] ?(\d[\d./]*+)(,) ?(\d[\d./]*+) ?[)\]],?")
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*+)[)\]}]")
_TWO_LISTS = re.compile(r"[)\]}][^(\[{]*+[(\[{]")
_PUNCTUATION = str.maketrans(dict.fromkeys(';|"[](){}，、；', " "))


def to_numbers(text: str, start: Place, source: Source, remarks: Remarks) -> Numbers:
    text = text[:-80] + re.sub(r"(?<=\d)\.$", "", text[-80:].rstrip())  # a sentence's full stop
    first = text[:20_000].lstrip()
    if _LIST_MARK.match(first) and len(marks := _LIST_MARK.findall(first)) > first.count("\n") / 2:
        text = _LIST_MARK.sub("", text) if not any(marks) or is_numbering(marks, 1) else text
    if re.match(r"1([,;\t]).*\n2\1", first) and _UNFILLED_ROW.search(text, 0, 1_000_000):
        text = _UNFILLED_ROW.sub("", text)
        remarks.note("Left out: the rows that have only their number.")
    if re.match(r"[\d.]+: [^:\n]+ [^:\n]+(?:\n|$)", first):  # a capacity and its sizes
        text = re.sub(r"(?m)^([\d.]+):", "\\1\v", text)
    if holds_only(text, _PLAIN):
        return _join_thousands(Numbers(text, start), source, remarks)
    if not holds_only(text, _PLAIN + b",;[]"):
        text = _INNER_SPACE.sub("", text)
        if "/" in text and not re.search(r"/\d++ \d++/", text):  # in 1 1/2 1/3 the spaces part the sizes
            text = re.sub(r"(?<![\d/.])(\d++) (?=\d++/\d)", r"\1-", text)
    if pairs := _as_pairs(text, start, source):
        return pairs
    if _TWO_LISTS.search(first):
        text = _BRACKETED.sub(lambda inner: "\v" + inner[1].replace("\n", "\f") + "\v", text)
        text = _LOOSE_COMMA.sub(" ", text) if ";" in text else text.replace(",", " ")
        return Numbers(text.translate(_PUNCTUATION), start, are_bracketed=True)
    is_parted = bool(re.search(r"\d ?[\t;|] ?\d", first))
    if (is_parted or '"' in first) and "[" not in first and _THOUSANDS.search(text):
        text = _GROUPED_CELL.sub(lambda cell: cell[0].replace(" ", ""), text)
    if '"' in text and _QUOTED_COMMA.search(text) and re.search(r'(?m)",|,"|^"[\d.]+,[\d.]+"$', text):
        text = _QUOTED_COMMA.sub(lambda cell: cell[1].replace(",", "\0"), text)
        return Numbers(text.translate(_PUNCTUATION).replace(",", " ").replace("\0", ","), start)
    is_parted = is_parted or source.separator in ("\t", ";", "|")
    text = (re.sub(r"(?<!\d)'|'(?!\d)", " ", text) if "'" in text else text).translate(_PUNCTUATION)
    parted, tight = Numbers(text.replace(",", " "), start), text.replace(", ", "  ").replace(",\n", " \n")
    if "," in text and ("," not in tight or (first[:1] in "[({" and not is_parted)):
        return parted
    whole = Numbers(_LOOSE_COMMA.sub(" ", tight), start)
    is_whole = "," not in text or commas.are_in_numbers(whole, parted, is_parted, source, remarks)
    return _join_thousands(whole, source, remarks) if is_whole else parted


def _as_pairs(text: str, start: Place, source: Source) -> Numbers | None:
    """340:3 or (340, 3) or 340 x 3 or 3 x 340, as rows of size and quantity."""
    pattern = _PAIR if re.search(r"[:xX×*=@]|\d ?\(\d+\)", text[:20_000]) else _BRACKETED_PAIR
    if len(found := pattern.findall(text, 0, 20_000)) < (1 if pattern is _PAIR else 2):
        return None
    left, right = ([magnitude(pair[side]) for pair in found] for side in (0, 2))
    is_open = not (found[0][1] in ":,=(" or look_like_quantities(left, right) or source.options.size_column)
    is_swapped = is_open and look_like_quantities(right, left)
    rows = pattern.sub(r"\v\3 \1\v" if is_swapped else r"\v\1 \3\v", text).translate(_PUNCTUATION)
    numbers = Numbers(_LOOSE_COMMA.sub(" ", rows), start, are_pairs=True)
    if is_open and not is_swapped and source.options.layout != "size-count":
        question = f"{' '.join(found[0])} may have a second dimension; if not, which number is the size?"
        raise numbers.column(stop=1).question(question, "size_column", "12")
    return numbers if list(propose(numbers)) or re.search(r"\v\s*\n\s*[\d.]+\s*\n", rows) else None


def _join_thousands(numbers: Numbers, source: Source, remarks: Remarks) -> Numbers:
    """1 200 on a line of its own, among lines of one number each, is 1200."""
    if not _THOUSANDS.search(first := numbers.text[:20_000]) or source.options.layout == "size-count":
        return numbers
    lines = [line.strip() for line in first.split("\n")[:SAMPLE] if line.strip()]
    several = [line for line in lines if len(line.split()) > 1]
    if not several or not all(re.fullmatch(_GROUPED + r"[a-z]*", line) for line in several):
        return numbers
    joined = Numbers(_THOUSANDS.sub("", numbers.text), numbers.start)
    if not any(" 0" in line for line in several):  # no number of its own starts with a zero
        firsts, header = [line.split()[0] for line in several], usual_readings(joined)
        room = (header and header[0].capacity) or source.capacity
        starts_short = len(firsts[0]) < 3 and len(several[0]) < 7 + len(several)
        are_short = len(lines) > 1 and starts_short and not is_numbering(firsts)
        all_fit = (header or are_short) and max(joined.column(stop=SAMPLE).numbers) <= room
        # A single number in the first row may be a header, and one in the last the end of a grid.
        has_singles = any(" " not in line for line in lines[0 if are_short else lines.index(several[0]) : -1])
        has_singles = has_singles and all(line.count(" ") == 1 for line in several)
        if not (has_singles or all_fit) or usual_readings(numbers) or source.options.numbers_a_column:
            return numbers
        if several == lines[-len(several) :] and len(lines) - len(several) < 2:
            answers: list[Flags] = [{"layout": "size-count", "size_column": each} for each in "21"]
            remarks.doubt(f"is {several[0]} one number or two?", [{"layout": "list"}, *answers])
    remarks.note(f"{several[0]} is read as one number.")
    return joined
