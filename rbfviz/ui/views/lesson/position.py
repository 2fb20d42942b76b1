"""Which lecture is given, where it stands, and the clicker that moves it. The link holds the step and the screen."""

from collections import deque
from dataclasses import dataclass, field

import streamlit as st

from rbfviz.teaching.lesson import LECTURE, NUMBERED, Course, Lecture, Shown, Step, plan
from rbfviz.ui.base import components, state, waiting
from rbfviz.ui.base.text import literal
from rbfviz.ui.data import datasets, link
from rbfviz.ui.results import learning
from rbfviz.ui.settings import SETTINGS
from rbfviz.ui.views import live_class
from rbfviz.ui.views.lesson import draft

_LAST_SCREEN = int(SETTINGS["screen"].high)  # a step's length is known only once it is built


@dataclass
class _Clicker:
    waiting: deque[int] = field(default_factory=deque)  # presses not yet followed: +1 or -1
    heard: dict[float, int] = field(default_factory=dict)  # how many have come from each listener
    fresh: dict[str, int] = field(default_factory=dict)  # by step, for Page Up to find the same example
    names: list[str] = field(default_factory=list)  # of the steps, when the page was last drawn


def lecture() -> Lecture:
    """The plan that the link names, or else the lecturer's own lesson. Raises InputError if that is faulty.

    The step in the link is then one of its steps.
    """
    given = plan(state.get("plan")) if state.get("plan") else draft.load().lecture
    clicker, step = state.part(_Clicker), name(given)
    names_before, clicker.names = clicker.names, list(given)
    if step in given:
        return given
    if step in names_before:  # it has been renamed or taken out, so what is in its place now is shown
        go_to(list(given)[min(names_before.index(step), len(given) - 1)])
    elif step in LECTURE:
        state.put(plan="standard" if step in plan("standard") else "long")
        given = plan(state.get("plan"))
        _tell(f"The lesson has no step “{step}”, so it is shown in the {state.get('plan')} plan.")
    else:
        go_to("")
        _tell(f"The lesson has no step “{step}”, so its first is shown.")
    link.write(link.query())  # so that a reload comes back to this step
    return given


def _tell(notice: str) -> None:
    state.visitor().notices.append(literal(notice))


def name(lecture: Lecture) -> str:
    step = state.get("step")
    numbered = {str(number): each for number, each in enumerate(NUMBERED, 1)}
    return numbered.get(step, step) or next(iter(lecture))


def heading(lecture: Lecture, name: str) -> str:
    return f"{list(lecture).index(name) + 1} of {len(lecture)}: {lecture[name].title}"


def go_to(step: str, screen: int = 1) -> None:
    state.put(step=step, screen=screen, fresh=0)


def press(direction: int) -> None:
    state.part(_Clicker).waiting.append(direction)


def has_desk() -> bool:
    """Whether this window has opened a presenter's window."""
    return bool((st.session_state.get("lesson_clicker") or {}).get("desk"))


def _desk_changed() -> None:
    if has_desk():
        state.put(projector=True)


def listen() -> None:
    """Before anything that can wait, so that no press is lost while a step is being built."""
    session, clicker = state.visitor().token, state.part(_Clicker)
    data = [{"session": session, "has_desk": has_desk()}]
    with st.container(key="clicker"):
        sent = components.mount(
            "lesson/clicker", (), data=data, on_heard_change=lambda: None, on_desk_change=_desk_changed
        ).get("heard")
    if isinstance(sent, dict) and sent.get("session") == session:
        new = sent["presses"][clicker.heard.get(sent["id"], 0) :]
        clicker.waiting.extend(1 if each == "+" else -1 for each in new)
        clicker.heard[sent["id"]] = clicker.heard.get(sent["id"], 0) + len(new)


def shown(lecture: Lecture) -> Shown:
    """What to show, once every press has been followed. The page is drawn again if there were any."""
    presses, now = state.part(_Clicker).waiting, _current(lecture)
    if not presses and state.get("screen") == now.screen + 1:
        return now
    while presses:
        if not live_class.press(presses[0], now):
            _move(list(lecture), presses[0], now)
        presses.popleft()
        now = _current(lecture)
    state.put(screen=now.screen + 1)
    return st.rerun()  # for the heading and the link


def _move(names: list[str], direction: int, now: Shown) -> None:
    screen, place = now.screen + direction, names.index(now.name) + direction
    if 0 <= screen < len(now.step.screens):
        state.put(screen=screen + 1)
    elif 0 <= place < len(names):
        state.part(_Clicker).fresh[now.name] = state.get("fresh")
        state.put(step=names[place], screen=1 if direction > 0 else _LAST_SCREEN, fresh=example(names[place]))


def example(name: str) -> int:
    """The value of `fresh` with which the clicker comes to this step."""
    return state.part(_Clicker).fresh.get(name, 0)


def course() -> Course:
    """On the dataset in use, with the very run that the Training page shows."""
    dataset = datasets.current()
    return Course(dataset, state.get("seed"), learning.training(dataset))


def built(lecture: Lecture, name: str, fresh: int = 0) -> Step:
    """While that takes long, the page ends here with a progress bar."""
    topic = lecture[name]
    if topic.on_course:
        taught = course()
        run = taught.training
        numbers: object = (taught.dataset.digest, taught.dataset.name, run.seed, run.parameters, run.omega)
    else:
        taught, numbers = Course(), fresh
    key = (name, topic.title, topic.build, numbers)
    return waiting.result(
        waiting.Task("step", "Preparing this step"), key, lambda _: lecture.build(name, taught, fresh)
    )


def _current(lecture: Lecture) -> Shown:
    step = built(lecture, name(lecture), state.get("fresh"))
    return Shown(name(lecture), step, min(state.get("screen"), len(step.screens)) - 1)
