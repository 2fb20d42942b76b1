"""Excel and OpenDocument workbooks. A sheet becomes tab-separated text, so it may be in any text layout."""

import csv
import io
import json
import re
import subprocess
import sys
import zipfile
from typing import Any

from rbfviz.formats import archives
from rbfviz.formats.draft import shown
from rbfviz.formats.file_limits import MOST, require_few
from rbfviz.formats.grids import sheet_cells
from rbfviz.formats.numerals import UNSAVED
from rbfviz.formats.options import NotInstances
from rbfviz.formats.own_files import guard, unmistakable
from rbfviz.problem.errors import InputError

_OTHER_DOCUMENTS = {"word/document.xml": "a Word document", "ppt/presentation.xml": "a slide show"}
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "META-INF/manifest.xml"}
_FILLED_CELL = re.compile(rb"""r(?<=\sr)\s*=\s*["']([A-Za-z]*\d+)["'][^>]*+(?<!/)>""")
_LONGEST_WAIT = 20  # seconds

# A formula with no value, in .xlsx and in .ods. The total of a column may stay blank, as it is no item.
_XLSX = rb'<f(?<!"str"><f)(?![^<]*(?:SUM|COUNT|AVERAGE)\((\w)\d+:\1)[^<]*(?:</f>)?(?:<v ?/>|<v>%s</v>)?</c>'
_ODS = rb"<table:table-cell(?![^<]*(?:value-type|SUM\())(?=[^<]*:formula=)[^<]*(?:/>|></table:table-cell>)"
_ODS_ERROR = rb"<table:table-cell[^<]*+<text:p>(?:(#[A-Z/0]+[!?A])|#[^<\d]{2,12}|Err:\d+)</text:p>"
_ODS_TEXT = b'<table:table-cell office:value-type="string"><text:p>%s</text:p>'


def workbook_texts(data: bytes, archive: zipfile.ZipFile | None) -> tuple[dict[str, str], list[str]] | None:
    """Each sheet's text by its title, and the hidden titles; None if this is no workbook."""
    names = set(archive.namelist() if archive else ())
    for name in names & _OTHER_DOCUMENTS.keys():
        raise NotInstances(f"this is {_OTHER_DOCUMENTS[name]}")
    if "Index/Document.iwa" in names:
        raise InputError("this is a Numbers file; export it as .xlsx or CSV")
    if not (names & _WORKBOOK_PARTS or data.startswith(b"\xd0\xcf\x11\xe0")):
        return None
    parts = {name: content() for name, content in archives.zip_members(archive)} if archive else {}
    if "xl/workbook.xml" in names:
        _require_near_cells(parts)
    sheets = (_read_here if "xl/workbook.xml" in names else _read_apart)(_without_false_blanks(data, parts))
    require_few("cells", any(rows is None for _, _, rows in sheets) * 2 * MOST["cells"])
    return {title: _as_text(rows) for title, _, rows in sheets}, [each[0] for each in sheets if each[1]]


def _require_near_cells(parts: dict[str, bytes]) -> None:
    """Calamine sets aside memory for every cell up to the farthest, so that one is found first."""
    cells = 0
    for content in parts.values():
        if b"<!ENTITY" in content:
            raise InputError("the workbook is damaged (it defines XML entities)")
        cells += max(content.count(b"<c ") + content.count(b":c "), content.count(b"<") // 8)
        require_few("cells in a workbook", cells)
    for content in parts.values():
        places = b" ".join(_FILLED_CELL.findall(content)).upper()
        rows = max(map(float, places.translate(None, bytes(range(65, 91))).split()), default=0)
        letters = set(places.translate(None, b"0123456789").split())
        columns = (sum((code - 64) * 26**at for at, code in enumerate(each[:9][::-1])) for each in letters)
        require_few("rows in a workbook", rows)
        require_few("cells", rows * max(columns, default=1))


def _without_false_blanks(data: bytes, parts: dict[str, bytes]) -> bytes:
    """Calamine gives a blank for an error, and for a formula whose value no program has saved."""
    zero = b"0?" if b"fullCalcOnLoad" in parts.get("xl/workbook.xml", b"") else b""  # XlsxWriter saves 0
    mended, mark = {}, UNSAVED.encode()
    for name, content in parts.items():
        if b":formula=" in content or b'value-type="error"' in content:
            content = re.sub(_ODS_ERROR, lambda error: _ODS_TEXT % (error[1] or mark), content)
            content = re.sub(_ODS, _ODS_TEXT % mark + b"</table:table-cell>", content)
        content = content.replace(b' t="e"', b' t="str"')
        mended[name] = re.sub(_XLSX % zero, b"<is><t>%s</t></is></c>" % mark, content)
    if mended == parts:
        return data
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as copy:
        for name, content in mended.items():
            copy.writestr(name, content)
    return buffer.getvalue()


def _read_here(data: bytes) -> list[Any]:
    try:
        return sheet_cells.sheet_cells(data, MOST["cells"])
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in calamine is no Exception
        raise InputError(f"the workbook is damaged ({shown(error)})") from None


def _read_apart(data: bytes) -> list[Any]:
    """These formats do not show how far their cells lie, so running out of memory must not end this process."""
    command = [sys.executable, "-P", sheet_cells.__file__, str(MOST["cells in a workbook"])]
    try:
        done = subprocess.run(command, input=data, capture_output=True, check=False, timeout=_LONGEST_WAIT)
    except subprocess.TimeoutExpired:
        raise InputError(f"reading it takes over the limit of {_LONGEST_WAIT} s; save it as CSV") from None
    if done.returncode:
        raise InputError("the workbook is damaged or has a password, or its cells are over the limit")
    return json.loads(done.stdout)


def _as_text(rows: list[Any]) -> str:
    typed = (cell for row in rows[:200] for cell in row if isinstance(cell, str))
    mark = "," if any(re.fullmatch(r"\s*\d+,\d\d?\s*", cell) for cell in typed) else "."
    buffer = io.StringIO()

    def spelled(cell: Any) -> str:
        if isinstance(cell, float):
            return f"{cell:.15g}" if cell.is_integer() else unmistakable(f"{cell:.15g}").replace(".", mark)
        text = " ".join(str(cell).split())
        return guard(text) if text[:1] == "'" else text

    write = csv.writer(buffer, delimiter="\t", lineterminator="\n").writerow
    for row in rows:  # one shared string may fill any number of cells
        write(map(spelled, row) if row.count("") < len(row) else ())
        require_few("letters in a workbook", buffer.tell())
    return buffer.getvalue().rstrip("\t\n")
