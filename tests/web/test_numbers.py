import json
from fractions import Fraction
from pathlib import Path

from rbfviz.problem.words import number


def test_numbers_are_written_as_in_the_browser():
    """numbers.test.js reads the same cases."""
    for value, digits, text in json.loads(Path(__file__).with_name("numbers.json").read_text("utf-8")):
        assert number(Fraction(*value) if isinstance(value, list) else value, digits) == text
