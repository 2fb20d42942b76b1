"""A lesson's pictures. Each goes into the page itself, so that showing it fetches nothing."""

import base64
import io
import posixpath
import re
from collections.abc import Callable
from urllib.parse import unquote

from cachetools import LRUCache, cached
from PIL import Image, ImageOps

from rbfviz.core.forks import fork_safe_lock
from rbfviz.problem.errors import InputError
from rbfviz.problem.words import shortened
from rbfviz.teaching.lesson.files import limits

ENDINGS = ("png", "jpg", "jpeg", "gif", "webp", "svg")
_LONGEST_SIDE = 1600  # in pixels; enough for a projector
_SMALL_ENOUGH = 300_000  # bytes


class Pictures:
    """`find` gives the content of the file with that path in the lesson's folder, or None."""

    def __init__(self, find: Callable[[str], bytes | None]) -> None:
        self._find = find
        self.used: dict[str, bytes] = {}
        self._characters_shown = 0

    def embedded(self, address: str) -> str:
        """The picture that the text names by this address, as a `data:` address."""
        path = posixpath.normpath(unquote(address).replace("\\", "/"))
        try:
            embedded = _embedded(self._content(path))
        except InputError as error:
            raise InputError(f"the picture “{shortened(unquote(address), 80)}” {error.cause}") from None
        self._characters_shown += len(embedded)
        if self._characters_shown > limits.MAX_UPLOAD_BYTES * 4 / 3:  # 3 bytes take 4 characters
            raise InputError(f"the pictures shown are over the limit of {limits.MAX_UPLOAD_BYTES >> 20} MB")
        return embedded

    def _content(self, path: str) -> bytes:
        if re.match(r"[a-zA-Z][\w+.-]*:|/|\.\.(/|$)", path):
            raise InputError("is not in the lesson's folder; put its file there, and give only its name")
        if path not in self.used:
            if (content := self._find(path)) is None:
                raise InputError("is missing; put it beside the lesson, or upload it with the lesson")
            self.used[path] = content
            require_few_enough(self.used)
        return self.used[path]


def require_few_enough(pictures: dict[str, bytes]) -> None:
    if any(len(each) > limits.MAX_PICTURE_BYTES for each in pictures.values()):
        raise InputError(f"is over the limit of {limits.MAX_PICTURE_BYTES >> 20} MB")
    if len(pictures) > limits.MAX_PICTURES or sum(map(len, pictures.values())) > limits.MAX_UPLOAD_BYTES:
        most = f"{limits.MAX_PICTURES} pictures and {limits.MAX_UPLOAD_BYTES >> 20} MB"
        raise InputError(f"takes the lesson over its limit of {most}")


# The text is read again at every edit.
@cached(LRUCache(2 * limits.MAX_UPLOAD_BYTES, getsizeof=len), key=hash, lock=fork_safe_lock())
def _embedded(content: bytes) -> str:
    kind, content = ("svg+xml", content) if _is_svg(content) else _shrunk(content)
    return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"


def _is_svg(content: bytes) -> bool:
    """As the source of an <img>, an SVG runs no script and fetches nothing."""
    return content.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<") and b"<svg" in content[:4096]


def _shrunk(content: bytes) -> tuple[str, bytes]:
    """A photo straight from a camera is far more than a projector shows or a phone should load."""
    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG", "GIF", "WEBP")) as image:
            if image.width * image.height > limits.MAX_PICTURE_PIXELS:
                raise Image.DecompressionBombError
            is_photo = image.format in ("JPEG", "MPO")
            if not is_photo and (len(content) <= _SMALL_ENOUGH or getattr(image, "is_animated", False)):
                image.load()  # fails if the file is cut short
                return str(image.format).lower(), content
            image.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
            smaller = io.BytesIO()
            ImageOps.exif_transpose(image).save(smaller, "WEBP", quality=85, method=2)
            return "webp", smaller.getvalue()
    except Image.DecompressionBombError:
        raise InputError(f"is over the limit of {limits.MAX_PICTURE_PIXELS:,} pixels") from None
    except (OSError, ValueError, SyntaxError):
        raise InputError("is damaged, or is no PNG, JPEG, GIF, WebP or SVG file") from None
