"""The code that runs in the browser. It needs no library, so an exported player is one small file."""

import html
from functools import cache
from pathlib import Path

from rbfviz.recordings import Recording

_FOLDER = Path(__file__).parent
ICON = _FOLDER / "icon.svg"
# Plain scripts that share one scope, in the order in which they depend on each other.
PLAYER_SCRIPTS = (
    "draw.js",
    "download.js",
    "scene_bins.js",
    "scene_search.js",
    "scene_learning.js",
    "player.js",
)


@cache
def source(*files: str) -> str:
    return "\n".join((_FOLDER / file).read_text("utf-8") for file in files)


def standalone_html(recording: Recording) -> str:
    """A page that plays the recording with no server and no network."""
    # Escaping "<" keeps a name such as "</script>" from ending the element it is stored in.
    stored = recording.json.replace("<", "\\u003c")
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src blob: data:">
<title>{html.escape(recording.title)}</title>
<style>{source("controls.css", "player.css", "standalone.css")}</style>
<body>
<h1>{html.escape(recording.title)}</h1>
<div id="player"></div>
<script type="application/json" id="recording">{stored}</script>
<script>
{source(*PLAYER_SCRIPTS)}
const recording = JSON.parse(document.getElementById("recording").textContent);
const player = new Player(document.getElementById("player"), recording);
matchMedia("(prefers-color-scheme: dark)").onchange = () => player.draw();
</script>
</body>
</html>
"""
