"""A text with no keys as runs of numbers, each under its title."""

import re
from itertools import dropwhile

from rbfviz.formats.draft import Place, Remarks, Source, shown
from rbfviz.formats.file_limits import require_few
from rbfviz.formats.numerals import is_number
from rbfviz.formats.options import NotInstances
from rbfviz.formats.rows.candidates import Run
from rbfviz.formats.rows.numbers import Numbers
from rbfviz.formats.rows.separators import to_numbers
from rbfviz.formats.text.passages import Passage, is_end_mark, without_comments
from rbfviz.formats.text.statements import split_statements
from rbfviz.formats.vocabulary import is_setting, meaning
from rbfviz.problem.errors import InputError

_PROSE = re.compile(r"[^\W\d]{2} [^\W\d]{2}|\A\D*\Z")


def split_runs(source: Source, remarks: Remarks) -> list[Run]:
    for passage in source.passages[:50] + source.passages[50:][-5:]:
        for key, value in split_statements(passage.words[:500]):
            if is_setting(key) and meaning(key).role != "capacity" and re.match(r"[0.,]*[1-9]", value):
                remarks.object_to(key, value[:20], f"line {passage.line}")
    passages = without_comments(source.passages)
    filled = [each for each in passages if each.numbers.strip(" \t\n,;")]
    require_few("instances", len(filled) - 1)
    runs = [Run(each, to_numbers(each.numbers, Place(each.line), source, remarks)) for each in filled]
    if not (runs := [run for run in runs if run.numbers.values]):
        raise NotInstances("there are no sizes in it: it is empty but for words")
    if runs[-1].title.words and runs[-1].usual:  # a description may have lines that start with a number
        runs = list(dropwhile(lambda run: not run.usual and _PROSE.search(run.numbers.text), runs))
    footers = [each for each in passages if each.line > runs[-1].title.line and not is_end_mark(each.words)]
    if footers:
        _pass_over(footers[0], runs, remarks)
    return runs


def _pass_over(footer: Passage, runs: list[Run], remarks: Remarks) -> None:
    """Unless a count shows that the sizes are complete, a last line of words may hold more of them."""
    is_open, is_keyed = not runs[-1].usual, meaning(footer.words).role
    is_row = re.fullmatch(r"\S+[ \t,;]+[\d.]+", footer.name) and not is_keyed
    is_word = is_open and " " not in footer.name
    if not runs[1:] and (is_row or is_word or is_spoilt_row(footer, runs[0].numbers)):
        raise not_a_number(footer)
    say = remarks.warn if is_open and not is_keyed and re.search(r" \d+( |$)", footer.name) else remarks.note
    say(f'Line {footer.line}, "{shown(footer.name)}", is not used.')


def is_spoilt_row(passage: Passage, numbers: Numbers) -> bool:
    """A row of a grid whose first value is a word, which must not pass for a title or a footer."""
    values = re.split(r"[\s,;]+", passage.name[:2000])
    count = sum(map(is_number, values))
    is_like_the_rest = count > 2 or (count == 2 and numbers.widths[0] in (2, 3))
    return is_like_the_rest and len(values) - count == 1 and meaning(values[0]).role not in ("total", "aside")


def not_a_number(passage: Passage) -> InputError:
    return InputError(f"size {shown(passage.name)} is not a number", place=f"line {passage.line}")
