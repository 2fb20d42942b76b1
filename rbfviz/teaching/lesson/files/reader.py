"""A lesson's text and pictures as a `Lecture`."""

import hashlib
import posixpath
import re
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import replace

from rbfviz.problem.errors import InputError
from rbfviz.problem.words import shortened
from rbfviz.teaching.lesson.files import limits
from rbfviz.teaching.lesson.files.pictures import Pictures
from rbfviz.teaching.lesson.files.player import unknown
from rbfviz.teaching.lesson.files.slides import is_player, own_step
from rbfviz.teaching.lesson.files.syntax import Block, Section, line_of, plain_text, refusal, sections, tidy
from rbfviz.teaching.lesson.lecture import Lecture
from rbfviz.teaching.lesson.own_step import OwnStep
from rbfviz.teaching.lesson.topics import LECTURE, Topic

_UNTITLED = "Bin packing"
_MINUTES_TO_VOTE = 2  # beside one for each screen


def read_lecture(text: str, pictures: Mapping[str, bytes] | None = None, file: str = "") -> Lecture:
    """`pictures` holds the files that the text shows, by their paths. `file` is named in an `InputError`.

    >>> lecture = read_lecture("# Mine\\n## [Greed](step:backfire)\\n## Thank you")
    >>> [(name, topic.title) for name, topic in lecture.items()]
    [('backfire', 'Greed'), ('thank-you', 'Thank you')]
    """
    given = pictures or {}
    # An upload loses the folder that a picture was in.
    return read_with(text, lambda path: given.get(path, given.get(posixpath.basename(path))), file)


def read_with(text: str, find_picture: Callable[[str], bytes | None], file: str) -> Lecture:
    try:
        return _lecture(tidy(text), Pictures(find_picture))
    except InputError as error:
        raise InputError(error.cause, file, error.place) from None


def _lecture(text: str, pictures: Pictures) -> Lecture:
    if len(text) > limits.MAX_CHARACTERS:
        raise InputError(f"the text is over the limit of {limits.MAX_CHARACTERS:,} characters")
    opening, steps = sections(text)
    stated_title = _front_matter(opening)
    opening.title = opening.title or stated_title or _UNTITLED
    shown = [each for each in ([opening] if opening.blocks else []) + steps if not each.is_hidden]
    if not shown:
        raise InputError(
            "the lesson has no step; tick one, or begin one with a line such as ## My first slide"
        )
    if len(shown) > limits.MAX_STEPS:
        raise refusal(f"the steps are over the limit of {limits.MAX_STEPS}", shown[limits.MAX_STEPS].line)
    if sum(is_player(block) for each in shown for block in each.blocks) > limits.MAX_PLAYERS:
        raise InputError(f"the players are over the limit of {limits.MAX_PLAYERS}")
    topics = {}
    for section in shown:
        try:
            topics[section.name] = _topic(section, pictures)
        except InputError as error:
            raise error if error.place else refusal(error.cause, section.line) from None
    return Lecture(opening.title, text, pictures.used, _with_repeats_apart(topics))


def _front_matter(opening: Section) -> str:
    """Takes it off the opening, checks the version that it states, and gives its title."""
    if not opening.blocks or opening.blocks[0][0].type != "front_matter":
        return ""
    lines = (line.partition(":") for line in opening.blocks.pop(0)[0].content.splitlines())
    stated = {name.lower().replace("-", "_"): value.strip().strip("\"'") for name, _, value in lines}
    version = stated.get("format_version", "1")
    if version != str(limits.FORMAT_VERSION):
        cause = f"the lesson has format version {shortened(version)}, and this rbfviz reads version"
        raise InputError(f"{cause} {limits.FORMAT_VERSION}; a newer rbfviz may open it")
    return stated.get("title", "")


def _topic(section: Section, pictures: Pictures) -> Topic:
    notes = [_notes(each) for each in section.blocks if each[0].type == "container_fenced_open"]
    blocks = [each for each in section.blocks if each[0].type != "container_fenced_open"]
    if section.built_in is None:
        if not section.title:
            raise InputError("this step has no title; write one after the ##")
        step = own_step(section.title, blocks, pictures)
        minutes = len(step.slides) + (_MINUTES_TO_VOTE if step.choices else 0)
        return Topic(section.title, step, minutes, "\n".join(notes), "")
    if section.built_in not in LECTURE:
        raise InputError(unknown("step", section.built_in, LECTURE))
    if extra := [each for each in blocks if each[0].type != "hr"]:
        cause = "only ::: notes may follow a built-in step; give this text a ## heading of its own"
        raise refusal(cause, line_of(extra[0][0]))
    topic = LECTURE[section.built_in]._replace(title=section.title)
    return topic._replace(do="\n".join(notes), point="") if notes else topic


def _notes(block: Block) -> str:
    """A slip here is refused, as it would show the notes to the class or hide the steps after them."""
    name, line = block[0].info.strip(), line_of(block[0])
    if not re.fullmatch(r"notes|\{\s*\.notes\s*\}", name, re.IGNORECASE):
        raise refusal(f"“::: {shortened(name)}” is unknown; a lesson has ::: notes and ```player", line)
    if any(token.tag in ("h1", "h2") for token in block):
        raise refusal("these notes run into the next step; end them with a line of :::", line)
    return plain_text(block)


def _with_repeats_apart(topics: dict[str, Topic]) -> dict[str, Topic]:
    """A question that is asked twice, say before and after a step, is two votes. Their names tell them apart."""
    own = {name: topic.build for name, topic in topics.items() if isinstance(topic.build, OwnStep)}
    uses = Counter(step.question_key for step in own.values())
    for name, step in own.items():
        if step.choices and uses[step.question_key] > 1:
            key = hashlib.sha256(f"{step.question_key}/{name}".encode()).hexdigest()
            topics[name] = topics[name]._replace(build=replace(step, question_key=key))
    return topics
