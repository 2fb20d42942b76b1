"""A file's first lines, with the role that the reading gives each number in them."""

import re
from collections import defaultdict

from rbfviz.formats.draft import Proposal
from rbfviz.formats.numerals import Value, find_value
from rbfviz.formats.report import Preview

LINES, LETTERS = 14, 240
LEFT_OUT = "left out"

_SHOWN_AS = {"instance": "label", "unit": ""}
_NUMBER = re.compile(r"((?<![\w.])\d+(?:[.,]\d+)*)")


def preview(proposal: Proposal, is_read: bool = True) -> Preview:
    """Without a reading there are no roles. With one, a number that it has no use for is left out."""
    lines = proposal.text[:100_000].split("\n", LINES)[:LINES]
    lines = [line if len(line) <= LETTERS else line[:LETTERS].rstrip("0123456789.") + "…" for line in lines]
    if not is_read:
        return [[(line, "")] for line in lines] if proposal.text else []
    roles = list(proposal.remarks.roles)
    for draft in (each for each in proposal.drafts[:LINES] if each.sheet == proposal.drafts[0].sheet):
        own = {"size": draft.sizes, "capacity": draft.capacity, "quantity": draft.quantities}
        roles += [(role, column) for role, column in own.items() if column]
    marks, most = defaultdict[int, list](list), len(lines) * LETTERS // 2
    for role, column in dict.fromkeys(roles):
        for at, value in enumerate(column.values[:most]):
            line, order, _ = column.locate(at)
            if not 0 < line <= len(lines) or order > 2 * most:
                break
            if (order, value, role) not in marks[line]:
                marks[line].append((order, value, role))
    return [_pieces(line, sorted(marks[at], key=lambda mark: mark[0])) for at, line in enumerate(lines, 1)]


def _pieces(line: str, marks: list[tuple[int, Value, str]]) -> list[tuple[str, str]]:
    pieces, done = [], 0
    for _, value, role in marks[:LETTERS]:
        if found := find_value(line, value, done):
            pieces += [*_unused(line[done : found.start()]), (found[0], _SHOWN_AS.get(role, role))]
            done = found.end()
    return pieces + _unused(line[done:])


def _unused(text: str) -> list[tuple[str, str]]:
    return [(piece, LEFT_OUT if at % 2 else "") for at, piece in enumerate(_NUMBER.split(text)) if piece]
