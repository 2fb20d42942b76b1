"""Markdown tokens as HTML that is safe to show: tags in the text stay text, and nothing is fetched."""

import re
from html import escape

from markdown_it.token import Token

from rbfviz.problem.errors import InputError
from rbfviz.teaching.lesson.files.mathml import mathml
from rbfviz.teaching.lesson.files.pictures import Pictures
from rbfviz.teaching.lesson.files.syntax import line_of, plain_text, refusal
from rbfviz.teaching.lesson.own_step import Prose

_WEB_ADDRESS = re.compile(r"(https?://|mailto:).{1,500}", re.IGNORECASE)
# Links and pictures apart, these are the only tags that the parser's tokens can have.
_TAGS = re.compile(r"p|h[1-6]|[uo]l|li|blockquote|hr|br|em|strong|s|table|thead|tbody|tr|t[hd]")


def prose(tokens: list[Token], pictures: Pictures) -> Prose:
    pieces, line = [], 1
    for token in tokens:
        line = line_of(token) if token.map else line
        for each in [token] if token.children is None else token.children:
            try:
                pieces.append(_html(each, pictures))
            except InputError as error:
                raise refusal(error.cause, line) from None
            line += each.type.endswith("break")
    return Prose("".join(pieces), plain_text(tokens))


def _html(token: Token, pictures: Pictures) -> str:
    match token.type:
        case "image":
            return f'<img src="{pictures.embedded(str(token.attrs["src"]))}" alt="{escape(token.content)}">'
        case "math_inline" | "math_inline_double" | "math_block":
            return mathml(token.content.strip(), is_displayed=token.type != "math_inline")
        case "link_open" if _WEB_ADDRESS.fullmatch(address := str(token.attrs["href"])):
            return f'<a href="{escape(address)}" target="_blank" rel="noopener noreferrer">'
        case "link_open":
            return "<a>"
        case "link_close":
            return "</a>"
        case "code_inline":
            return f"<code>{escape(token.content)}</code>"
        case "fence" | "code_block":
            return f"<pre>{escape(token.content)}</pre>"
        case "container_fenced_open":  # notes that would otherwise be shown to the class
            raise InputError("this ::: is inside a list or a quotation; begin its line with it")
        case "softbreak":
            return "\n"
    if token.hidden or not _TAGS.fullmatch(token.tag):
        return escape(token.content)
    if token.nesting < 0:
        return f"</{token.tag}>"
    # The parser itself writes these: a column's alignment, and a list's first number.
    attributes = "".join(f' {name}="{escape(str(value))}"' for name, value in token.attrs.items())
    return f"<{token.tag}{attributes}>"
