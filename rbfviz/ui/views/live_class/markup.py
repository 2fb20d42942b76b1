"""HTML for the projector, in which a student's text can only be text."""

from html import escape


class Html(str):
    """Markup that `tag` has made. Any other text is escaped."""


def tag(name: str, *children: object, look: str = "", **attributes: str) -> Html:
    """
    >>> print(tag("td", "a<b", tag("b", 3), look="formula"))
    <td class="formula">a&lt;b<b>3</b></td>
    """
    attributes |= {"class": look}
    written = "".join(f' {key}="{escape(value)}"' for key, value in attributes.items() if value)
    inside = "".join(each if isinstance(each, Html) else escape(str(each)) for each in children)
    return Html(f"<{name}{written}>{inside}</{name}>")


def table(titles: list[str], rows: list[Html], look: str = "") -> Html:
    return tag("table", tag("tr", *(tag("th", each) for each in titles)), *rows, look=look)


def bar_rows(counts: dict[str, int], remarks: dict[str, str]) -> list[Html]:
    """A row for each label, with the bars on one scale."""
    most = max(1, *counts.values())
    rows = []
    for label, count in counts.items():
        bar = tag("td", tag("i", style=f"width: {80 * count / most:.1f}%"), count, look="live-bar")
        rows.append(tag("tr", tag("th", label), bar, tag("td", remarks.get(label, ""))))
    return rows
