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
from rbfviz.formats.trees.model_syntax import parse_ampl, parse_minizinc
from rbfviz.formats.trees.python_syntax import parse_python
from rbfviz.formats.trees.yaml_syntax import parse_yaml
from rbfviz.problem.errors import InputError

_COMMENTS = r"(?:\s*+(?://|#)[^\n]*+|\s*+/\*(?s:.*?)\*/)*+\s*+"
_JSON_START = rf"""\A{_COMMENTS}(?:\{{\s*+(?![\d.]++\s*+[^:\s])|\[\s*+(?:[{{"'/\]]|\[(?![^\W\d])|\Z))"""
_NESTING = re.compile(r"(?m)\{|^ *- +\w+:|^\[\[|\[\s*[\[(]|\s[&*][^\W\d]")
_YAML_NESTING = r"^ *- +(?:[^\W\d][\w ]*:\s|[\[{&*])|^\w.*: *(?:[{&*]|\[\s*[\[{]|(?:#.*)?\n\s*^ +[^-\s].*:\s)"
_PAIRS = r"|(?:^\w[\w .-]*: *(?:\n *- +[\d.]+ *){2}\n\s*){2}"  # names that each have two numbers

# The parser, and what its text looks like.
SYNTAXES: dict[str, tuple[Callable[[str], Any], str]] = {
    "json": (parse_json, _JSON_START + r"|^(?:export )?(?:const|let|var) \w+[^=\n]*= *[\[{]"),
    "ampl": (parse_ampl, r"(?:^|; *)param\b[^=;]*:?="),
    "minizinc": (parse_minizinc, r"^[^\n=]{1,60}=\s*+(?:[\d.]++|\[[^;]*|array\dd[^;]*)\s*+;"),
    "toml": (tomllib.loads, r"^\[\[?[^\W\d][\w. -]*\]\]? *$|= *\[\s*\{ *\w+ *="),
    "python": (parse_python, r"^[ \t]*+[\w.\[\]'\":, ]{1,60}= *(?:[\w.]*\(|[\[{])|^[ \t]+return [\[{]"),
    "yaml": (parse_yaml, _YAML_NESTING + _PAIRS),
}


def parse_tree(syntax: str, source: Source) -> dict | list | None:
    """None if the text is not in this syntax. Flat lines such as "sizes = [12, 8]" may yet be labelled text."""
    (parse, looks), title, text, start = SYNTAXES[syntax], LAYOUTS[syntax], source.text, source.text[:5_000]
    told = source.options.layout or "json" * (
        source.file.lower().endswith(".json") and start.lstrip()[:1] in "[{"
    )
    if not (told == syntax if told else re.search(r"[:=\[{(]", start) and re.search(looks, start, re.M)):
        return None
    is_flat = syntax not in ("json", "ampl") and not _NESTING.search(start)
    if is_flat and len(text) > 200_000:  # as labelled text it is read sooner
        return None
    require_few("letters in a tree that is not strict JSON", len(text) * (syntax != "json"))
    try:
        tree = parse(text)
    except LimitError:
        raise
    except (RecursionError, MemoryError):
        require_depth(len(text), title)
    except (ValueError, SyntaxError, yaml.YAMLError) as error:
        if syntax in (told, "json", "ampl") or (syntax == "yaml" and not is_flat):
            raise error if isinstance(error, InputError) else _refusal(error, title) from None
    else:
        return tree if isinstance(tree, dict | list) else None
    return None


def _refusal(error: Any, syntax: str) -> InputError:
    line = error.problem_mark.line + 1 if hasattr(error, "problem_mark") else getattr(error, "lineno", None)
    cause = getattr(error, "problem", getattr(error, "msg", str(error)))
    return InputError(f"this is not valid {syntax}: {shown(cause)}", place=f"line {line}" if line else "")
