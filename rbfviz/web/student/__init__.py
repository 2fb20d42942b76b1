"""The student's page, which the live class serves and the site holds."""

import json
from typing import Any

from rbfviz.web import page_html

_STYLES = (
    "controls.css",
    "player.css",
    "game.css",
    "practice/exercise.css",
    "lesson/lesson.css",
    "student/student.css",
)
# A page opened by double-click has no host to call its own, hence `file:`.
_OWN_HOST_ONLY = "script-src 'unsafe-inline' 'self' file:; connect-src 'self'"


def student_html(entry: str, title: str, data: Any = None, styles: tuple[str, ...] = ()) -> str:
    """The page that the script `entry` fills. It can reach the host that it came from, and no other."""
    stored = json.dumps(data, separators=(",", ":"))
    return page_html(title, entry, (*_STYLES, *styles), stored, _OWN_HOST_ONLY)
