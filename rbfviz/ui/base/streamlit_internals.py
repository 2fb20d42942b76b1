"""All that we use of Streamlit's private parts. If a version lacks one, the dashboard works without it."""

from contextlib import suppress
from typing import Any


def _run_context() -> Any:
    from streamlit.runtime.scriptrunner import get_script_run_ctx

    return get_script_run_ctx()


def went_back_or_forward() -> bool:
    """Whether the browser's history started this run. Without it, Back changes the page but not the settings."""
    try:
        return _run_context().is_history_navigation
    except (ImportError, AttributeError):
        return False


def release_upload(file_id: str) -> None:
    """Without it, Streamlit holds the file until the session ends, even when its box has gone."""
    with suppress(ImportError, AttributeError, TypeError):
        context = _run_context()
        context.uploaded_file_mgr.remove_file(context.session_id, file_id)
