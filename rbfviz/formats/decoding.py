"""Bytes to text with Unix line ends."""

import io
import re
import unicodedata

from rbfviz.formats.code_pages import CODE_PAGES, guess_code_page
from rbfviz.formats.file_limits import require_few
from rbfviz.formats.options import NeedsChoice, NotInstances
from rbfviz.problem.errors import InputError

# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_MARKED = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8")
_Signatures = dict[bytes | tuple[bytes, ...], str]
_OTHER_FILES: _Signatures = {
    b"%PDF": "a PDF document",
    (b"\x89PNG", b"\xff\xd8\xff", b"GIF8"): "an image",
    b"{\\rtf": "rich text; save it as plain text",
}
_UNSUPPORTED: _Signatures = {
    b"7z\xbc\xaf": "a 7-Zip archive; unpack it, or pack it as zip or tar",
    b"Rar!": "a RAR archive; unpack it, or pack it as zip or tar",
    b"PAR1": "a Parquet file; save it as CSV",
    b"\x93NUMPY": "a NumPy array; save it with numpy.savetxt",
}
_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")
_INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060"


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str]:
    """The text, and the code page if that had to be guessed."""
    for signatures, error in ((_OTHER_FILES, NotInstances), (_UNSUPPORTED, InputError)):
        for start, kind in signatures.items():
            if data.startswith(start):
                raise error(f"this is {kind}")
    text, guess = _to_text(data, encoding)
    text = text.rstrip("\x1a\x00\r\n ")  # DOS ends a file with Ctrl-Z
    if len(_CONTROL.findall(text, 0, 4096)) > (len(text) > 40):
        raise NotInstances("this is a binary file, not text, a workbook or an archive")
    if "\0" in text:  # padding in a fixed-width export
        text = re.sub(r"\0(?<!\d\0)|\0(?!\d)", "", text)
    if "\r" in text:
        text = io.IncrementalNewlineDecoder(None, True).decode(text.replace("\r\r\n", "\n"), final=True)
    if not text.isascii():
        for letter in _INVISIBLE:
            text = text.replace(letter, "")
        text = unicodedata.normalize("NFC", text)  # a Mac may write ü as two characters
    if text.lstrip().startswith("```"):  # copied from a chat or a forum with its code fence
        text = re.sub(r"(?m)^[ \t]*+```.*", "", text)
    if re.match(r"\s*<[?!\w]", text[:5_000]):
        raise NotInstances("this is XML or HTML; save the sizes as CSV, JSON or plain text")
    if not text.strip():
        raise InputError("the file is empty")
    require_few("lines", text.count("\n"))
    return text, guess


def _to_text(data: bytes, encoding: str | None) -> tuple[str, str]:
    marked = next((name[:6] for name in _MARKED if data.startswith("\ufeff".encode(name))), None)
    encoding = marked or encoding or _wide_encoding(data[:400])
    try:
        return data.decode(encoding or "utf-8"), ""
    except (ValueError, LookupError):
        if marked:
            raise InputError(f"the file is marked as {marked}, but is not valid {marked}") from None
        if encoding:
            raise NeedsChoice(f"it is not valid {encoding}", "encoding", ["utf-8", *CODE_PAGES]) from None
    if (guess := guess_code_page(data)) != "utf-8":
        return data.decode(guess, errors="replace"), guess
    stray = {0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(128, 256)}
    return data.decode(errors="surrogateescape").translate(stray), guess


def _wide_encoding(start: bytes) -> str | None:
    """UTF-16 with no mark: every other byte of mostly Latin text is zero."""
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 3 and min(even, odd) <= len(start) / 20:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None
