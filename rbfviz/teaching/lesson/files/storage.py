"""Lessons as files: on disk, as an upload or a download, and the built-in plans."""

import io
import posixpath
import textwrap
import unicodedata
import zipfile
from collections.abc import Mapping
from functools import cache, partial
from pathlib import Path

from rbfviz.formats.archives import read_zipped, refusing_failures
from rbfviz.formats.code_pages import guess_code_page
from rbfviz.problem.errors import InputError
from rbfviz.teaching import PLANS
from rbfviz.teaching.lesson.files import limits
from rbfviz.teaching.lesson.files.pictures import ENDINGS, require_few_enough
from rbfviz.teaching.lesson.files.player import unknown
from rbfviz.teaching.lesson.files.reader import read_lecture, read_with
from rbfviz.teaching.lesson.files.syntax import tidy
from rbfviz.teaching.lesson.lecture import Lecture
from rbfviz.teaching.lesson.topics import LECTURE

_PLANS_FOLDER = Path(__file__).parent.parent / "plans"
_TEXT_ENDINGS = ("md", "markdown", "qmd", "txt")
UPLOAD_TYPES = (*_TEXT_ENDINGS, "zip", *ENDINGS)


@cache
def plan(name: str = "standard") -> Lecture:
    """One of the `PLANS`. Below its title, a comment says how to write a lesson and names all the steps."""
    if name not in PLANS:
        raise InputError(unknown("plan", name, PLANS))
    title, rest = (_PLANS_FOLDER / f"{name}.md").read_text("utf-8").split("\n", 1)
    steps = textwrap.fill(", ".join(LECTURE), 72, break_on_hyphens=False)
    guide = (_PLANS_FOLDER / "guide.txt").read_text("utf-8").replace("STEPS", steps)
    return read_lecture(f"{title}\n\n<!--\n{guide}-->\n{rest}", file=f"{name}.md")


def load_lecture(path: str | Path) -> Lecture:
    """From a Markdown file with its pictures in the same folder or below it, or from a zip of them."""
    path = Path(path)
    try:
        content = _start_of(path)
        if _ending(path.name) != "zip":
            return read_with(_decoded(content, str(path)), partial(_picture_in, path.parent), str(path))
    except OSError as error:
        raise InputError(error.strerror or str(error), file=str(error.filename or path)) from None
    text, pictures = unpacked({str(path): content})
    if text is None:
        raise InputError("the zip holds no lesson; that is a file that ends in .md", file=str(path))
    return read_lecture(text, pictures, str(path))


def _start_of(path: Path) -> bytes:
    """All of a file that is within the limits, and enough of any other to refuse it."""
    with path.open("rb") as file:
        return file.read(limits.MAX_UPLOAD_BYTES + 1)


def _picture_in(folder: Path, name: str) -> bytes | None:
    try:
        path = (folder / name).resolve()
        is_inside, is_file = path.is_relative_to(folder.resolve()), path.is_file()
    except (OSError, ValueError, RuntimeError):  # no file can have this name, or its links form a loop
        return None
    if not is_inside:
        raise InputError("is a link that leads out of the lesson's folder; put the file itself there")
    return _start_of(path) if is_file else None


def unpacked(files: Mapping[str, bytes]) -> tuple[str | None, dict[str, bytes]]:
    """The text, if there is one, and the pictures among these files and in the zips among them."""
    loose: dict[str, bytes] = {}
    for name, content in files.items():
        loose |= _unzipped(content, name) if _ending(name) == "zip" else {name: content}
    texts = [name for name in loose if _ending(name) in _TEXT_ENDINGS]
    texts = [name for name in texts if _ending(name) != "txt"] or texts
    if len(texts) > 1:
        raise InputError(f"there is a second lesson, {texts[1]}; give one at a time", file=texts[0])
    folder, pictures = posixpath.dirname(texts[0]) + "/" if texts else "", dict[str, bytes]()
    for name in (each for each in loose if _ending(each) in ENDINGS):
        pictures[unicodedata.normalize("NFC", name.removeprefix(folder))] = loose[name]
        try:
            require_few_enough(pictures)
        except InputError as error:
            raise InputError(f"the picture {error.cause}", file=name) from None
    return _decoded(loose[texts[0]], texts[0]) if texts else None, pictures


def packed(text: str, pictures: Mapping[str, bytes]) -> tuple[str, bytes]:
    """A file's name and content: the text alone if it has no pictures, and otherwise a zip of all."""
    if not pictures:
        return "lesson.md", text.encode()
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in {"lesson.md": text.encode(), **pictures}.items():
            archive.writestr(name, content)
    return "lesson.zip", buffer.getvalue()


def _unzipped(content: bytes, file: str) -> dict[str, bytes]:
    most = limits.MAX_UPLOAD_BYTES + 2**20  # with room for the text
    try:
        with refusing_failures(), zipfile.ZipFile(io.BytesIO(content)) as archive:
            entries = {each.filename.replace("\\", "/"): each for each in archive.infolist()}
            # A Mac adds a hidden twin of every file, and a path may try to lead out of the folder.
            wanted = [name for name in entries if _ending(name) in UPLOAD_TYPES and "/." not in f"/{name}"]
            if sum(entries[name].file_size for name in wanted) > most:
                raise InputError(f"the lesson is over the limit of {limits.MAX_UPLOAD_BYTES >> 20} MB")
            return {name.lstrip("/"): read_zipped(archive, entries[name]) for name in wanted}
    except InputError as error:
        raise InputError(error.cause, file=file) from None


def _decoded(content: bytes, file: str) -> str:
    """In any of the encodings that Notepad offers."""
    if len(content) > 4 * limits.MAX_CHARACTERS:
        raise InputError(f"the text is over the limit of {limits.MAX_CHARACTERS:,} characters", file=file)
    try:
        text = content.decode("utf-16" if content.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8")
    except UnicodeDecodeError:
        text = content.decode(guess_code_page(content), errors="replace")
    if "\0" in text:
        raise InputError("this is not text; save the lesson as plain text, in UTF-8", file=file)
    return tidy(text)


def _ending(name: str) -> str:
    return name.rpartition(".")[2].lower()
