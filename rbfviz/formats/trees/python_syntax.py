"""The literals that a Python file assigns. It is parsed and never run."""

import ast
import warnings
from collections.abc import Iterator
from functools import partial
from typing import Any

from rbfviz.formats.file_limits import require_depth, require_few
from rbfviz.formats.trees.json_syntax import as_object

_COMPUTED = "(computed when the program runs)"  # refused like any other word if it is used as a number
_CONVERSIONS = ("array", "asarray", "list", "tuple", "dict", "Counter", "DataFrame", "Series")


def parse_python(text: str) -> Any:
    """A name that is assigned again starts another instance, which keeps the other names."""
    require_few("values of YAML or Python", text.count(",") + text.count("\n"))
    with warnings.catch_warnings(action="ignore"):
        module = ast.parse(text)
    scopes, fresh, owners = [dict[str, Any]()], set[tuple](), dict[str, ast.AST]()
    for target, node, owner in _assignments(module, module):
        path, value = _path(target), _literal(node, scopes[-1], 0) if node else [_COMPUTED]
        if value == _COMPUTED and owners.get(path[0]) is not owner:
            continue  # another function's variable, with the same name
        owners[path[0]] = owner
        if node and value != _COMPUTED and path in fresh:
            scopes, fresh = [*scopes, dict(scopes[-1])], set()
        scope = scopes[-1]
        for holder in path[:-1]:
            held = scope.get(holder, {})  # a copy, since earlier instances share it
            scope[holder] = dict(held) if isinstance(held, dict) else [_COMPUTED]
            scope = scope[holder] if isinstance(held, dict) else {}
        if value != _COMPUTED or path[-1] in scope:
            scope[path[-1]] = value
            fresh |= {path} if value else set()
    return scopes[0] if len(scopes) == 1 else scopes


def _assignments(holder: ast.AST, owner: ast.AST) -> Iterator[tuple[ast.expr, ast.expr | None, ast.AST]]:
    """Each target, its value and its function. The value is None where the target changes in another way."""
    for node in getattr(holder, "body", []):
        match node:
            case ast.Assign([ast.Tuple(targets)], ast.Tuple(values)):
                yield from ((*each, owner) for each in zip(targets, values, strict=False))
            case ast.Assign(_, ast.Tuple([first, *_]) as row) if first.col_offset == row.col_offset:
                raise SyntaxError("a list has no brackets")  # and 1,5 may be one number
            case ast.Assign([target, *_], value) | ast.AnnAssign(target, _, ast.expr() as value):
                yield target, value, owner
            case ast.AugAssign(target) | ast.Expr(ast.Call(ast.Attribute(target, "append" | "extend"))):
                yield target, None, owner
            case ast.Return(ast.Dict() | ast.List() as value):
                yield ast.Name(getattr(holder, "name", "")), value, owner
            case _:
                yield from _assignments(node, node if isinstance(node, ast.FunctionDef) else owner)


def _path(target: ast.expr) -> tuple[str, ...]:
    if isinstance(target, ast.Subscript):
        return *_path(target.value), str(getattr(target.slice, "value", ""))
    return (getattr(target, "id", getattr(target, "attr", "")),)


def _literal(node: ast.expr | None, known: dict[str, Any], depth: int) -> Any:
    require_depth(depth, "Python data")
    inner = partial(_literal, known=known, depth=depth + 1)
    match node:
        case ast.Constant(int() | float() | str() | None) | ast.UnaryOp(ast.USub(), ast.Constant(int())):
            return ast.literal_eval(node)
        case ast.List(members) | ast.Tuple(members) | ast.Set(members):
            return list(map(inner, members))
        case ast.Dict(keys, values):
            return as_object([(str(inner(key)), inner(each)) for key, each in zip(keys, values, strict=True)])
        case ast.Name(name) if name in known:  # a list moves to where it is used, or it would count twice
            return known.pop(name) if isinstance(known[name], list | dict) else known[name]
        case ast.Call(function, arguments, keywords) if _path(function)[0] in _CONVERSIONS:
            return inner(arguments[0]) if arguments else {str(k.arg): inner(k.value) for k in keywords}
        case ast.BinOp(ast.Constant(int(above)), ast.Div(), ast.Constant(int(below))):
            return f"{above}/{below}"
    return _COMPUTED
