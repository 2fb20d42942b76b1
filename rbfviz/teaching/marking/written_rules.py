"""The rule in a hand-in that is text: a formula, or a Lab link, which is read and never opened."""

import codecs
import html
import re
from typing import NamedTuple
from urllib.parse import parse_qsl

from rbfviz import formulas
from rbfviz.problem.errors import InputError

WHAT_TO_SEND = "Hand in a text file with a formula or the Lab's link, or a .py file"
_STARTING = {"slack": formulas.DEFAULT_SLACK, "score": formulas.DEFAULT_SCORE}
_LINK = re.compile(r"""(?:https?://|localhost:)[^\s<>"]+""")
# "slack = …", or the lines of the Lab's last screen, such as "My fit's score: …"
_LABELLED = re.compile(r"(?im)^[ \t]*(?:my )?(?:fit['’]s )?(slack|score)[ \t]*(?::|=(?!=))(.*)")


class Rule(NamedTuple):
    option: str  # "slack" or "score"
    formula: str
    note: str = ""


def text_of(data: bytes, is_markup: bool) -> str:
    """Of markup, such as Moodle's online text, the words and the addresses that they link to."""
    try:
        text = data.decode(
            "utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
        )
    except UnicodeError:
        text = data.decode("cp1252", errors="replace")
    if is_markup:
        text = re.sub(r"(?is)<(head|style|script)\b.*?</\1>", "", text)
        text = re.sub(r"""(?i)<a\s[^<>]*href=["']([^"<>]*)["'][^<>]*>""", r" \1 ", text)
        text = re.sub(r"(?i)<(br|/p|/div|/li)\b[^<>]*>", "\n", text)
        text = html.unescape(re.sub(r"<[!?/a-zA-Z][^<>]*>", "", text))
    return text.replace("\xa0", " ")


def rule_in(text: str, wanted: str | None = None) -> Rule:
    """Of a slack and a score, the `wanted` one counts, or else the slack. The formula is not yet checked.

    >>> rule_in("item - room")[:2], rule_in("http://localhost:8501/lab?slack=mean+%2F+4&score=0")[:2]
    (('score', 'item - room'), ('slack', 'mean / 4'))
    """
    text = re.sub(r"(?m)^\s*(#|```).*|`", "", text)
    given = {option.lower(): formula for option, formula in _LABELLED.findall(text)}
    if not given and (links := _LINK.findall(text)):
        return _linked(links, wanted)
    if not given:
        if not text.strip():
            raise InputError(f"the file is empty. {WHAT_TO_SEND}")
        given = {"score" if re.search(r"\b(item|room)\b", text) else wanted or "slack": text}
    return _chosen(given, wanted)


def _linked(links: list[str], wanted: str | None) -> Rule:
    for link in links:
        address, _, query = link.partition("#")[0].partition("?")
        fields = dict(parse_qsl(query.rstrip(").,")))  # in a link, a formula's own brackets are written %29
        if query.count("(") >= query.count(")") > 0:  # but a browser may have written them back
            fields = dict(parse_qsl(query))
        given = {option: fields[option] for option in _STARTING if option in fields}
        if given or re.search(r"/(lab|rule)/?$", address):
            option = wanted or ("score" if fields.get("own") == "fit" else next(iter(given), "slack"))
            if option in given:
                return _chosen(given, option)
            # A link leaves out whatever the student has not changed.
            return Rule(
                option, _STARTING[option], f"The link has no {option} of your own, so this is the Lab's."
            )
    raise InputError("the link is not one of the Lab's. Copy the address of the Lab's last screen")


def _chosen(given: dict[str, str], wanted: str | None) -> Rule:
    option = wanted or ("slack" if "slack" in given else "score")
    if option not in given:
        raise InputError(f"the task is a {option} formula, but this is a {next(iter(given))} formula")
    note = f"Of the two formulas, the {option} was marked." if len(given) > 1 else ""
    return Rule(option, " ".join(given[option].split()), note)
