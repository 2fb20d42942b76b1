"""Users' text on a page. Streamlit reads Markdown in nearly every string it shows."""

import re

_JOINER = "\u2060"  # invisible


def literal(text: str) -> str:
    r"""Markdown that shows exactly `text`.

    >>> print(literal("[a](b) <b>"))
    \[a\]\(b\) \<b\>
    """
    escaped = re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", re.sub(r"[^\S\xa0]+", " ", text).strip())
    # Addresses, :emoji: and arrows are found after the escapes are gone, so they must be broken up.
    return re.sub(r"(?i)(\\[:@]|www(?=\\\.)|\\[-<>](?=\\[-=>]))(?=\S)", rf"\1{_JOINER}", escaped)


def sentence(message: str) -> str:
    """An error's message, ending as a sentence does."""
    return literal(message if message.endswith((".", "?")) else f"{message}.")
