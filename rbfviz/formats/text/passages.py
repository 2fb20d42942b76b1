"""A text as its lines of words, each with the numbers that follow it."""

import re
from dataclasses import dataclass, replace

from rbfviz.formats.file_limits import MOST, require_few, require_few_enough_numbers
from rbfviz.formats.numerals import holds_only
from rbfviz.formats.vocabulary import CLEAR, meaning

_LONG_LINE, _LIST_LETTERS = 2_000, b"0123456789.,; \t]}"
_NOT_A_VALUE = r"(?:#(?:n/a|nv|(?-i:[A-Z/0]+)[!?])|nan|n/?a|null|none|-?inf(?:inity)?)"
_MARK = r"(?:#|//|%|--(?!\d)|!|;(?![\d;\s]*+$)|/\*)"
# A line that starts with a letter, a comment mark, or a quoted name; never with a number.
_WORDED = re.compile(
    rf"""(?im)^(?![ \t"]*+{_NOT_A_VALUE}(?![^\s,;"]))"""
    rf"""(?=[ \t,;|"'(\[*•=<>-]*+[^\W\d]|[ \t"]*+{_MARK}|[ \t]*+'\d[^'\n]*+'[ \t]*+$)(.+)"""
)
_COMMENT = re.compile(rf'[ \t"]*+{_MARK}[#/%*!;\s-]*')
_REMARK = re.compile(r"(?m)(?<=[\d;\]])[ \t,;]*+(?:#(?![A-Z/0]+[!?A])|//|(?<=[ \t;])%(?=.*\w)|(?<=\s)-- ).*")
_RULE = re.compile(r"(?m)^[ \t]*+[-=_*~+|]{3,}+[ \t,;]*+$")
_KEY_AFTER = re.compile(r"[ \t]*(\d[\d.,]*)[ \t,;=:(#/%<-]+([^\W\d][^\d\n]{0,60})")
_DIGIT_TITLE = re.compile(r"[ \t\"]*\d[\d./-]*(?:_\w|[ \t]?[^\W\d]{1,30}[ _][^\W\d]{2}|[-/.]\d+[-/.]\d)")


@dataclass
class Passage:
    words: str = ""  # empty for the numbers that open a file
    line: int = 0
    numbers: str = ""  # starts on the same line as the words
    is_comment: bool = False

    @property
    def name(self) -> str:
        return self.words.strip(" \t,;:'\"")


def is_end_mark(word: str) -> bool:
    return word.strip(".;").lower() in ("end", "eof", "ende", "fin")


def split_passages(text: str) -> list[Passage]:
    require_few_enough_numbers(text)
    if holds_only(text, b"0123456789., \t\n"):
        return [Passage("", 1, text)]
    if "/*" in text:
        text = re.sub(r"(?s)/\*(.*?)(?:\*/|\Z)", _as_line_comments, text)
    *start, rest = text.split("\n", 8)
    text = "\n".join([*(_key_first(line, at < 2) for at, line in enumerate(start)), rest])
    if any(letter * 3 in text for letter in "-=_*~"):
        text = _RULE.sub("", text)
    title = ""
    if _DIGIT_TITLE.match(text) and "\n" in text and not re.search(r"#|//|%", start[0]):
        title, text = start[0], text[len(start[0]) :]
    pieces = _WORDED.split(text, MOST["lines with words outside a table"] + 1)
    require_few("lines with words outside a table", len(pieces) // 2)
    passages, line = list[Passage](), 1
    for words, numbers in zip([title, *pieces[1::2]], pieces[::2], strict=True):
        comment = _COMMENT.match(words)
        cut = max(words.rfind(" ", 0, _LONG_LINE), words.rfind(",", 0, _LONG_LINE) - 1)
        if len(words) > _LONG_LINE and cut > 0 and not comment and holds_only(words[cut:], _LIST_LETTERS):
            words, numbers = words[:cut], words[cut:] + numbers  # no key can hide in the rest of the line
        words = _without_remarks(words[comment.end() if comment else 0 :]).strip(" \t")
        if words or numbers.strip() or (comment and passages):
            passages.append(Passage(words, line, _without_remarks(numbers), bool(comment)))
        line += numbers.count("\n")
    return passages


def without_comments(passages: list[Passage], keep: frozenset[int] = frozenset()) -> list[Passage]:
    """Join the numbers on both sides of every comment but those on the lines to keep."""
    runs: list[list[Passage]] = []
    for passage in passages:
        if not passage.is_comment or passage.line in keep:
            runs.append([passage])
        else:
            runs = runs or [[Passage("", passage.line, "")]]
            runs[-1].append(passage)
    return [replace(run[0], numbers="".join(each.numbers for each in run)) for run in runs]


def _without_remarks(text: str) -> str:
    return _REMARK.sub("", text) if any(mark in text for mark in ("#", "//", "%", "--")) else text


def _as_line_comments(comment: re.Match[str]) -> str:
    alone = comment.string[comment.end() : comment.end() + 1] in ("\n", "")
    return "# " + comment[1].replace("\n", "\n# ") if alone else "\n" * comment[1].count("\n")


def _key_first(line: str, is_first: bool) -> str:
    """From "20 # capacity" or "8 items" to the usual order."""
    if found := _KEY_AFTER.fullmatch(line):
        role, strength, _, exact = meaning(found[2])
        if exact and role in ("capacity", "count", "best", "unmodelled") and (is_first or strength >= CLEAR):
            return f"{found[2]}: {found[1]}"
        if exact and role in ("item", "quantity") and is_first and found[2].strip(" )").endswith("s"):
            return f"number of items: {found[1]}"
    return line
