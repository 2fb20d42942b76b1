"""Results that take time. A page shows the result of its current settings, or as much of it as there is."""

import gc
import time
from collections.abc import Callable, Hashable, Iterator
from functools import partial
from itertools import count
from typing import Any, NamedTuple, TypeVar

import streamlit as st

from rbfviz import warm_up
from rbfviz.problem.words import listed
from rbfviz.runtime import jobs
from rbfviz.runtime.executor import Progress
from rbfviz.ui.base.state import Visitor, visitor
from rbfviz.ui.base.text import sentence

Result = TypeVar("Result")

_QUIET_SECONDS = 1.2  # work that ends sooner needs no progress bar
_MOMENT_SECONDS = 0.1
_PATIENCE_SECONDS = 8.0
_POLL_SECONDS, _SLOWEST_POLL_SECONDS = 0.4, 3.0
_POLLS_A_SECOND = 8  # of all visitors together: in a crowd each asks less often
_POLLS_A_REDRAW = 2.5  # drawing a page costs far more than a poll
_DEPARTURES_A_COLLECTION = 25  # left to itself, Python would keep hundreds of ended sessions

_departures = count(1)


class Task(NamedTuple):
    """A kind of work. A visitor has one job of each name at a time, and a new one ends the last."""

    name: str
    caption: str  # on the progress bar, and before an error


def result(task: Task, key: Hashable, work: Callable[[Progress], Result], items: int = 0) -> Result:
    """The work's result. While there is none, the page ends here, with a progress bar and a Stop button.

    `key` must hold everything the result depends on, and `items` is how many items the result holds on to.
    """
    found = background(task, key, work, items, _QUIET_SECONDS, _PATIENCE_SECONDS)
    if found is None:
        st.stop()
    return found


def background(
    task: Task,
    key: Hashable,
    work: Callable[[Progress], Result],
    items: int = 0,
    wait: float = _MOMENT_SECONDS,
    patience: float = 60.0,
) -> Result | None:
    """Like `result`, but the page goes on without it, and is drawn again when it is there."""
    found, whole = _follow(task, key, work, items, wait, patience)
    return found if whole else None


def so_far(
    task: Task, key: Hashable, work: Callable[[Progress], Iterator[Result]], items: int = 0
) -> tuple[Result, bool]:
    """Like `result`, for a generator: the last thing it has yielded, and whether that is the whole.

    The page is drawn again as more comes. The work must not change what it has once yielded.
    """
    found, whole = _follow(task, key, work, items, _QUIET_SECONDS, _PATIENCE_SECONDS)
    if found is None:
        st.stop()
    return found, whole


def at_once(task: Task, key: Hashable, work: Callable[[Progress], Result], items: int = 0) -> Result | None:
    """Starts the work, and gives its result if that takes but a moment. It draws nothing."""
    if visitor().stopped.get(task.name) == (task.name, key):
        return None
    job = _watch(task, (task.name, key), work, items, _PATIENCE_SECONDS)
    return job.result if job.ended.wait(_MOMENT_SECONDS) else None


def forget(task: Task) -> None:
    """Lets work that failed or was stopped be tried again."""
    visitor().stopped.pop(task.name, None)
    visitor().jobs.pop(task.name, None)


def kernels(step: str | None = None) -> None:
    """Ends the page with a notice until this step of the warm-up is ready or, given none, until all are."""
    status = warm_up.wait_for(step, _QUIET_SECONDS)
    if status.done < status.needed:
        st.fragment(_compiling, run_every=_POLL_SECONDS)(step)
        st.stop()


def _follow(
    task: Task, key: Hashable, work: jobs.Work, items: int, wait: float, patience: float
) -> tuple[Any, bool]:
    me, key = visitor(), (task.name, key)
    if me.stopped.get(task.name) == key:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(f"{task.caption}: stopped.", width="content")
            st.button("Start again", key=f"resume-{task.name}", on_click=forget, args=(task,))
        last = me.jobs.get(task.name)
        return last.result if last is not None and last.key == key else None, False

    watch = partial(_watch, task, key, work, items, patience)
    job = watch()
    if wait >= _QUIET_SECONDS:  # in a crowd, drawing the page twice would slow everyone further
        wait = max(wait, _poll_seconds())
    if not job.has_news.is_set() and job.has_news.wait(wait):
        job.ended.wait(_MOMENT_SECONDS)  # the first result is often the only one
    if not job.ended.is_set() or job.stopped:
        shown, seconds = job.result, _poll_seconds()
        redraw_from = time.monotonic() + seconds * (0 if shown is None else _POLLS_A_REDRAW)
        st.fragment(_progress, run_every=seconds)(task, key, watch, shown, redraw_from)
        return shown, False
    if job.error is not None:
        st.error(f"{task.caption}: {sentence(job.error)}")
        return None, False
    return job.result, True


def _watch(task: Task, key: Hashable, work: jobs.Work, items: int, patience: float) -> jobs.Job:
    me = visitor()
    last = me.jobs.get(task.name)
    if last is not None and last.key == key and last.ended.is_set() and not last.stopped:
        return last
    if last is not None and last.key != key:
        last.leave(me.token)
    _until_disconnected()
    job = me.jobs[task.name] = jobs.watch(key, work, me.token, patience, size=1_500_000 + 24 * items)
    return job


def _let_results_go(me: Visitor) -> None:
    """A closed tab's session lingers until a full garbage collection. If the visitor returns, the work is redone."""
    for name in me.jobs.copy().keys() - me.stopped.keys():
        me.jobs.pop(name, None)
    if next(_departures) % _DEPARTURES_A_COLLECTION == 0:
        gc.collect()


@st.cache_resource(scope="session", on_release=_let_results_go, show_spinner=False)
def _until_disconnected() -> Visitor:
    return visitor()


def _poll_seconds() -> float:
    return min(max(_POLL_SECONDS, jobs.watchers() / _POLLS_A_SECOND), _SLOWEST_POLL_SECONDS)


def _compiling(step: str | None) -> None:
    done, needed, compiling = warm_up.wait_for(step, 0)
    if done == needed:
        st.rerun()
    st.info(
        "Waiting for the packing code. On the very first start numba is compiling the kernels, "
        "which can take half a minute. This page then appears by itself."
    )
    now = f". Compiling {listed(compiling)}" if compiling else ""
    st.progress(done / needed, f"{done} of {needed} parts are ready{now}.")


def _progress(
    task: Task, key: Hashable, watch: Callable[[], jobs.Job], shown: Any, redraw_from: float
) -> None:
    if visitor().stopped.get(task.name) == key:
        st.rerun()
    job = watch()
    has_more = job.result is not shown and job.result is not None and time.monotonic() >= redraw_from
    if has_more or (job.ended.is_set() and not job.stopped):
        st.rerun()
    share = min(1.0, job.done / job.total) if job.total else 0.0
    detail = f": {share:.0%}" if share else "…"
    row: Any = st.container(horizontal=True, vertical_alignment="center", key=f"working-{task.name}")
    row.progress(share, task.caption + detail)
    row.button("Stop", key=f"stop-{task.name}", on_click=_stop, args=(task, job))


def _stop(task: Task, job: jobs.Job) -> None:
    """A callback, so that a redraw for new results cannot swallow the click."""
    visitor().stopped[task.name] = job.key
    job.leave(visitor().token)
