"""A formula in LaTeX as MathML, which browsers draw with no script."""

import html
import re
from functools import lru_cache
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from rbfviz.problem.errors import InputError
from rbfviz.problem.words import shortened
from rbfviz.teaching.lesson.files.limits import MAX_FORMULA_CHARACTERS

# latex2mathml escapes no text and keeps any address, so its tree is written out here, with only these parts.
_TAGS = re.compile(r"math|m(i|n|o|text|space|row|style|frac|sqrt|root|su[bp]|subsup|under|over|underover)"
                   r"|m(table|tr|td|padded|phantom|enclose)")  # fmt: skip
_ATTRIBUTES = re.compile(r"display(style)?|math(color|background|size|variant)|(min|max)size|[lr]space|accent"
                         r"|width|height|depth|form|fence|stretchy|movablelimits|linethickness|scriptlevel"
                         r"|columnalign|notation")  # fmt: skip
_DEFINITION = re.compile(r"\\(def|newcommand|newenvironment|DeclareMathOperator)")


@lru_cache(1024)
def mathml(latex: str, is_displayed: bool) -> str:
    """
    >>> mathml("a < 2", False)
    '<math display="inline"><mrow><mi>a</mi><mo>&lt;</mo><mn>2</mn></mrow></math>'
    """
    if len(latex) > MAX_FORMULA_CHARACTERS:
        raise InputError(f"a formula is over the limit of {MAX_FORMULA_CHARACTERS:,} characters")
    if definition := _DEFINITION.search(latex):  # a few that use each other grow without bound
        raise InputError(f"a formula cannot define commands with {definition[0]}; write them out")
    try:
        return _written(convert_to_element(latex, display="block" if is_displayed else "inline"))
    except Exception:  # the library's errors have no common class
        advice = "check its braces, and write a dollar sign as \\$"
        raise InputError(f"the formula “{shortened(latex)}” cannot be read; {advice}") from None


def _written(element: Element) -> str:
    tag = element.tag if _TAGS.fullmatch(element.tag) else "mrow"
    kept = [
        f' {name}="{html.escape(value)}"' for name, value in element.items() if _ATTRIBUTES.fullmatch(name)
    ]
    text = html.escape(html.unescape(element.text or ""))  # symbols come as character references
    return f"<{tag}{''.join(kept)}>{text}{''.join(map(_written, element))}</{tag}>"
