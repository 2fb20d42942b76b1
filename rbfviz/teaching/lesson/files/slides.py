"""The Markdown under one heading as a step of the lecturer's own. Each `---` begins a new screen."""

import hashlib
import re
from itertools import groupby

from rbfviz.problem.errors import InputError
from rbfviz.teaching.lesson.files import limits
from rbfviz.teaching.lesson.files.pictures import Pictures
from rbfviz.teaching.lesson.files.player import read_player
from rbfviz.teaching.lesson.files.prose import prose
from rbfviz.teaching.lesson.files.syntax import Block, blocks_of, line_of, refusal
from rbfviz.teaching.lesson.own_player import OwnPlayer
from rbfviz.teaching.lesson.own_step import OwnStep, Prose, Slide

_BOX = re.compile(r"\[([ xX]?)\](\s+|$)")


def own_step(title: str, blocks: list[Block], pictures: Pictures) -> OwnStep:
    pages = [
        list(page) for is_rule, page in groupby(blocks, lambda each: each[0].type == "hr") if not is_rule
    ]
    slides, question = list[Slide](), OwnStep(())
    for page in pages or [[]]:
        if any(map(_is_task_list, page)):
            if question.choices:
                raise _second_question(page)
            question = _question(title, page, pictures)
            slides += question.slides
            continue
        words, player = _content(page, pictures)
        slides.append(Slide(words, "show", player))
        if player:
            slides.append(Slide(words, "show", player, shows_result=True))
    if len(slides) > limits.MAX_SCREENS:
        raise InputError(f"the step's {len(slides)} screens are over the limit of {limits.MAX_SCREENS}")
    return OwnStep(tuple(slides), question.choices, question.answer, question.question_key)


def _question(title: str, page: list[Block], pictures: Pictures) -> OwnStep:
    """What stands before the task list is the question, and what follows it is the explanation."""
    first = last = next(place for place, block in enumerate(page) if _is_task_list(block))
    while last + 1 < len(page) and _is_task_list(page[last + 1]):  # a change of bullet begins a new list
        last += 1
    if any(map(_is_task_list, page[last + 1 :])):
        raise _second_question(page[last + 1 :])
    choices, answer = _choices([item for block in page[first : last + 1] for item in _items(block)], pictures)
    asked, player = _content(page[:first], pictures)
    explanation, later_player = _content(page[last + 1 :], pictures)
    slides = [Slide(Prose(asked.html, asked.text or title), "ask", player)]
    if answer or explanation.html or player or later_player:
        slides.append(Slide(explanation, "reveal", later_player or player, shows_result=True))
    # All that a student votes on. The tick and the explanation may be mended while the votes stay.
    shown = (player.algorithms, player.instance.digest, player.options.omega) if player else None
    key = hashlib.sha256(repr((slides[0].words, choices, shown)).encode()).hexdigest()
    return OwnStep(tuple(slides), choices, answer, key)


def _choices(items: list[Block], pictures: Pictures) -> tuple[tuple[Prose, ...], str]:
    choices, answer = list[Prose](), ""
    for item in items:
        line, box = line_of(item[0]), _box(item)
        if box is None:
            raise refusal("this choice has no box; begin it with [ ], or with [x] if it is right", line)
        start = (item[2].children or [])[0]
        start.content = start.content[box.end() :]
        choice = prose([each for each in item[1:-1] if each.tag != "p"], pictures)
        if not choice.text or choice.text in [each.text for each in choices]:
            raise refusal("each choice needs words of its own", line)
        if box[1].strip() and answer:
            raise refusal("a second choice is ticked; tick one, or none for a poll", line)
        answer = choice.text if box[1].strip() else answer
        choices.append(choice)
    if not 2 <= len(choices) <= limits.MAX_CHOICES:
        count = "only one choice" if len(choices) == 1 else f"{len(choices)} choices"
        raise refusal(f"the question has {count}; give it 2 to {limits.MAX_CHOICES}", line_of(items[0][0]))
    return tuple(choices), answer


def _content(blocks: list[Block], pictures: Pictures) -> tuple[Prose, OwnPlayer | None]:
    tokens, player = [], None
    for block in blocks:
        if not is_player(block):
            tokens += block
            continue
        try:
            if player:
                raise InputError("a screen shows one player; put a line of --- before this one")
            player = read_player(block[0].content)
        except InputError as error:
            raise refusal(error.cause, line_of(block[0])) from None
    return prose(tokens, pictures), player


def is_player(block: Block) -> bool:
    return block[0].type == "fence" and block[0].info.strip("{.} ").lower() == "player"


def _items(block: Block) -> list[Block]:
    return blocks_of(block[1:-1], level=1) if block[0].tag in ("ul", "ol") else []


def _box(item: Block) -> re.Match[str] | None:
    words = item[2].children if item[1].type == "paragraph_open" else None
    return _BOX.match(words[0].content) if words and words[0].type == "text" else None


def _is_task_list(block: Block) -> bool:
    return any(map(_box, _items(block)))


def _second_question(blocks: list[Block]) -> InputError:
    line = line_of(next(filter(_is_task_list, blocks))[0])
    return refusal("a step has one question; give this one a ## heading of its own", line)
