"""The code that runs in the browser. It needs no library, so an exported player is one small file."""

import html
import posixpath
import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from urllib.parse import quote

from rbfviz.recordings import Recording

_FOLDER = Path(__file__).parent
ICON = _FOLDER / "icon.svg"
_IMPORT = re.compile(r'^import (\{[\w\s,]*\}) from "(\.[^"]+)";', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:const|class|function|async function) (\w+))", re.MULTILINE)


@cache
def source(*files: str) -> str:
    return "\n".join((_FOLDER / file).read_text("utf-8") for file in files)


@cache
def script(entry: str) -> str:
    """The module `entry` and all that it imports, as the one text that Streamlit and an exported page need.

    Each imported module runs once, in a scope of its own. Modules keep to these forms:
    `import { a, b } from "./file.js";` and `export` before a const, a class or a function.
    Only `entry` may have a default export.
    """
    scopes: dict[str, str] = {}  # filled depth first, so a module comes after those that it imports

    def linked(file: str) -> str:
        def link(statement: re.Match[str]) -> str:
            names, relative_path = statement.groups()
            path = posixpath.normpath(posixpath.join(posixpath.dirname(file), relative_path))
            if path not in scopes:
                scopes[path] = _in_own_scope(path, linked(path))
            return f'const {names} = $modules["{path}"];'

        return _IMPORT.sub(link, source(file))

    main = linked(entry)
    return "\n".join(["const $modules = {};", *scopes.values(), main])


def _in_own_scope(path: str, code: str) -> str:
    exported = ", ".join(_EXPORT.findall(code))
    return f'{{\n{_EXPORT.sub("", code)}\n$modules["{path}"] = {{ {exported} }};\n}}'


def page_html(title: str, entry: str, styles: Sequence[str], data: str, policy: str) -> str:
    """A whole page in one file. Its script `entry` finds the JSON text `data` with `pageData()` of dom.js.

    `policy` says where scripts may come from, and what else the page may ask for. All the rest is forbidden.
    """
    # Escaping "<" keeps a name such as "</script>" from ending the element it is stored in.
    stored = data.replace("<", "\\u003c")
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; img-src blob: data:; {policy}">
<title>{html.escape(title)}</title>
<link rel="icon" href="data:image/svg+xml,{quote(source(ICON.name))}">
<style>{source("standalone.css", *styles)}</style>
<body>
<main><h1>{html.escape(title)}</h1><noscript>This page needs JavaScript.</noscript></main>
<script type="application/json" id="data">{stored}</script>
<script type="module">
{script(entry)}
</script>
</body>
</html>
"""


def standalone_html(recording: Recording) -> str:
    """A page that plays the recording with no server and no network."""
    styles = ("controls.css", "player.css")
    return page_html(recording.title, "standalone.js", styles, recording.json, "script-src 'unsafe-inline'")
