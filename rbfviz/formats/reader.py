"""The one way in: bytes to readings, through any archives. Nothing here touches the file system."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import PurePath
from typing import NamedTuple

from rbfviz.formats import archives
from rbfviz.formats.archives import Content, Member
from rbfviz.formats.build import base_name
from rbfviz.formats.companions import File, leave_out_companions, reason_to_skip, share_stock, stock_in
from rbfviz.formats.decoding import decode
from rbfviz.formats.draft import Column, Source
from rbfviz.formats.file_limits import MAX_ARCHIVE_DEPTH, Budget, SharedLimitError, require_file_size
from rbfviz.formats.grids.sheets import propose_from_sheets
from rbfviz.formats.grids.workbooks import workbook_texts
from rbfviz.formats.layouts import propose
from rbfviz.formats.options import ReadOptions
from rbfviz.formats.own_files import ZIP_COMMENT
from rbfviz.formats.preview import preview
from rbfviz.formats.questions import Read, read_or_ask
from rbfviz.formats.report import FileReport, Reading, figures
from rbfviz.formats.tables.columns import COLUMN_ROLES
from rbfviz.problem.errors import InputError

_PREVIEWS = 20  # files of an archive, besides those that are refused


class Given(NamedTuple):
    """A file with its content, or a folder with its members."""

    path: str
    content: Content | list[Member]
    options: ReadOptions


def read_file(name: str, data: bytes, options: ReadOptions | None = None, ask: bool = False) -> Reading:
    """Read a file or an archive. Bad input ends up in the reading's errors, and is never raised.

    Where a file allows several readings, the likeliest is taken with a warning; with `ask`, none is.

    >>> read_file("week3.txt", b"capacity: 20\\nsizes: 12, 11, 6").instances
    [Instance('week3', 3 items, capacity 20)]
    """
    return read_together([Given(name, lambda: data, options or ReadOptions())], ask)[0]


def read_together(given: Iterable[Given], ask: bool = False) -> list[Reading]:
    """A reading for each, up to one that passes a shared limit. A list of stock serves the other files."""
    budget, walks = Budget(), list[Walk]()
    for each in given:
        walks.append(walk := Walk(each, budget, ask))
        try:
            walk.run()
        except InputError as error:
            walk.files = [File(refusal(each.path, error))]
            if isinstance(error, SharedLimitError):
                break
    readings = [Reading() for _ in walks]
    try:
        share_stock([file for walk in walks for file in walk.files])
    except SharedLimitError as error:
        walks[-1].files.append(File(refusal(walks[-1].given.path, error)))
    for reading, walk in zip(readings, walks, strict=True):
        for file in walk.files:
            reading.extend(file.reading)
    return readings


def refusal(path: str, error: InputError) -> Reading:
    error.file = path
    return Reading([], [FileReport(path, skipped=error.cause)], [error])


@dataclass
class Walk:
    """Collects the files that one given file or folder holds."""

    given: Given
    budget: Budget
    ask: bool
    files: list[File] = field(default_factory=list)

    def run(self) -> None:
        path, content, options = self.given
        options.check()
        if isinstance(content, list):
            self._members(path, content, 0, "", {})
        else:
            self._visit(path, content, 0, base_name(path))
        if is_holder := isinstance(content, list) or [file.path for file in self.files] != [path]:
            leave_out_companions(self.files)
        if is_holder and not any(each.reading.instances or each.reading.errors for each in self.files):
            holder = "folder" if isinstance(content, list) else "archive"
            cause = f"the {holder} is empty: no file in it holds instances"
            self.files[:0] = [File(Reading(errors=[InputError(cause, path)]))]

    def _visit(self, path: str, content: Content, depth: int, origin: str) -> None:
        """`origin` is the name of the file that the user has, which may be an archive."""
        try:
            self._open(path, content(), depth, origin)
        except SharedLimitError:
            raise
        except InputError as error:
            self.files.append(File(refusal(path, error.with_traceback(None))))  # it holds the content

    def _open(self, path: str, data: bytes, depth: int, origin: str) -> None:
        if depth > MAX_ARCHIVE_DEPTH:
            raise SharedLimitError(f"archives are nested over the limit of {MAX_ARCHIVE_DEPTH} deep")
        require_file_size(0 if depth and (archives.is_tar(data) or archives.is_zip(data)) else len(data))
        if (content := archives.decompress(data, self.budget)) is not None:
            if not archives.is_tar(content):
                return self._open(path, content, depth + 1, origin)
            data = content
        zipped = archives.open_zip(data, self.budget)
        if (sheets := workbook_texts(data, zipped)) or not (zipped or archives.is_tar(data)):
            text, guess = ("", "") if sheets else decode(data, self.given.options.encoding)
            read = partial(propose_from_sheets, *sheets) if sheets else propose
            return self.files.append(self._read(read, Source(text, self.given.options, path), guess, origin))
        members = archives.zip_members(zipped) if zipped else archives.tar_members(data, self.budget)
        own = zipped.NameToInfo if zipped and zipped.comment == ZIP_COMMENT else {}
        return self._members(path, members, depth + 1, origin, {name: own[name].comment for name in own})

    def _members(self, path: str, members: list[Member], depth: int, origin: str, own: dict) -> None:
        """Our own zip keeps the order of its instances, and the names that a file cannot have."""
        self.budget.add(files=sum(not reason_to_skip(name) for name, _ in members))
        for name, content in members if own else sorted(members, key=lambda member: member[0]):
            inner = f"{path}/{name}" if origin else str(PurePath(path, name))
            if not own and (reason := reason_to_skip(name)):
                self.files.append(File(Reading([], [FileReport(inner, skipped=reason)])))
            else:
                self._visit(inner, content, depth, origin or base_name(name))
            if own.get(name) and self.files and len(last := self.files[-1].reading.instances) == 1:
                last[0].name = own[name].decode(errors="replace")

    def _read(self, read: Read, source: Source, guess: str, origin: str, stock: Column | None = None) -> File:
        source, path = replace(source, stock=stock), source.file
        proposal, instances, error, offers = read_or_ask(read, source, self.ask, self.budget.items)
        if isinstance(error, SharedLimitError):
            raise error
        self.budget.add(instances=len(instances), items=sum(map(len, instances)))
        for instance in instances:
            instance.source = origin
        remarks, reading = proposal.remarks, refusal(path, error) if error else Reading(instances)
        remarks.note(f"Not valid UTF-8, so read as {guess}; if names look wrong, set the encoding.", guess)
        named = [(role, column.name) for role, column in remarks.roles if column.name in remarks.columns]
        used = {role: name for role, name in named if role in COLUMN_ROLES}
        account: dict = {"columns": used, "available_columns": list(remarks.columns), "notes": remarks.notes}
        account |= figures(instances) | {"skipped": error.cause if error else "", "offers": list(offers)}
        shown = preview(proposal, not error) if error or len(self.files) < _PREVIEWS else []
        reading.reports = [FileReport(path, proposal.layout, preview=shown, **account)]
        has_capacity = any(draft.capacity for draft in proposal.drafts)
        again = None if has_capacity else partial(self._read, read, replace(source), guess, origin)
        return File(reading, proposal.text[:5_000], proposal.has_named_sizes, stock_in(proposal, path), again)
