"""Where the dashboard's files and the user's cache are."""

import os
from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the dashboard inside the package; a checkout has it one folder up.
DASHBOARD = _PACKAGE / "dashboard" if (_PACKAGE / "dashboard").is_dir() else _PACKAGE.parent
SAMPLE_DATA = DASHBOARD / "sample_data"


def cache_folder() -> Path:
    return Path(os.environ.get("RBFVIZ_CACHE") or platformdirs.user_cache_dir("rbfviz"))


def data_folder() -> Path:
    """For what cannot be made again: the results of classes, and the draft of a lesson."""
    return Path(os.environ.get("RBFVIZ_DATA") or platformdirs.user_data_dir("rbfviz")).expanduser().absolute()
