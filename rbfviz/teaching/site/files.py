"""The site's files, by their paths. The same course always gives the same bytes."""

import hashlib
import json
from dataclasses import replace
from typing import Any
from xml.sax.saxutils import escape, quoteattr

from rbfviz import __version__
from rbfviz.problem.words import counted
from rbfviz.runtime.executor import Progress
from rbfviz.teaching.lesson import LECTURE, Course, Lecture, plan
from rbfviz.teaching.site.content import parts
from rbfviz.web.student import student_html

Files = dict[str, bytes]

FORMAT_VERSION = 1
INVENTORY = "rbfviz-site.json"  # lists the other files, so that a later run knows what it may replace
ONE_FILE = "rbfviz-site-in-one-file"  # the key by which a later run knows such a page


def _unwatched(done: int, total: int) -> None:
    """Progress that nobody watches."""


def site_files(
    course: Course, scorm: bool = False, progress: Progress = _unwatched, lecture: Lecture | None = None
) -> Files:
    about, files = _about(course, lecture, progress), {}
    about["scorm"] = scorm
    for part in about["parts"]:
        # A page opened by double-click may not fetch JSON, but it may load a script.
        content = json.dumps(part.pop("content"), separators=(",", ":"))
        script = f"document.currentScript.content = {content};\n".encode()
        # With the digest in its name, a browser never takes an earlier site's file from its cache.
        part["file"] = f"data/{part['kind']}-{part['name']}-{digest(script)[:8]}.js"
        files[part["file"]] = script
    files = {"index.html": _page(about), **files}
    if scorm:
        files["imsmanifest.xml"] = _scorm_manifest(f"rbfviz-{about['id']}", about["title"], files)
    return {INVENTORY: _inventory(files), **files}


def one_file(course: Course, lecture: Lecture | None = None, progress: Progress = _unwatched) -> bytes:
    """The whole site as one page, which asks for no other file."""
    return _page({ONE_FILE: FORMAT_VERSION} | _about(course, lecture, progress))


def _about(course: Course, lecture: Lecture | None, progress: Progress) -> dict[str, Any]:
    """All that the page is told. With no lecture, the lesson is every step in `LECTURE`."""
    lecture = lecture or replace(plan(), topics=LECTURE)
    to_make, made, dataset = parts(course, lecture), [], course.dataset
    for done, (kind, name, title, make, mark) in enumerate(to_make):
        progress(done, len(to_make))
        made.append({"kind": kind, "name": name, "title": title, "mark": mark or name, "content": make()})
    # Progress is kept apart for each title. The standard one adds nothing, so earlier sites' progress is found.
    own_title = () if lecture.title == plan().title else (lecture.title,)
    return {
        "id": digest(repr(([each.digest for each in dataset], course.seed, *own_title)).encode())[:12],
        "title": lecture.title,
        "source": f"{dataset.name} ({counted(len(dataset), 'instance')}), with seed {course.seed}",
        "parts": made,
    }


def _page(about: dict[str, Any]) -> bytes:
    return student_html(
        "student/site/site_page.js", about["title"], about, ("student/site/site.css",)
    ).encode()


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _inventory(files: Files) -> bytes:
    digests = {path: digest(content) for path, content in files.items()}
    listing = {"format_version": FORMAT_VERSION, "rbfviz": __version__, "sha256": digests}
    return (json.dumps(listing, indent=1) + "\n").encode()


def _scorm_manifest(identifier: str, title: str, files: Files) -> bytes:
    """The whole site is one unit (a "SCO"), so a platform keeps one score and one place for it."""
    title = escape("".join(each if each.isprintable() else " " for each in title))
    listed = "\n".join(f"      <file href={quoteattr(path)}/>" for path in [*files, INVENTORY])
    return f"""<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="{identifier}" version="1"
          xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
          xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="course">
    <organization identifier="course">
      <title>{title}</title>
      <item identifier="unit" identifierref="site">
        <title>{title}</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="site" type="webcontent" adlcp:scormtype="sco" href="index.html">
{listed}
    </resource>
  </resources>
</manifest>
""".encode()
