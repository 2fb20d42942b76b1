"""Where the lecture stands, and the clicker that moves it. The link holds the step and the screen."""

from collections import deque
from dataclasses import dataclass, field

import streamlit as st

from rbfviz.teaching.lesson import LECTURE, NUMBERED, Course, Shown, build_step
from rbfviz.ui.base import components, state, waiting
from rbfviz.ui.data import datasets
from rbfviz.ui.results import learning
from rbfviz.ui.settings import SETTINGS
from rbfviz.ui.views import live_class

NAMES = list(LECTURE)
_LAST_SCREEN = int(SETTINGS["screen"].high)  # a step's length is known only once it is built


@dataclass
class _Clicker:
    waiting: deque[int] = field(default_factory=deque)  # presses not yet followed: +1 or -1
    heard: dict[float, int] = field(default_factory=dict)  # how many have come from each listener
    fresh: dict[str, int] = field(
        default_factory=dict
    )  # by step, so that Page Up comes back to the same example


def name() -> str:
    step = state.get("step")
    return NUMBERED[int(step) - 1] if step.isdigit() else step


def go_to(step: str, screen: int = 1) -> None:
    state.put(step=step, screen=screen, fresh=0)


def press(direction: int) -> None:
    state.part(_Clicker).waiting.append(direction)


def listen() -> None:
    """Before anything that can wait, so that no press is lost while a step is being built."""
    session, clicker = state.visitor().token, state.part(_Clicker)
    with st.container(key="clicker"):
        sent = components.mount("lesson/clicker", styles=(), data=session, on_heard_change=lambda: None).get(
            "heard"
        )
    if isinstance(sent, dict) and sent.get("session") == session:
        new = sent["presses"][clicker.heard.get(sent["id"], 0) :]
        clicker.waiting.extend(1 if each == "+" else -1 for each in new)
        clicker.heard[sent["id"]] = clicker.heard.get(sent["id"], 0) + len(new)


def shown() -> Shown:
    """What to show, once every press has been followed. The page is drawn again if there were any."""
    presses, now = state.part(_Clicker).waiting, _current()
    if not presses and state.get("screen") == now.screen + 1:
        return now
    while presses:
        if not live_class.press(presses[0], now):
            _move(presses[0], now)
        presses.popleft()
        now = _current()
    state.put(screen=now.screen + 1)
    return st.rerun()  # for the heading and the link


def _move(direction: int, now: Shown) -> None:
    screen, place = now.screen + direction, NAMES.index(now.name) + direction
    if 0 <= screen < len(now.step.screens):
        state.put(screen=screen + 1)
    elif 0 <= place < len(NAMES):
        examples = state.part(_Clicker).fresh
        examples[now.name], fresh = state.get("fresh"), examples.get(NAMES[place], 0)
        state.put(step=NAMES[place], screen=1 if direction > 0 else _LAST_SCREEN, fresh=fresh)


def course() -> Course:
    """On the dataset in use, with the very run that the Training page shows."""
    dataset = datasets.current()
    return Course(dataset, state.get("seed"), learning.training(dataset))


def _current() -> Shown:
    topic, fresh = name(), state.get("fresh")
    if LECTURE[topic].on_course:
        taught = course()
        run = taught.training
        key: object = (topic, taught.dataset.digest, taught.dataset.name, run.seed, run.parameters, run.omega)
    else:
        taught, key = Course(), (topic, fresh)
    step = waiting.result("Preparing this step", key, lambda _: build_step(topic, taught, fresh))
    return Shown(topic, step, min(state.get("screen"), len(step.screens)) - 1)
