"""One file's bytes to a Reading, through any archives. Nothing here touches the file system."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial

from rbfviz.formats import archives
from rbfviz.formats.companions import STOCK_FILE, companion_kind, reason_to_skip
from rbfviz.formats.decoding import decode
from rbfviz.formats.detect import read_text
from rbfviz.formats.draft import Context
from rbfviz.formats.file_limits import MAX_ARCHIVE_DEPTH, Budget, SharedLimitError, require_file_size
from rbfviz.formats.grids.sheets import read_sheets
from rbfviz.formats.grids.workbooks import workbook_texts
from rbfviz.formats.options import NotInstances, ReadOptions
from rbfviz.formats.own_files import ZIP_COMMENT
from rbfviz.formats.preview import preview
from rbfviz.formats.questions import read_or_ask
from rbfviz.formats.report import IN_DOUBT, FileReport, Reading, figures
from rbfviz.problem.errors import InputError
from rbfviz.problem.instance import Instance

_PREVIEWS = 20  # files of an archive, besides those that are refused


def read_file(name: str, data: bytes, options: ReadOptions | None = None, ask: bool = False) -> Reading:
    """Read a file or an archive. Bad input ends up in the reading's errors, and is never raised.

    Where a file allows several readings, the likeliest is taken with a warning; with `ask`, none is.

    >>> read_file("week3.txt", b"capacity: 20\\nsizes: 12, 11, 6").instances
    [Instance('week3', 3 items, capacity 20)]
    """
    return Walk(options or ReadOptions(), Budget(), ask).read(name, [(name, lambda: data)], is_folder=False)


def refusal(path: str, error: InputError) -> Reading:
    error.file = path
    return Reading([], [FileReport(path, skipped=error.cause)], [error])


def base_name(path: str) -> str:
    return path.replace("\\", "/").rsplit("/", 1)[-1]


def stem_of(path: str) -> str:
    return re.sub(r"(?<=.)(\.[A-Za-z]\w{0,4})?(\.(gz|bz2|xz))?$", "", base_name(path), count=1)


@dataclass
class Walk:
    """Collects what one file or folder holds."""

    options: ReadOptions
    budget: Budget
    ask: bool = False
    source: str = ""
    found: list[tuple[Reading, Context | None]] = field(default_factory=list)  # a context if it is suspect

    def read(self, path: str, files: Sequence[archives.Member], is_folder: bool) -> Reading:
        try:
            self.options.check()
            for file in files:
                self.source = base_name(file[0])
                self._visit(file, 0, is_folder)
        except InputError as error:
            return refusal(path, error)
        reading, names = Reading(), {each.name for own, _ in self.found for each in own.instances}
        paths = {own.reports[0].file: bool(own.instances and not context) for own, context in self.found}
        for own, context in self.found:
            others = set() if own.instances[1:] else names
            if context and (kind := companion_kind(context, bool(own.errors), others, paths)):
                notes = [f"{IN_DOUBT}it is left out, as {kind}."] if own.instances or context.offers else []
                own = Reading([], [FileReport(context.file, notes=notes, skipped=kind)])
            reading.extend(own)
        if not reading.instances and not reading.errors:
            holder = "folder" if is_folder else "archive"
            reading.errors.append(InputError(f"the {holder} is empty: no file in it holds instances", path))
        return reading

    def skip(self, path: str, reason: str) -> None:
        self.found.append((Reading([], [FileReport(path, skipped=reason)]), None))

    def _visit(self, file: archives.Member, depth: int, among_others: bool) -> None:
        context, reading = Context(self.options, self.budget, file[0]), Reading()
        try:
            if not (instances := self._open(file[1](), depth, context)):
                return
            reading.instances = instances
        except InputError as error:
            if isinstance(error, SharedLimitError):
                raise
            if among_others and isinstance(error, NotInstances):
                self.skip(context.file, error.cause)
                return
            reading.errors = refusal(context.file, error.with_traceback(None)).errors  # it holds the text
        account = {key: getattr(context, key) for key in ("columns", "available_columns", "notes", "offers")}
        account |= figures(reading.instances) | {"skipped": "".join(each.cause for each in reading.errors)}
        if reading.errors or len(self.found) < _PREVIEWS:
            account["preview"] = preview(context, is_read=not reading.errors)
        reading.reports = [FileReport(context.file, context.layout, **account)]
        is_named = context.has_named_sizes and not STOCK_FILE.search(context.file)
        is_plain = reading.instances and (is_named or "capacity" in dict(context.roles))
        context.text, context.roles = context.text[:5_000], []
        self.found.append((reading, context if among_others and not is_plain else None))

    def _open(self, data: bytes, depth: int, context: Context) -> list[Instance]:
        """None for an archive, whose members are visited instead."""
        if depth > MAX_ARCHIVE_DEPTH:
            raise SharedLimitError(f"archives are nested over the limit of {MAX_ARCHIVE_DEPTH} deep")
        require_file_size(0 if depth and (archives.is_tar(data) or archives.is_zip(data)) else len(data))
        if (content := archives.decompress(data, self.budget)) is not None:
            if not archives.is_tar(content):
                return self._open(content, depth + 1, context)
            data = content
        zipped = archives.open_zip(data, self.budget)
        if not (sheets := workbook_texts(data, zipped)) and (zipped or archives.is_tar(data)):
            members = archives.zip_members(zipped) if zipped else archives.tar_members(data, self.budget)
            own = zipped.NameToInfo if zipped and zipped.comment == ZIP_COMMENT else {}
            self._visit_members(context.file, members, depth, {name: own[name].comment for name in own})
            return []
        read = partial(read_sheets, *sheets) if sheets else partial(read_text, decode(data, context))
        instances = read_or_ask(read, context, stem_of(context.file) or "instance", self.source, self.ask)
        self.budget.add(instances=len(instances), items=sum(map(len, instances)))
        return instances

    def _visit_members(self, path: str, members: list[archives.Member], depth: int, own: dict) -> None:
        """Our own zip keeps the order of its instances, and the names that a file cannot have."""
        self.budget.add(files=sum(not reason_to_skip(name) for name, _ in members))
        for name, content in members if own else sorted(members, key=lambda member: member[0]):
            if not own and (reason := reason_to_skip(name)):
                self.skip(f"{path}/{name}", reason)
            else:
                self._visit((f"{path}/{name}", content), depth + 1, among_others=True)
            if own.get(name) and self.found and len(last := self.found[-1][0].instances) == 1:
                last[0].name = own[name].decode(errors="replace")
