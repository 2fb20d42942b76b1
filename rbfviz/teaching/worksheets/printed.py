"""The worksheets and their key, each as one HTML file that needs nothing else."""

from collections.abc import Callable, Iterator, Sequence

from rbfviz import web
from rbfviz.problem.instance import Instance
from rbfviz.teaching.practice import EXERCISES, exercise
from rbfviz.teaching.practice.easy_numbers import MOST_BINS
from rbfviz.teaching.practice.exercise import Exercise, written
from rbfviz.teaching.worksheets.markup import escaped, statement, table, tag, working
from rbfviz.teaching.worksheets.order import Order
from rbfviz.web.bin_picture import Place, bin_svg


def worksheets(order: Order) -> Iterator[str]:
    """The seed is left off: with it, the Practice page would show the answers."""
    opening = '<p class="blanks">Name <span></span> Date <span></span></p>'
    return _document("Bin packing worksheet", opening, _to_fill_in, order)


def answer_key(order: Order) -> Iterator[str]:
    opening = tag("p", f"Seed {order.seed}. Each numbered line is worth one mark.")
    return _document("Bin packing answer key", opening, _filled_in, order)


def _document(title: str, opening: str, body: Callable[[Exercise], str], order: Order) -> Iterator[str]:
    yield (
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"{tag('title', title)}\n<style>{web.source('practice/sheet.css')}</style>\n<body>\n"
    )
    for variant in order.numbers:
        sections = []
        for number, name in enumerate(order.names, start=1):
            each = exercise(name, order.seed, variant)
            # Printed pages get mixed up, so every exercise names its variant.
            note = tag("small", f"{len(each.questions)} marks · variant {variant}")
            heading = f"<h2>{tag('span', f'{number}. {EXERCISES[name].title}')}{note}</h2>"
            sections.append(f"<section>{heading}{body(each)}</section>\n")
        yield f"<article>{tag('h1', f'{title}, variant {variant}')}{opening}\n{''.join(sections)}</article>\n"
    yield "</body>\n</html>\n"


def _to_fill_in(each: Exercise) -> str:
    if each.packing:
        how = tag("i", "Draw the items in the bins, from the bottom up. Some bins may stay empty.")
        return _side_by_side(statement(each) + how, _bins(each.packing.instance))
    blanks = "".join(
        f'<li><p class="blanks">{escaped(question.ask)}<span></span></p></li>' for question in each.questions
    )
    return statement(each) + _side_by_side(f"<ol>{blanks}</ol>", table(each.table))


def _filled_in(each: Exercise) -> str:
    given = f'<p>{tag("b", each.given)}</p><div class="working">{working(each)}</div>'
    if each.packing:
        return _side_by_side(given, _bins(each.packing.instance, each.packing.items))
    answers = "; ".join(f"{question.label}: {written(question.answer)}" for question in each.questions)
    return _side_by_side(f'{given}<p class="answers">{tag("b", answers)}</p>', table(each.table))


def _side_by_side(left: str, right: str) -> str:
    return f'<div class="pair"><div>{left}</div>{right}</div>'


def _bins(instance: Instance, filled: Sequence[Sequence[int]] = ()) -> str:
    """Ruled with lines, as printers leave out backgrounds. A unit of size is one unit of the picture."""
    width, pitch, capacity = 5.4, 6.4, int(instance.capacity)
    parts = [_scale(-1.2, capacity - level, str(level)) for level in range(0, capacity + 1, 5)]
    for number, items in enumerate([*filled, *[()] * (MOST_BINS - len(filled))]):
        left = number * pitch
        for step, look in ((1, "unit"), (5, "five")):
            lines = "".join(f"M{left:g} {level}h{width}" for level in range(step, capacity, step))
            parts.append(f'<path class="{look}" d="{lines}"/>')
        parts.append(bin_svg(instance, items, Place(left, width, capacity, font=1.7)))
        parts.append(_scale(left + width / 2, capacity + 1.3, f"Bin {number + 1}"))
    box = f"-2.4 -0.8 {MOST_BINS * pitch + 1.6:g} {capacity + 3}"
    return f'<svg viewBox="{box}" role="img" aria-label="Bins of {capacity}">{"".join(parts)}</svg>'


def _scale(x: float, y: float, text: str) -> str:
    return f'<text class="scale" x="{x:g}" y="{y:g}">{text}</text>'
