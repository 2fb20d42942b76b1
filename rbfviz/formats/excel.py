"""Excel workbooks."""

import zipfile

from rbfviz.errors import InputError
from rbfviz.formats.draft import Context, Draft


def is_workbook(archive: zipfile.ZipFile) -> bool:
    return "xl/workbook.xml" in archive.namelist()


def read_workbook(archive: zipfile.ZipFile, context: Context) -> list[Draft]:
    raise InputError("save the workbook as text")
