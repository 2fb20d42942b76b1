"""Moodle XML: a category for each exercise, and in it a question of embedded answers (cloze) for each variant.

A blank is written {marks:TYPE:=right#feedback~wrong#feedback}. None of our texts holds a }, a # or a ~.
The seed is left out, even of a question's name, which some of Moodle's activities show to students.
"""

from collections.abc import Iterator

from rbfviz.teaching.practice import EXERCISES, exercise
from rbfviz.teaching.practice.exercise import Exercise, Question, Response, written
from rbfviz.teaching.worksheets.markup import escaped, statement, table, tag, working
from rbfviz.teaching.worksheets.order import Order

_CHOICES_FOR_EACH_BIN = 4


def moodle_xml(order: Order) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n'
    for name in order.names:
        title = EXERCISES[name].title
        category = tag("text", f"$course$/Bin packing/{title}")
        yield f'<question type="category"><category>{category}</category></question>\n'
        for variant in order.numbers:
            yield _question(f"{title}, variant {variant}", exercise(name, order.seed, variant))
    yield "</quiz>\n"


def _question(name: str, each: Exercise) -> str:
    blanks = "".join(f"<li>{_line(each, question)}</li>" for question in each.questions)
    text = f"{statement(each)}{table(each.table)}<ol>{blanks}</ol>"
    return (
        f'<question type="cloze">\n<name>{tag("text", name)}</name>\n'
        f'<questiontext format="html"><text><![CDATA[{text}]]></text></questiontext>\n'
        f'<generalfeedback format="html"><text><![CDATA[{working(each)}]]></text></generalfeedback>\n'
        "</question>\n"
    )


def _line(each: Exercise, question: Question) -> str:
    if each.board == "subsets":
        # A list, as a typed subset has many spellings. All bins share it, so none gives away an earlier one.
        tempting = {
            choice.answer for other in each.questions for choice in other.responses[:_CHOICES_FOR_EACH_BIN]
        }
        choices = [
            _choice(written(subset), question.mark(subset)) for subset in sorted(tempting, reverse=True)
        ]
        return f"{escaped(question.ask)} {{1:MULTICHOICE:{'~'.join(choices)}}}"
    choices = [
        _choice(f"{_plain(one.answer)}:{_plain(question.tolerance)}", one) for one in question.responses
    ]
    return f"{escaped(question.ask)} {'Bin ' * (each.board == 'bins')}{{1:NUMERICAL:{'~'.join(choices)}}}"


def _choice(answer: str, response: Response) -> str:
    return f"{'=' if response.right else '%0%'}{answer}#{escaped(response.text)}"


def _plain(number: object) -> str:
    """
    >>> _plain(0.00005), _plain(-10)
    ('0.00005', '-10')
    """
    return f"{number:f}".rstrip("0").rstrip(".")
