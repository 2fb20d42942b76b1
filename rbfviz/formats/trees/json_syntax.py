"""JSON and JSON Lines, strict, as people type them, or as JavaScript that only declares data."""

import json
import re
from collections import Counter
from typing import Any

import numpy as np

from rbfviz.formats.draft import shown
from rbfviz.formats.file_limits import MOST, require_depth, require_few
from rbfviz.formats.numerals import past_limit
from rbfviz.problem.errors import InputError

_NOT_STRUCTURE = bytes(set(range(256)) - set(b'[]{}",'))
_DIGITS_AS_ZERO = bytes.maketrans(b"123456789E+", b"000000000e-")
_STRING = r'"(?:[^"\\\n]++|\\.)*+"'
_LOOSE = re.compile(
    rf"{_STRING}|'(?P<text>[^'\n]*+)'|(?P<comment>(?://|#)[^\n]*+|/\*(?s:.*?)(?:\*/|\Z))"
    r"|(?<![\w.])(?P<key>[\w.]++)(?=\s*+:)|\b(?:True|False|None)\b|[()]"
)
_LAST_COMMA = re.compile(rf"({_STRING})|,(?=\s*+[\]}}])")
_STRICT = {"True": "true", "False": "false", "None": "null", "(": "[", ")": "]"}
_DECLARATION = re.compile(r"(?m)(?:^|(?<=;)) *(?:export )?(?:const |let |var )?([\w.]+)(?:: [\w\[\]]+)? *=")
_VALUE_START = re.compile(r"[^\s,]")


def parse_json(text: str) -> Any:
    """Comments, last commas, single quotes and bare keys are read past."""
    try:
        return _parse(text)
    except json.JSONDecodeError:
        if len(text) > MOST["letters in a tree that is not strict JSON"]:
            raise
    text, declared = _DECLARATION.subn(r",\1:", re.sub("[“”]", '"', text))
    text = _LOOSE.sub(_strict, text)
    text = "{" + text.replace(";", "").replace(",", "", 1) + "}" if declared else text
    return _parse(_LAST_COMMA.sub(r"\1", text))


def as_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Of a key that comes twice, a plain dict would silently keep the last value."""
    value = dict(pairs)
    if len(value) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        if any(each != value[name] for name, each in pairs) or not re.match(r"'\D", repr(value[key])):
            raise InputError(f'the key "{shown(key)}" occurs twice in one object')
    return value


def _parse(text: str) -> Any:
    data, hooks = text.encode(errors="replace"), dict[str, Any]()
    _check_limits(data)
    if any(sign in data.translate(_DIGITS_AS_ZERO) for sign in (b"0e00", b"0e-00", b"0" * 40)):
        # A number past a limit stays text, to be refused with its place if it is used.
        hooks["parse_int"] = lambda digits: digits if past_limit(digits) else int(digits)
        hooks["parse_float"] = lambda digits: digits if past_limit(digits) else float(digits)
    decoder, values, end = json.JSONDecoder(object_pairs_hook=as_object, strict=False, **hooks), [], 0
    while start := _VALUE_START.search(text, end):
        value, end = decoder.raw_decode(text, start.start())
        values.append(value)
    return values[0] if len(values) == 1 else values


def _check_limits(data: bytes) -> None:
    bare = data.replace(b"\\\\", b"").replace(b'\\"', b"").translate(None, _NOT_STRUCTURE)
    marks = np.frombuffer(bare, np.uint8)
    marks = marks[~np.logical_xor.accumulate(marks == ord('"'))]  # those outside strings
    brackets = marks[(marks != ord(",")) & (marks != ord('"'))][: 2 * MOST["JSON objects and lists"] + 2]
    opens = np.isin(brackets, list(b"[{"))
    require_depth(np.cumsum(np.where(opens, 1, -1)).max(initial=0), "JSON")
    require_few("JSON objects and lists", opens.sum())
    require_few("values in a file", (marks == ord(",")).sum())


def _strict(token: re.Match[str]) -> str:
    if token.lastgroup in ("text", "key"):
        return json.dumps(token[token.lastgroup])
    return "\n" * token[0].count("\n") if token["comment"] else _STRICT.get(token[0], token[0])
