"""Which syntax a text is in, and its tree of dicts and lists."""

import re
import tomllib
from collections.abc import Callable
from typing import Any

import yaml

from rbfviz.formats.draft import Source, shown
from rbfviz.formats.file_limits import LimitError, require_depth, require_few
from rbfviz.formats.options import LAYOUTS
from rbfviz.formats.trees.json_syntax import parse_json
from rbfviz.formats.trees.model_syntax import parse_ampl, parse_facts, parse_minizinc
from rbfviz.formats.trees.python_syntax import parse_python
from rbfviz.formats.trees.yaml_syntax import parse_yaml
from rbfviz.problem.errors import InputError

_COMMENTS = r"(?:\s*+(?://|#)[^\n]*+|\s*+/\*(?s:.*?)\*/)*+\s*+"
_JSON_START = rf"""\A{_COMMENTS}(?:\{{\s*+(?![\d.]++\s*+[^:\s])|\[\s*+(?:[{{"'/\]]|\[(?![^\W\d])|\Z))"""
_NESTING = re.compile(r"(?m)\{|^ *- +\w+:|^\[\[|\[\s*[\[(]|\s[&*][^\W\d]")
_YAML_NESTING = r"^ *- +(?:[^\W\d][\w ]*:\s|[\[{&*])|^\w.*: *(?:[{&*]|\[\s*[\[{]|(?:#.*)?\n\s*^ +[^-\s].*:\s)"
_PAIRS = r"|(?:^\w[\w .-]*: *(?:(?:\n *- +[\d.]+ *){2}|\[[\d.]+, *[\d.]+\] *)(?:\n\s*|\Z)){3}"  # under names
_JAVASCRIPT = r"|^(?:export )?(?:const|let|var) \w+[^=\n]*= *[\[{]|^[\w.]+ *= *[\[{\s]*\{\s*[^\W\d]\w*:"

# The parser, and what its text looks like.
_SYNTAXES: dict[str, tuple[Callable[[str], Any], str]] = {
    "json": (parse_json, _JSON_START + _JAVASCRIPT),
    "ampl": (parse_ampl, r"(?:^|; *)param\b[^=;]*:?="),
    "facts": (parse_facts, r"^ *[a-z]\w*\(\w+, *[\w., ]+\) *\.(?!\S)"),
    "minizinc": (parse_minizinc, r"^[^\n=]{1,60}=\s*+(?:[\d.]++|\[[^;]*|array\dd[^;]*)\s*+;"),
    "toml": (tomllib.loads, r"^\[\[?[^\W\d][\w. -]*\]\]? *$|= *\[\s*\{ *\w+ *="),
    "python": (parse_python, r"^[ \t]*+[\w.\[\]'\":, ]{1,60}= *(?:[\w.]*\(|[\[{])|^[ \t]+return [\[{]"),
    "yaml": (parse_yaml, _YAML_NESTING + _PAIRS),
}


def parse_tree(source: Source) -> tuple[str, Any]:
    """The syntax and the tree, if any. Flat lines such as "sizes = [12, 8]" may yet be labelled text."""
    told, text, start = source.options.layout, source.text, source.text[:5_000]
    told = told or "json" * (source.file.lower().endswith(".json") and start.lstrip()[:1] in "[{")
    for name, (parse, looks) in _SYNTAXES.items() if told or re.search(r"[:=\[{(]", start) else ():
        is_flat = name not in ("json", "ampl", "facts") and not _NESTING.search(start)
        is_likely = told == name if told else re.search(looks, start, re.M)
        if not is_likely or (is_flat and len(text) > 200_000):  # as labelled text it is read sooner
            continue
        require_few("letters in a tree that is not strict JSON", len(text) * (name != "json"))
        try:
            return name, parse(text)
        except (RecursionError, MemoryError):
            require_depth(len(text), LAYOUTS[name])
        except (ValueError, SyntaxError, yaml.YAMLError) as error:
            is_sure = name in (told, "json", "ampl", "facts") or (name == "yaml" and not is_flat)
            if is_sure or isinstance(error, LimitError):
                raise error if isinstance(error, InputError) else _refusal(error, LAYOUTS[name]) from None
    return "", None


def _refusal(error: Any, syntax: str) -> InputError:
    line = error.problem_mark.line + 1 if hasattr(error, "problem_mark") else getattr(error, "lineno", None)
    cause = getattr(error, "problem", getattr(error, "msg", str(error)))
    return InputError(f"this is not valid {syntax}: {shown(cause)}", place=f"line {line}" if line else "")
