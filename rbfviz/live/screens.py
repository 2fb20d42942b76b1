"""A screen of the lesson and its question, as the phones get them: the words, without the pictures."""

import re
from typing import Any

from rbfviz.teaching.lesson import Shown

MAX_SCREEN_BYTES = 40_000  # each phone fetches each screen
_PICTURE = re.compile(r'<img src="[^"]*" alt="([^"]*)">')


def screen(shown: Shown) -> dict[str, Any]:
    """The answer goes out only once it is revealed."""
    content: dict[str, Any] = {"title": shown.title, "text": shown.current.text}
    if shown.html:  # the phone shows the question with its options, so here it would stand twice
        is_question = shown.current.phase == "ask"
        content |= {"text": "", "html": "" if is_question else _light(shown.html)}
    phases = [each.phase for each in shown.step.screens[: shown.screen + 1]]
    if "reveal" in phases and shown.answer is not None:
        content["answer"] = shown.answer
    return content


def question(shown: Shown) -> dict[str, Any]:
    step = shown.step
    content: dict[str, Any] = {"question": step.question, "options": step.options}
    if step.html:
        content["questionHtml"] = _light(step.question_html)
        content["optionHtml"] = list(map(_light, step.option_html))
    return content


def _light(html: str) -> str:
    """
    >>> _light('<p><img src="data:image/png;base64,AA" alt="A &lt;depot&gt;"></p>')
    '<p><i>[Picture: A &lt;depot&gt;]</i></p>'
    """
    words = _PICTURE.sub(lambda found: f"<i>[Picture: {found[1] or 'see the projector'}]</i>", html)
    return words if len(words.encode()) <= MAX_SCREEN_BYTES else "<i>[See the projector]</i>"
