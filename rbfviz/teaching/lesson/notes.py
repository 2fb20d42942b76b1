"""The presenter's notes, as a page to print."""

from html import escape
from itertools import accumulate

from rbfviz.teaching.lesson import Lecture, plan

_STYLE = """body { font: 10pt system-ui, sans-serif; } table { border-collapse: collapse; }
tr { break-inside: avoid; }
th, td { border-top: 1px solid #999; padding: 4pt; text-align: left; vertical-align: top; white-space: pre-line; }"""


def notes_page(lecture: Lecture | None = None) -> str:
    lecture, rows = lecture or plan(), []
    ends = accumulate(topic.minutes for topic in lecture.values())
    for number, (topic, end) in enumerate(zip(lecture.values(), ends, strict=True), 1):
        cells = (f"{end - topic.minutes}–{end}", f"{number}. {topic.title}", topic.do, topic.point)
        rows.append("<tr>" + "".join(f"<td>{escape(cell)}</td>" for cell in cells) + "</tr>")
    return f"""<!doctype html><html lang="en"><meta charset="utf-8"><title>Presenter's notes</title>
<style>{_STYLE}</style><h1>Presenter's notes</h1>
<p>Page Down leads on, and Page Up goes back. The arrow keys step through a picture, and space plays it.
The points are those of the sample; on other data, the screens say what holds.</p>
<table><tr><th>Minutes</th><th>Step</th><th>Do</th><th>The point</th></tr>{"".join(rows)}</table></html>"""
