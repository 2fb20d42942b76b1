"""A step that a lecturer wrote: slides, perhaps with a question, a poll or a player."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from rbfviz.teaching.lesson.own_player import OwnPlayer
from rbfviz.teaching.lesson.step import Screen, Step, step_of


class Prose(NamedTuple):
    html: str  # safe to show as it is
    text: str  # the same as plain text


class Slide(NamedTuple):
    words: Prose
    phase: Literal["show", "ask", "reveal"] = "show"
    player: OwnPlayer | None = None
    shows_result: bool = False  # of the player, and not its start


@dataclass(frozen=True)
class OwnStep:
    """It is called like a built-in step's function. Its players run only then, so that reading a file is quick."""

    slides: tuple[Slide, ...]
    choices: tuple[Prose, ...] = ()
    answer: str = ""  # the right choice's text
    question_key: str = ""

    def __call__(self, _: object = None) -> Step:
        step = step_of(
            *map(_screen, self.slides), options=[each.text for each in self.choices], answer=self.answer
        )
        return replace(
            step,
            html=[each.words.html for each in self.slides],
            option_html=[each.html for each in self.choices],
            question_key=self.question_key,
        )


def _screen(slide: Slide) -> Screen:
    if slide.player is None:
        return Screen(slide.words.text, None, 0, slide.phase)
    run, result = slide.player.recordings
    if slide.shows_result:
        return Screen(slide.words.text, result, result.last, slide.phase)
    return Screen(slide.words.text, run, 0, slide.phase)
