"""A file's first lines, with each number coloured by the role that a reading gives it."""

from html import escape

import streamlit as st

from rbfviz.formats.report import Preview

# Tints, so that the text keeps its contrast in either theme. A line under it tells the roles apart without colour.
_LOOKS = {
    "size": "background:#2a7de144;font-weight:700",
    "quantity": "background:#f28e2b55;text-decoration:underline",
    "capacity": "background:#2ca02c55;outline:1px solid",
    "count": "background:#a05ed955;text-decoration:underline double",
    "index": "background:#88888833;font-style:italic",
    "label": "background:#e3c80044;font-style:italic",
    "left out": "text-decoration:line-through",
}
_BOX = "margin:0.4em 0 0;padding:0.5em;border:1px solid #8886;border-radius:6px;overflow-x:auto;tab-size:12"


def show(preview: Preview) -> None:
    roles = {role for line in preview for _, role in line}
    legend = " ".join(_marked(f" {role} ".replace(" ", "\xa0"), role) for role in _LOOKS if role in roles)
    lines = "\n".join("".join(_marked(text, role) for text, role in line) for line in preview)
    st.html(
        f'<div style="white-space:pre-wrap">The first lines{" as read: " + legend if legend else ":"}</div>'
        f'<div class="file-preview" tabindex="0" style="{_BOX};font:0.85em/1.45 monospace;white-space:pre">'
        f"{lines}</div>"
    )


def _marked(text: str, role: str) -> str:
    if not role:
        return escape(text)
    return f'<span title="{role}" style="{_LOOKS[role]};border-radius:3px">{escape(text)}</span>'
