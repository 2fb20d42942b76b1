"""From a formula's text to the evaluator's steps.

Python's parser reads the text into a tree, and never runs it. `_Translator.slot_of` is the whitelist:
a kind of node that it does not name is refused.
"""

import ast
from dataclasses import dataclass
from functools import lru_cache, reduce

import numpy as np

from rbfviz.core.arrays import Floats, Ints, read_only
from rbfviz.formulas import evaluator as op
from rbfviz.formulas.mistakes import FormulaError, first_slip, syntax_advice, unknown

MAX_LENGTH, MAX_DEPTH = 300, 30

_PASTED = str.maketrans({"−": "-", "–": "-", "×": "*", "·": "*", "÷": "/", "≤": "<=", "≥": ">=", "≠": "!="})
_ARITHMETIC = {
    ast.Add: op.ADD,
    ast.Sub: op.SUBTRACT,
    ast.Mult: op.MULTIPLY,
    ast.Div: op.DIVIDE,
    ast.FloorDiv: op.QUOTIENT,
    ast.Mod: op.REMAINDER,
    ast.Pow: op.POWER,
}
_WITH_ZERO = {ast.UAdd: op.ADD, ast.USub: op.SUBTRACT, ast.Not: op.EQUAL}  # -x is 0 - x, not x is 0 == x
_COMPARISONS = {ast.Lt: op.LESS, ast.LtE: op.AT_MOST, ast.Eq: op.EQUAL, ast.NotEq: op.UNEQUAL}
_MIRRORED = {ast.Gt: op.LESS, ast.GtE: op.AT_MOST}  # a > b is b < a
_OF_ONE_NUMBER = {"abs": op.ABS, "floor": op.FLOOR, "round": op.ROUND}
_FUNCTIONS = {
    "min": "two numbers or more, as in min(a, b)",
    "max": "two numbers or more, as in max(a, b)",
    "abs": "one number, as in abs(a)",
    "sqrt": "one number, as in sqrt(a)",
    "floor": "one number, as in floor(a)",
    "round": "one number, as in round(a)",
    "random": "nothing: random() is a number from 0 to 1",
}


@dataclass(frozen=True, eq=False)
class Formula:
    text: str
    steps: Ints
    values: Floats  # the names' slots come first; a kernel writes to a copy
    is_random: bool
    cost: int  # of one evaluation, in additions


def parse(text: object, names: tuple[str, ...], what: str) -> Formula:
    """Raises FormulaError, which calls the formula `what`. A number will do as a text.

    >>> parse("smalest / 2", ("smallest", "mean"), "the slack")
    Traceback (most recent call last):
    rbfviz.formulas.mistakes.FormulaError: the slack, at “smalest” (character 1): there is no such name; \
did you mean smallest? The names are smallest and mean
    """
    if not isinstance(text, str | int | float):
        raise FormulaError(
            f"a formula is text, such as '{names[0]} / 2', not {type(text).__name__}", what=what
        )
    tidy = " ".join(str(text).translate(_PASTED).split())
    if not tidy:
        raise FormulaError(f"it is empty; try {names[0]} / 2", what=what)
    if len(tidy) > MAX_LENGTH:
        raise FormulaError(f"its {len(tidy):,} characters are over the limit of {MAX_LENGTH}", what=what)
    return _parse_tidy(tidy, names, what)


@lru_cache(512)
def _parse_tidy(text: str, names: tuple[str, ...], what: str) -> Formula:
    if slip := first_slip(text):
        raise FormulaError(*slip, text, what)
    try:
        tree = ast.parse(text, mode="eval").body
    except SyntaxError as error:
        raise FormulaError(*syntax_advice(error, text), text, what) from None
    translator = _Translator(text, names, what)
    result = translator.slot_of(tree, 1)
    if not translator.steps:  # a bare name or number
        translator.step(op.CHOOSE, result, result, result)
    operations = [step[0] for step in translator.steps]
    steps = read_only(np.array(translator.steps, np.int64))
    cost = sum(op.COSTS.get(operation, 1) for operation in operations)
    return Formula(text, steps, np.array(translator.values), op.RANDOM in operations, cost)


class _Translator:
    def __init__(self, text: str, names: tuple[str, ...], what: str) -> None:
        self.text, self.names, self.what = text, names, what
        self.values = [0.0] * len(names)
        self.steps: list[tuple[int, int, int, int, int]] = []

    def slot_of(self, node: ast.expr, depth: int) -> int:
        """Adds the steps that work `node` out, and returns the slot that will hold its value."""
        if depth > MAX_DEPTH:
            raise self.mistake(f"this lies more than {MAX_DEPTH} operations deep, which is the limit", node)

        def slots(*parts: ast.expr) -> list[int]:
            return [self.slot_of(part, depth + 1) for part in parts]

        match node:
            case ast.Constant(int() | float() as number):
                if number > op.HUGE:
                    raise self.mistake(f"a number can be at most {op.HUGE:g}", node)
                return self.new_slot(number)
            case ast.Name(name) if name in self.names:
                return self.names.index(name)
            case ast.Name(name) if name in _FUNCTIONS:
                raise self.mistake(f"{name} needs brackets; it takes {_FUNCTIONS[name]}", node)
            case ast.Name(name):
                raise self.mistake(unknown("name", name, self.names), node)
            case ast.BinOp(left, operator, right) if type(operator) in _ARITHMETIC:
                return self.step(_ARITHMETIC[type(operator)], *slots(left, right))
            case ast.UnaryOp(sign, operand) if type(sign) in _WITH_ZERO:
                return self.step(_WITH_ZERO[type(sign)], self.new_slot(0), *slots(operand))
            case ast.Compare(left, tests, others) if all(type(t) in _COMPARISONS | _MIRRORED for t in tests):
                sides = slots(left, *others)
                return reduce(self.both, map(self.comparison, tests, sides, sides[1:]))
            case ast.BoolOp(word, parts):
                return reduce(self.both if isinstance(word, ast.And) else self.either, slots(*parts))
            case ast.IfExp(condition, if_true, if_false):
                return self.step(op.CHOOSE, *slots(condition, if_true, if_false))
            case ast.Call(ast.Name(name) as function, arguments, []):
                if name in self.names:
                    raise self.mistake("put an operator, such as *, before the bracket", function)
                if name not in _FUNCTIONS:
                    raise self.mistake(unknown("function", name, _FUNCTIONS), function)
                return self.call(name, slots(*arguments), node)
            case ast.Tuple([_, _, *_]):
                raise self.mistake(
                    "a comma belongs only in min and max; write decimals with a point, as in 0.5", node
                )
        raise self.mistake(
            "a formula holds only arithmetic, comparisons, and, or, not, if, else and its functions", node
        )

    def call(self, name: str, arguments: list[int], node: ast.expr) -> int:
        match name, arguments:
            case "random", []:
                return self.step(op.RANDOM)
            case "sqrt", [only]:
                return self.step(op.POWER, only, self.new_slot(0.5))
            case _, [only] if name in _OF_ONE_NUMBER:
                return self.step(_OF_ONE_NUMBER[name], only)
            case "min" | "max", [_, _, *_]:
                return reduce(lambda a, b: self.step(op.MIN if name == "min" else op.MAX, a, b), arguments)
        raise self.mistake(f"{name} takes {_FUNCTIONS[name]}", node)

    def comparison(self, test: ast.cmpop, a: int, b: int) -> int:
        if type(test) in _MIRRORED:
            return self.step(_MIRRORED[type(test)], b, a)
        return self.step(_COMPARISONS[type(test)], a, b)

    def both(self, a: int, b: int) -> int:
        return self.step(op.CHOOSE, a, b, a)  # as in Python, `a and b` is `b if a else a`

    def either(self, a: int, b: int) -> int:
        return self.step(op.CHOOSE, a, a, b)

    def step(self, operation: int, a: int = 0, b: int = 0, c: int = 0) -> int:
        target = self.new_slot(0)
        self.steps.append((operation, target, a, b, c))
        return target

    def new_slot(self, value: float) -> int:
        self.values.append(float(value))
        return len(self.values) - 1

    def mistake(self, cause: str, node: ast.expr) -> FormulaError:
        return FormulaError(cause, node.col_offset, node.end_col_offset or 0, self.text, self.what)
