"""A plug-in's failure is a result like any other, so that a page can show it beside the rest."""

from collections.abc import Callable, Generator, Iterator
from typing import Any

import streamlit as st

from rbfviz.own import AlgorithmError
from rbfviz.runtime import jobs
from rbfviz.runtime.executor import Progress
from rbfviz.ui.base.text import sentence


def caught(work: Callable[[Progress], Any]) -> Callable[[Progress], Any]:
    """The same work for `waiting`, but if a plug-in fails, the error is its last result."""

    def guarded(progress: Progress) -> Iterator[Any]:
        try:
            outcome = work(progress)
            yield from outcome if isinstance(outcome, Generator) else [outcome]
        except AlgorithmError as error:
            yield error.with_traceback(None)

    return guarded


def shown(result: object, place: str = "") -> bool:
    """Whether the result is a failure, which is then drawn. `place` tells two on one page apart."""
    if not isinstance(result, AlgorithmError):
        return False
    st.error("\n\n".join(sentence(part) for part in (result.headline, result.example) if part))
    with st.container(horizontal=True, vertical_alignment="center"):
        if result.code:
            st.code(result.code, language=None, wrap_lines=True)
        about = "Save the file first: every run uses it as it then is."
        st.button(
            "Run again", key=f"again-{place}-{result.file}", help=about, on_click=jobs.discard, args=(result,)
        )
    return True
