"""A sentence for each size, as in "14 pieces of length 28". The words beside a number name it."""

import re
from statistics import mode

from rbfviz.formats.draft import Column, Draft, Place, Remarks, Source, joined, shown, stated
from rbfviz.formats.grids.headers import find_start
from rbfviz.formats.numerals import PIECES, UNITS
from rbfviz.formats.tables.table import read_table
from rbfviz.formats.vocabulary import FAINT, meaning
from rbfviz.problem.errors import InputError

_UNIT = "|".join(unit for unit in UNITS if unit not in ("pcs", "pc", "stk", "x"))
_DIGITS = r"-?\d+(?:[.,/]\d+| \d{3}\b| \d+/\d+)*"
_NUMBER = re.compile(rf"(?i)(?<![\w.])({_DIGITS}(?: ?(?:{_UNIT})(?! ?\w)| ?[mck][mg]\b)?)")
_WORD, _NEXT_WORD = re.compile(r"[^\W\d_]+|×"), re.compile(r" *([^\W\d_]|×)")


def read_sentences(source: Source, remarks: Remarks) -> list[Draft]:
    probes = list(filter(_WORD.search, source.text[:3_000].split("\n", 20)[:20]))
    if source.options.layout or not any(_wording(stated_in(line, 0)) for line in probes[1::4] + probes[-2:]):
        return []
    if len(source.text) > 2_000_000 or ((table := find_start(source)) and table.merit[1] > 1):
        return []
    lines = {at: line for at, line in enumerate(source.text.split("\n"), 1) if not re.match(" *[#%/]", line)}
    numbers = {at: stated_in(line, at) for at, line in lines.items()}
    wordings = {at: wording for at in lines if (wording := _wording(numbers[at]))}
    usual = mode(wordings.values() or [()])
    rows = [at for at in wordings if wordings[at] == usual]
    titles = {at: line.strip(" \t:") for at, line in lines.items() if wordings.get(at) != usual}
    if len(rows) < 2 or any(each.name == "" for at in titles for each in numbers[at][1:]):
        return []
    settings = [each for at in titles for each in numbers[at]]
    for at in (at for at in titles if at in wordings or at > rows[0]):
        roles = {each.role for each in numbers[at]}
        if (at in wordings or "size" in roles) and not roles & {"capacity", "total", "instance"}:
            raise InputError(f'"{shown(titles[at])}" is not worded like the other sizes', place=f"line {at}")
    in_order = (sorted(numbers[at], key=_role) for at in rows)
    columns = [joined(cells[0].name, cells) for cells in zip(*in_order, strict=True)]
    columns = [c if _role(c) else Column(str(c.locate(0).order + 1), c.values, c.locate) for c in columns]
    labels = [_NUMBER.split(lines[at])[0].strip(" \t-–:,;") for at in rows]
    columns += [Column("name", labels, columns[0].locate)] if len(set(labels)) > 1 else []
    return read_table(sorted(columns, key=lambda c: c.locate(0)), settings, source, remarks, titles=titles)


def stated_in(sentence: str, line: int) -> list[Column]:
    """
    >>> [(each.name, *each.values) for each in stated_in("Pack 5 items into bins of size 30 kg.", 1)]
    [('quantity', '5'), ('bins of size', '30 kg')]
    """
    pieces, numbers = _NUMBER.split(sentence[:300]), []
    gaps = [_WORD.findall(gap) for gap in pieces[::2]]
    for at, value in enumerate(pieces[1::2]):
        name, after = _known(gaps[at]), gaps[at + 1]
        role, strength, _, _ = meaning(name)
        is_open = (
            role in ("", "item", "label") or strength == FAINT or (role == "quantity" and after[1:] == ["of"])
        )
        if is_open and _NEXT_WORD.match(pieces[2 * at + 2]) and _is_counted(after, not (at or name)):
            name, gaps[at + 1] = "quantity", after[1:]
        elif meaning(_known(after)).role == "capacity" and at + 2 == len(gaps):  # 6000 mm in stock
            name = _known(after)
        elif is_open and value[-1].isalpha() and role != "capacity":
            name = "size"
        numbers.append(stated(name or " ".join(gaps[at][-1:]), value, Place(line, at)))
    return numbers


def _is_counted(words: list[str], is_first: bool) -> bool:
    """Whether the words after a number make it a quantity, as in "3 boards" or "2 legs of"."""
    noun = words[0].lower()
    is_known = meaning(noun).role in ("item", "quantity") or meaning(f"{noun}s").role == "item"
    return is_known or noun in (*PIECES, "x", "×") or (is_first and words[1:] == ["of"])


def _known(words: list[str]) -> str:
    kept = [word for word in words[-6:] if (len(word) > 1 and meaning(word).role) or word in ("of", "de")]
    return re.sub(r"^(of|de)\b ?", "", " ".join(kept))


def _role(number: Column) -> str:
    return "" if number.role in ("item", "label") else number.role


def _wording(numbers: list[Column]) -> tuple[str, ...]:
    """The roles in a sentence about a size and something else; none for any other line."""
    roles = sorted(map(_role, numbers))
    is_sentence = 1 < len(roles) < 7 and all(each.name for each in numbers[1:])
    return tuple(roles) if is_sentence and ("size" in roles or roles == ["", "quantity"]) else ()
