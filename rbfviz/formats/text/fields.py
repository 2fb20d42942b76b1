"""Passages to fields: which numbers belong to which key."""

import re
from dataclasses import dataclass, replace

from rbfviz.formats.draft import Column, Place, Remarks, Source
from rbfviz.formats.numerals import is_number
from rbfviz.formats.rows.numbers import Numbers
from rbfviz.formats.rows.separators import to_numbers
from rbfviz.formats.text.passages import Passage, without_comments
from rbfviz.formats.text.statements import split_statements
from rbfviz.formats.vocabulary import CLEAR, is_setting, meaning

UNLABELLED = "the sizes"

_STATED_ONCE = ("capacity", "count", "best", "unmodelled", "total")
_LISTED = ("size", "item", "quantity")
_SERIES = re.compile(r"(?:[\d.]++[,; \t]++){2,}+[\d.]++")
_NUMBER = r"[-+]?[\d.]++(?:[,' \xa0\u202f]\d{3}(?!\d))*+(?:[.,]\d++|(?:[ -]\d++)?/\d++)?+(?:[eE][-+]?\d+)?"
_ONE_NUMBER = re.compile(rf'["(]?({_NUMBER})"?( ?[^\W\d]++)?+[^\d\n]*+')
_FIRST_ROW = re.compile(rf"\s*+[,;]*+({_ONE_NUMBER.pattern})(?=\n|\Z)")


@dataclass(eq=False)
class Field(Column):
    run: Numbers | None = None
    is_rows: bool = False  # the values are on lines of their own, so their layout may mean something
    is_title: bool = False

    @property
    def holds_sizes(self) -> bool:
        is_named = self.is_list and self.role in ("size", "item") and any(map(is_number, self.values[:5]))
        return is_named or self.name == UNLABELLED

    @property
    def is_heading(self) -> bool:
        return self.role == "instance" or (not self.is_list and (self.role == "label" or not self.values))


def states_capacity(passage: Passage) -> bool:
    """Whether a key clearly gives the capacity, as the name of an instance such as "Bin 3" does not."""
    for key, value in split_statements(passage.words[:500]):
        role, strength, _, exact = meaning(key)
        is_key = role == "capacity" and (strength >= CLEAR or re.search("[:=]", passage.words))
        has_value = exact and (value or _FIRST_ROW.match(passage.numbers))
        if is_key and (has_value or _ONE_NUMBER.match(value.strip(" ["))):
            return True
    return False


def to_fields(passages: list[Passage], source: Source, remarks: Remarks) -> list[Field]:
    keys = frozenset(each.line for each in passages if each.is_comment and _is_key_comment(each))
    fields: list[Field] = []
    for passage in without_comments(passages, keys):
        *statements, last = split_statements(passage.words) or [("", "")]
        is_csv = re.search(r'[^\W\d][")]?,["\d]', passage.words[:99])
        local = replace(source, separator=",") if is_csv else source
        for at, (key, value) in enumerate(statements):
            fields.append(_field(key, value, Place(passage.line, at - 99), local, remarks))
        fields += _with_numbers(*last, passage, local, remarks)
    return fields


def _is_key_comment(passage: Passage) -> bool:
    for key, value in split_statements(passage.words):
        role, _, _, exact = meaning(key)
        heads_numbers = exact and not value and role in _STATED_ONCE + _LISTED and passage.numbers.strip()
        if heads_numbers or (is_setting(key) and _ONE_NUMBER.match(value)):
            return True
    return False


def _with_numbers(key: str, value: str, passage: Passage, source: Source, remarks: Remarks) -> list[Field]:
    """A line's last key, with as much of the numbers below it as belongs to it."""
    (role, _, _, exact), numbers = meaning(key), passage.numbers
    start, value = Place(passage.line), value if value.strip(" \t,;") else ""
    lone = _ONE_NUMBER.fullmatch(value) and not value.rstrip().endswith(",")
    if role == "instance" and ":" in passage.words and value[:1].isdigit() and not lone:
        value, numbers = "", value + numbers  # Set A: 12 11 10
    if not re.search(r"[^\s,;\])}]", numbers):
        return [_field(key, value, start, source, remarks)] if key else []
    is_open = bool(re.search(r"[\[{][^\]}]*+$", value)) or (not value and numbers.lstrip()[:1] in "[{")
    runs_on = not lone if value else exact or role == "size"
    if key and (is_open or (runs_on and role in _LISTED)):
        field = _field(key, value + numbers, start, source, remarks, is_list=True)
        field.is_rows = not value and not is_open
        field.is_list = not (field.is_rows and len(field) == 1 and role != "size")
        return [field]
    if key and not value and exact and role in _STATED_ONCE and (first := _FIRST_ROW.match(numbers)):
        start = Place(start.line + numbers.count("\n", 0, first.end()))
        value, numbers = first[1], numbers[first.end() :]
    own = _field(key, value, start, source, remarks)
    rest = _field(UNLABELLED, numbers, start, source, remarks, is_list=True)
    own.is_title, rest.is_rows = passage.words.rstrip(" \t,;").endswith((":", "]")), True
    return [own] * bool(key) + [rest] * bool(rest.values)


def _field(
    key: str, text: str, start: Place, source: Source, remarks: Remarks, is_list: bool = False
) -> Field:
    role, value = meaning(key).role, text.strip().lstrip(",;").rstrip(";,. \t")
    is_list = is_list or value[:1] in ("[", "{")
    is_parted = source.separator == "," and "," in value and '"' not in value
    if not (is_list or is_parted or role in _LISTED) and (lone := _ONE_NUMBER.fullmatch(value[:200])):
        with_unit = lone[1] + (lone[2] or "")
        return Field(key, [with_unit if is_number(with_unit) else lone[1]], lambda _: start, False)
    if _is_words(role, value, is_list):
        has_marks = bool(re.search(r"[,;\t\n]", value))
        is_list = is_list or (role in ("label", "item", "") and has_marks)
        words = re.split(r"[,;\t\n]" if has_marks else r"\s+", value.strip("[]{} \n")) if is_list else [value]
        return Field(key, [word.strip(" \"'") for word in words if word.strip()], lambda _: start, is_list)
    numbers = to_numbers(text, start, source, remarks)
    if role in ("size", "item") and re.match(r"\[\s*[|\[(]", value) and not numbers.are_pairs:
        raise numbers.column().refusal("each item has several numbers, and rbfviz packs in one dimension")
    return Field(key, numbers.values, numbers.locate, is_list or len(numbers.values) > 1, numbers)


def _is_words(role: str, value: str, is_list: bool) -> bool:
    if role == "size":  # whatever is there has to be sizes
        return not (value or is_list)
    if role in ("label", "instance", "aside", "total") or not re.match(r"""[\s\[({"'*•-]*[-+−.]?\d""", value):
        return True
    return not (role or is_list or _SERIES.fullmatch(value))
