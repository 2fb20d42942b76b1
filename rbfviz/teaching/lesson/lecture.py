"""A lecture as a value: its title, and its steps in order."""

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from random import Random

from rbfviz.teaching.lesson.course import Course
from rbfviz.teaching.lesson.step import Step
from rbfviz.teaching.lesson.topics import NUMBERED, Topic


@dataclass(frozen=True)
class Lecture(Mapping[str, Topic]):
    """Maps each step's name, as a link holds it, to its topic. `read_lecture` makes one."""

    title: str
    text: str = field(repr=False)  # the Markdown that it was read from
    pictures: Mapping[str, bytes] = field(repr=False, hash=False)  # the files that the text shows
    topics: Mapping[str, Topic] = field(repr=False, compare=False)

    def __getitem__(self, name: str) -> Topic:
        return self.topics[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.topics)

    def __len__(self) -> int:
        return len(self.topics)

    @property
    def minutes(self) -> int:
        return sum(topic.minutes for topic in self.values())

    @cached_property
    def digest(self) -> str:
        pictures = [(name, hashlib.sha256(data).hexdigest()) for name, data in self.pictures.items()]
        return hashlib.sha256(repr((self.text, pictures)).encode()).hexdigest()

    def build(self, name: str, course: Course, fresh: int = 0) -> Step:
        """Each `fresh` but 0 gives new numbers to a topic that `has_examples`."""
        return build_topic(name, self[name], course, fresh)


def build_topic(name: str, topic: Topic, course: Course, fresh: int) -> Step:
    return replace(topic.build(course if topic.on_course else chance_for(name, fresh)), title=topic.title)


def chance_for(name: str, fresh: int) -> Random | None:
    number = NUMBERED.index(name) + 1 if name in NUMBERED else name  # so that `fresh` in an old link holds
    return Random(f"lesson/{number}/{fresh}") if fresh else None
