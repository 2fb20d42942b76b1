"""Numbers with no keys: one run under any title, or several that each follow their name."""

import re

from rbfviz.formats.draft import Context, Draft, Place, shown
from rbfviz.formats.file_limits import require_few
from rbfviz.formats.numerals import as_count, is_number
from rbfviz.formats.options import LAYOUTS, NotInstances
from rbfviz.formats.rows.bare import read_bare, wrong_count
from rbfviz.formats.rows.candidates import usual_readings
from rbfviz.formats.rows.choice import read_rows
from rbfviz.formats.rows.numbers import Numbers
from rbfviz.formats.rows.separators import to_numbers
from rbfviz.formats.text.passages import Passage, is_end_mark
from rbfviz.formats.vocabulary import meaning
from rbfviz.problem.errors import InputError


def read_titled(passages: list[Passage], context: Context) -> list[Draft]:
    filled = [each for each in passages if each.numbers.strip(" \t\n,;")]
    require_few("instances", len(filled) - 1)
    runs = [(each, to_numbers(each.numbers, Place(each.line), context)) for each in filled]
    if not (runs := [each for each in runs if each[1].values]):
        raise NotInstances("there are no sizes in it: it is empty but for words")
    footers = [each for each in passages if each.line > runs[-1][0].line and not is_end_mark(each.words)]
    if footers:
        context.note(f'Line {footers[0].line}, "{shown(footers[0].name)}", is not used.')
    if len(runs) == 1:
        return _only_one(*runs[0], footers, context)
    is_announced = len(runs[0][1].values) == 1 and usual_readings(runs[1][1])
    announced = runs.pop(0)[1].column() if is_announced else None
    context.layout = LAYOUTS["or-library" if announced else "collection"]
    drafts = [_member(runs, at, context) for at in range(len(runs))]
    if announced and as_count(announced.values[0]) != len(drafts):
        raise announced.refusal(f"it announces {shown(announced.values)} instances, but {len(drafts)} follow")
    context.assign("count", announced)
    return drafts


def _only_one(title: Passage, numbers: Numbers, footers: list[Passage], context: Context) -> list[Draft]:
    for footer in footers[:1]:
        is_word = " " not in footer.name and not usual_readings(numbers)
        is_row = re.fullmatch(r"\S+[ \t,;]+[\d.]+", footer.name) and not meaning(footer.words).role
        if is_word or is_row or _is_spoilt_row(footer, numbers):
            raise _not_a_number(footer)
    is_typo = context.options.layout == "list" and title.words.isalpha() and not meaning(title.words).role
    if is_typo or (_is_spoilt_row(title, numbers) and not usual_readings(numbers)):
        raise _not_a_number(title)
    drafts = read_bare(numbers, context)
    if title.words and len(drafts) == 1 and drafts[0].capacity:
        drafts[0].name = title.name
    elif title.words:
        context.note(f'Line {title.line}, "{shown(title.name)}", is read as a title.')
    return drafts


def _is_spoilt_row(passage: Passage, numbers: Numbers) -> bool:
    """A row of a grid whose first value is a word, which must not pass for a title or a footer."""
    values = re.split(r"[\s,;]+", passage.name[:2000])
    count = sum(map(is_number, values))
    is_like_the_rest = count > 2 or (count == 2 and numbers.widths[0] in (2, 3))
    return is_like_the_rest and len(values) - count == 1 and meaning(values[0]).role not in ("total", "aside")


def _member(runs: list[tuple[Passage, Numbers]], at: int, context: Context) -> Draft:
    passage, numbers = runs[at]
    if not (readings := usual_readings(numbers)):
        # A word where a size should be cuts a run of numbers in two, and neither half adds up.
        if at + 1 < len(runs) and ((at == 0 and not passage.words) or not usual_readings(runs[at + 1][1])):
            raise _not_a_number(runs[at + 1][0])
        raise _not_a_number(passage) if at and len(numbers.values) < 3 else wrong_count(numbers)
    (draft,) = read_rows(readings, 0, context)
    draft.name = passage.name
    return draft


def _not_a_number(passage: Passage) -> InputError:
    return InputError(f"size {shown(passage.name)} is not a number", place=f"line {passage.line}")
