"""A workbook's sheets as instances. Sheets of notes are skipped, and those of settings serve the rest."""

import re
from dataclasses import replace

from rbfviz.formats.build import in_sheet
from rbfviz.formats.draft import Column, Draft, Place, Proposal, Remarks, Source, shown
from rbfviz.formats.grids.cells import split_rows
from rbfviz.formats.grids.margins import take_keyed_row, take_settings
from rbfviz.formats.layouts import propose
from rbfviz.formats.numerals import UNSAVED
from rbfviz.formats.options import NeedsChoice, NotInstances
from rbfviz.formats.tables.settings import apply_settings, as_stock
from rbfviz.formats.vocabulary import STOCK, is_setting
from rbfviz.problem.errors import InputError

_STOCK = re.compile(rf"(?i)\W*(?:{STOCK}|bins)\W*")


def propose_from_sheets(texts: dict[str, str], hidden: list[str], source: Source) -> Proposal:
    """Its text, for the preview, is that of the first sheet with items."""
    remarks, drafts = Remarks(), list[Draft]()
    titles = [title for title in _wanted(list(texts), hidden, source, remarks) if texts[title].strip()]
    if not (sheets := {title: _propose(texts[title], source) for title in titles}):
        raise InputError("the workbook is empty")
    ranks = {title: _rank(title, sheet) for title, sheet in sheets.items()}
    best = max(ranks.values())
    chosen = [title for title in ranks if ranks[title] == best][: None if best > 1 else 1]
    first = sheets[chosen[0]]
    remarks.roles.extend(first.remarks.roles)
    for title in chosen:
        text, layout, own, said, error = sheets.pop(title)
        layout = f"Excel workbook: {layout}".strip(": ")
        remarks.offer_columns(said.columns)
        remarks.doubts.extend(said.doubts)
        remarks.unmodelled.extend((what, in_sheet(title, place)) for what, place in said.unmodelled)
        for note in said.notes:
            remarks.note(note.replace("Line ", "Row ", 1))
        if UNSAVED in text:
            remarks.warn("formulas with no saved value are left out; a spreadsheet program would save one.")
        if error:
            error.place = in_sheet(title, error.place)
            return Proposal(first.text, layout, [], remarks, error)
        drafts += [replace(each, sheet=title, name=each.name or title * any(chosen[1:])) for each in own]
    remarks.note(f"Sheets with no items give only settings: {shown(list(sheets))}.", sheets)
    settings = [each for title in sheets for each in _settings(title, sheets[title])]
    try:
        apply_settings(settings, drafts, source, remarks)
    except InputError as refusal:
        return Proposal(first.text, layout, [], remarks, refusal)
    return Proposal(first.text, layout, drafts, remarks)


def _settings(title: str, sheet: Proposal) -> list[Column]:
    place = Place(0, route=f'sheet "{shown(title)}"')
    if (lengths := sheet.as_stock) and (_STOCK.fullmatch(title) or (sheet.error and lengths.is_list)):
        return [as_stock(lengths, place)]
    rows = split_rows(sheet.text[:5_000], "\t")
    stated = take_settings(rows) + take_keyed_row(rows, fewest=1)
    return [replace(each, locate=lambda _: place) for each in stated if is_setting(each.name)]


def _wanted(titles: list[str], hidden: list[str], source: Source, remarks: Remarks) -> list[str]:
    if (wanted := source.options.sheet) is None:
        remarks.note(f"Hidden sheets are skipped: {shown(hidden)}.", hidden)
        return [title for title in titles if title not in hidden]
    named = [title for title in titles if title.casefold() == str(wanted).casefold()]
    if found := named or [title for number, title in enumerate(titles, 1) if str(number) == str(wanted)]:
        return found
    raise NeedsChoice(f'there is no sheet "{shown(wanted)}"', "sheet", titles)


def _propose(text: str, source: Source) -> Proposal:
    is_csv = "\t" not in text and "," in text.split("\n", 1)[0]
    return propose(replace(source, text=text, file="", separator="" if is_csv else "\t"))


def _rank(title: str, sheet: Proposal) -> int:
    """How plainly the sheet holds items, as stray numbers among notes and a list of the stock do not."""
    if _STOCK.fullmatch(title) or isinstance(sheet.error, NotInstances):
        return 0
    if sheet.error:
        return 3 if sheet.has_named_sizes else 1
    return 3 if sheet.has_named_sizes or (sheet.drafts[0].capacity and len(sheet.drafts[0].sizes) > 1) else 2
