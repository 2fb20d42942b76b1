import ast
import contextlib
import math
import re
from fractions import Fraction

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from rbfviz.core.rng import new_rng
from rbfviz.formulas import FormulaError, parse_score, parse_slack
from rbfviz.formulas.evaluator import HUGE, evaluate
from rbfviz.formulas.parser import MAX_DEPTH, MAX_LENGTH


def value_of(text, item=3.0, room=8.0, capacity=10.0, rng=None):
    formula = parse_score(text)
    values = formula.values.copy()
    values[:3] = item, room, capacity
    return evaluate(formula.steps, values, 0 * values, new_rng(0) if rng is None else rng)[0]


def _grown(part):
    operators = ["+", "-", "*", "/", "//", "%", "**", "<", "<=", ">", ">=", "==", "!=", "and", "or"]
    return st.one_of(
        st.builds("{} {} {}".format, part, st.sampled_from(operators), part),
        st.builds("({} {} {})".format, part, st.sampled_from(operators), part),
        st.builds("({} if {} else {})".format, part, part.map("({})".format), part),
        st.builds(
            "{}({})".format, st.sampled_from(["min", "max"]), st.lists(part, min_size=2).map(", ".join)
        ),
        st.builds(
            str.format, st.sampled_from(["-{}", "+{}", "(not {})", "abs({})", "floor({})", "round({})"]), part
        ),
    )


FORMULAS = st.recursive(
    st.sampled_from(["item", "room", "capacity", "0.", "1.", "2.", ".5", "7.25", "1e2"]),
    _grown,
    max_leaves=10,
)
NUMBERS = st.sampled_from([0.1, 0.3, 1.0, 3.0, 12.5, 150.0])


@settings(max_examples=500)
@given(FORMULAS, NUMBERS, NUMBERS, NUMBERS)
def test_the_evaluator_agrees_with_python_on_fractions(text, item, room, capacity):
    assume(len(text) <= MAX_LENGTH)
    names = {"item": item, "room": room, "capacity": capacity}
    ours = value_of(text, **names)
    assert abs(ours) <= HUGE
    exact = {name: Fraction(str(value)) for name, value in names.items()} | {
        "F": Fraction,
        "floor": math.floor,
    }
    text = re.sub(r"[\d.]+(e2)?", r"F('\g<0>')", text)
    # Where Python has no result, the next test has ours. Powers go in floats, as a fraction's can take hours.
    with contextlib.suppress(ArithmeticError, TypeError):
        parts = [ast.unparse(node) for node in ast.walk(ast.parse(text)) if isinstance(node, ast.BinOp)]
        rough = exact | names | {"F": float}
        if all(1e-7 < abs(float(eval(part, rough)) or 1) < 1e7 for part in reversed(parts)):
            assert ours == pytest.approx(float(eval(text, exact)), rel=1e-7)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 / 0", HUGE),
        ("-1 / 0", -HUGE),
        ("0 / 0", 0),
        ("5 // 0", HUGE),
        ("5 % 0", 0),
        ("1e300 % 7e-300", 0),
        ("9 ** 9 ** 9 ** 9", HUGE),
        ("(-9) ** 9999", -HUGE),
        ("0 ** -1", HUGE),
        ("(-8) ** 0.5", 0),
        ("1 / 0 - 1 / 0", 0),
        ("0 * (1 / 0)", 0),
        ("item < room < capacity", 1),
        ("item − room × 2 ≤ 0", 1),
        (" item\n+ 1 ", 4),
        (7, 7),
        ("26 % item + 7 % -2", 1),
        ("sqrt(room + 1)", 3),
        ("sqrt(-4)", 0),
        ("sqrt(0.3 - 0.1 - 0.2)", 0),
        ("sqrt(2) * sqrt(2) == 2", 1),
        ("floor(-0.5) + 10 * floor(0.29 * 100)", 289),
        ("round(2.5) + 10 * round(0.035 * 100)", 42),
        ("0.1 + 0.2 == 0.3", 1),
        ("0.3 // 0.1 + 0.3 % 0.1", 3),
    ],
)
def test_defined_results(text, expected):
    assert value_of(text) == expected


def test_random_draws_anew_each_time():
    rng = new_rng(1)
    draws = [value_of("random()", rng=rng) for _ in range(500)]
    assert len(set(draws)) == 500 and 0 <= min(draws) < 0.02 and 0.98 < max(draws) < 1
    assert value_of("random() - random()") != 0


@pytest.mark.parametrize(
    ("text", "pointed_at", "advice"),
    [
        ("smalest / 2", "smalest", "did you mean smallest?"),
        ("2 * Capacity", "Capacity", "did you mean capacity?"),
        ("mni(mean, 1)", "mni", "did you mean min?"),
        ("log(mean)", "log", "The functions are min, max, abs, sqrt, floor, round and random"),
        ("round(mean, 2)", "round(mean, 2)", "one number"),
        ("avg / 2", "avg", "there is no such name. The names are"),
        ("pow(mean, 2)", "pow", "a ** b"),
        ("exp(mean)", "exp", "2.718 ** a"),
        ("ceil(mean)", "ceil", "-floor(-a)"),
        ("int(mean)", "int", "floor(a)"),
        ("math.sqrt(mean)", "math.", "leave this out"),
        ("smallest*26%", "26%", "0.26"),
        ("26 % * smallest", "26 %", "0.26"),
        ("mean ^ 2", "^", "write **"),
        ("1 if items = 2 else 0", "=", "== to compare"),
        ("items > 2 && 1", "&&", "write and"),
        ("items > 2 ? 1 : 0", "?", "a if condition else b"),
        ("1 if items", "1 if items", "needs its else"),
        ("2mean", "2m", "put an operator"),
        ("mean(2)", "mean", "put an operator"),
        ("mean * 0,5", "mean * 0,5", "decimals with a point"),
        ("(mean + 1", "(", "never closed"),
        ("mean + 1)", ")", "never opened"),
        ("mean +", "", "something is missing"),
        ("1 + * 2", "*", "out of place"),
        ("min(mean)", "min(mean)", "two numbers or more"),
        ("random * 2", "random", "needs brackets"),
        ("1e999", "1e999", "at most"),
        ("mean.real", "mean.real", "holds only"),
        ("1 << 2", "1 << 2", "holds only"),
        ("mean is 1", "mean is 1", "holds only"),
        ("open('x')", "'", "cannot hold"),
        ("-" * MAX_DEPTH + "1", "1", f"more than {MAX_DEPTH} operations deep"),
    ],
)
def test_a_mistake_is_pointed_at(text, pointed_at, advice):
    with pytest.raises(FormulaError) as raised:
        parse_slack(text)
    line, marks = raised.value.pointer.split("\n")
    assert "".join(char for char, mark in zip(line, marks, strict=False) if mark == "^") == pointed_at
    assert advice in str(raised.value) and str(raised.value).startswith("the slack formula, at")


@pytest.mark.parametrize(
    ("text", "cause"), [(" ", "empty"), ("1" * 301, "limit of 300"), (None, "is text"), (math.nan, "no such")]
)
def test_what_is_no_formula(text, cause):
    with pytest.raises(FormulaError, match=cause):
        parse_score(text)


@given(
    st.lists(st.sampled_from([*"()+-*/,.<=1e_ \0é", "room", " if ", " for ", "min", " not "])).map("".join)
)
def test_any_text_is_a_formula_or_a_formula_error(text):
    with contextlib.suppress(FormulaError):
        assert abs(value_of(text)) <= HUGE
