"""A lesson's text as Markdown tokens, cut into a section for each step."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from mdit_py_plugins.container import container_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.front_matter import front_matter_plugin

from rbfviz.problem.errors import InputError
from rbfviz.teaching.lesson.topics import LECTURE

Block = list[Token]  # a paragraph, a list or the like, from its opening token to its closing one

# After a heading, this leaves the step out. The second form is Quarto's.
HIDDEN = re.compile(r'\{(\.hidden|visibility="hidden")\}')
OPENING = "opening"  # the name of what stands between the title and the first step


def _block_comment(state: StateBlock, first: int, last: int, only_looking: bool) -> bool:
    start = state.bMarks[first] + state.tShift[first]
    end = state.src.find("-->", start) if state.src.startswith("<!--", start) else -1
    if end < 0:
        return False
    line = first + state.src.count("\n", start, end)
    if line >= last or state.src[end + 3 : state.eMarks[line]].strip():
        return False
    if not only_looking:
        state.line = line + 1
    return True


def _inline_comment(state: StateInline, _: bool) -> bool:
    end = state.src.find("-->", state.pos, state.posMax) if state.src.startswith("<!--", state.pos) else -1
    if end >= 0:
        state.pos = end + 3
    return end >= 0


def _parser() -> MarkdownIt:
    """With `html` off, tags are text. That holds for comments too, so they get rules of their own."""
    parser = MarkdownIt("commonmark", {"html": False}).enable(["table", "strikethrough"])
    parser.disable("lheading")  # so that `---` always begins a new screen
    parser.use(front_matter_plugin)
    parser.use(container_plugin, "fenced", validate=lambda name, _: bool(name.strip()))
    # With these options, "$5 or $6" is no formula.
    dollars = {"allow_space": False, "allow_digits": False, "allow_blank_lines": False, "allow_labels": False}
    parser.use(dollarmath_plugin, double_inline=True, **dollars)
    parser.block.ruler.before("table", "comment", _block_comment, {"alt": ["paragraph"]})
    parser.inline.ruler.push("comment", _inline_comment)
    return parser


MARKDOWN = _parser()


@dataclass
class Section:
    line: int  # of its heading, from 1
    title: str = ""
    built_in: str | None = None  # what its heading has after `step:`
    is_hidden: bool = False
    name: str = ""
    blocks: list[Block] = field(default_factory=list)


def tidy(text: str) -> str:
    """Without a byte-order mark, with Unix line ends, and with an accented letter as one character."""
    return unicodedata.normalize("NFC", re.sub(r"\r\n?", "\n", text.removeprefix("\ufeff")))


def sections(text: str) -> tuple[Section, list[Section]]:
    """What comes before the first step, under the lesson's title, and the steps. No text makes this fail."""
    opening, steps = Section(1, name=OPENING), list[Section]()
    for block in blocks_of(MARKDOWN.parse(text)):
        if block[0].tag not in ("h1", "h2"):
            (steps[-1] if steps else opening).blocks.append(block)
        elif block[0].tag == "h1" and not steps and not opening.title:
            opening.title = plain_text(block)
        else:
            steps.append(_section(block))
    _give_names(steps)
    return opening, steps


def blocks_of(tokens: list[Token], level: int = 0) -> list[Block]:
    blocks: list[Block] = []
    for token in tokens:
        if token.level == level and token.nesting >= 0:
            blocks.append([])
        blocks[-1].append(token)
    return blocks


def _section(heading: Block) -> Section:
    addresses = [str(each.attrs.get("href", "")) for each in heading[1].children or []]
    built_in = next((each[5:] for each in addresses if each.lower().startswith("step:")), None)
    written = plain_text(heading)
    title = HIDDEN.sub("", written).strip()
    if not title and built_in in LECTURE:
        title = LECTURE[built_in].title
    return Section(line_of(heading[0]), title, built_in, bool(HIDDEN.search(written)))


def _give_names(steps: list[Section]) -> None:
    """An own step is named after its title, so that its link holds when other steps come, go or move."""
    taken, uses = {OPENING}, defaultdict[str, Iterator[int]](lambda: count(1))
    for step in steps:
        stem = step.built_in if step.built_in in LECTURE else _slug(step.title)
        names = (stem if number == 1 else f"{stem}-{number}" for number in uses[stem])
        step.name = next(each for each in names if each not in taken)
        taken.add(step.name)


def _slug(title: str) -> str:
    letters = unicodedata.normalize("NFKD", title).encode("ascii", "ignore").decode().lower()
    slug = "-".join(re.findall(r"[a-z0-9]+", letters))[:40].strip("-")
    is_free = slug and not slug.isdigit() and slug not in LECTURE
    return slug if is_free else f"slide-{slug}".strip("-")


def plain_text(tokens: list[Token]) -> str:
    """A line for each paragraph. A formula is given as its source, and a picture as its description."""
    lines = []
    for token in tokens:
        if token.type == "inline":
            spaced = (" " if each.type.endswith("break") else each.content for each in token.children or [])
            lines.append("".join(spaced).strip())
        else:
            lines.append(token.content.strip())
    return "\n".join(filter(None, lines))


def line_of(token: Token) -> int:
    return token.map[0] + 1 if token.map else 1


def refusal(cause: str, line: int) -> InputError:
    return InputError(cause, place=f"line {line}")
