"""The site's files, by their paths. The same course always gives the same bytes."""

import hashlib
import json
from xml.sax.saxutils import quoteattr

from rbfviz import __version__
from rbfviz.problem.words import counted
from rbfviz.runtime.executor import Progress
from rbfviz.teaching.lesson import Course
from rbfviz.teaching.site.content import parts
from rbfviz.web.student import student_html

Files = dict[str, bytes]

TITLE = "Bin packing"
FORMAT_VERSION = 1
INVENTORY = "rbfviz-site.json"  # lists the other files, so that a later run knows what it may replace


def site_files(course: Course, scorm: bool = False, progress: Progress = lambda done, total: None) -> Files:
    files, contents = {}, []
    to_make = parts(course)
    for done, part in enumerate(to_make):
        progress(done, len(to_make))
        # A page opened by double-click may not fetch JSON, but it may load a script.
        script = (
            f"document.currentScript.content = {json.dumps(part.make(), separators=(',', ':'))};\n".encode()
        )
        # With the digest in its name, a browser never takes an earlier site's file from its cache.
        path = f"data/{part.kind}-{part.name}-{digest(script)[:8]}.js"
        files[path] = script
        contents.append({"kind": part.kind, "name": part.name, "title": part.title, "file": path})

    dataset = course.dataset
    about = {
        "id": digest(repr(([each.digest for each in dataset], course.seed)).encode())[:12],
        "title": TITLE,
        "source": f"{dataset.name} ({counted(len(dataset), 'instance')}), with seed {course.seed}",
        "scorm": scorm,
        "parts": contents,
    }
    page = student_html("student/site/site_page.js", TITLE, about, styles=("student/site/site.css",))
    files = {"index.html": page.encode(), **files}
    if scorm:
        files["imsmanifest.xml"] = _scorm_manifest(f"rbfviz-{about['id']}", files)
    return {INVENTORY: _inventory(files), **files}


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _inventory(files: Files) -> bytes:
    digests = {path: digest(content) for path, content in files.items()}
    listing = {"format_version": FORMAT_VERSION, "rbfviz": __version__, "sha256": digests}
    return (json.dumps(listing, indent=1) + "\n").encode()


def _scorm_manifest(identifier: str, files: Files) -> bytes:
    """The whole site is one unit (a "SCO"), so a platform keeps one score and one place for it."""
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
      <title>{TITLE}</title>
      <item identifier="unit" identifierref="site">
        <title>{TITLE}</title>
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
