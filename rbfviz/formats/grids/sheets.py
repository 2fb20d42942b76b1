"""A workbook's sheets as instances. Sheets of notes are skipped, and those of settings serve the rest."""

import re
from dataclasses import replace

from rbfviz.formats.build import in_sheet
from rbfviz.formats.detect import read_text
from rbfviz.formats.draft import Context, Draft, shown
from rbfviz.formats.grids.cells import split_rows
from rbfviz.formats.grids.margins import take_keyed_row, take_settings
from rbfviz.formats.numerals import UNSAVED
from rbfviz.formats.options import NeedsChoice, NotInstances
from rbfviz.formats.tables.settings import apply_settings, as_stock
from rbfviz.formats.vocabulary import STOCK, is_setting
from rbfviz.problem.errors import InputError

_STOCK = re.compile(rf"(?i)\W*(?:{STOCK}|bins)\W*")


def read_sheets(texts: dict[str, str], hidden: list[str], context: Context) -> list[Draft]:
    titles = _wanted(list(texts), hidden, context)
    outcomes = {title: _read_sheet(texts[title], context) for title in titles if texts[title].strip()}
    if not outcomes:
        raise InputError("the workbook is empty")
    ranks = {title: _rank(title, *outcome) for title, outcome in outcomes.items()}
    chosen = [title for title in ranks if ranks[title] == max(ranks.values())]
    drafts: list[Draft] = []
    for title in chosen if max(ranks.values()) > 1 else chosen[:1]:
        own, outcome = outcomes.pop(title)
        if not drafts:
            context.text, context.roles, context.separator = own.text, own.roles, own.separator
        context.layout, context.columns = f"Excel workbook: {own.layout}".strip(": "), own.columns
        context.available_columns, context.has_named_sizes = own.available_columns, own.has_named_sizes
        context.doubts += own.doubts
        for note in own.notes:
            context.note(note.replace("Line ", "Row ", 1))
        if UNSAVED in own.text:
            context.warn("formulas with no saved value are left out; a spreadsheet program would save one.")
        if isinstance(outcome, InputError):
            outcome.place = in_sheet(title, outcome.place)
            raise outcome
        drafts += [replace(each, sheet=title, name=each.name or title * any(chosen[1:])) for each in outcome]
    settings = []
    for title, (_, outcome) in outcomes.items():
        rows = split_rows(texts[title][:5_000], "\t")
        if _STOCK.fullmatch(title) and isinstance(outcome, list):
            settings.append(as_stock(outcome[0].sizes))
        else:
            stated = take_settings(rows) + take_keyed_row(rows, fewest=1)
            settings += [each for each in stated if is_setting(each.name)]
    context.note(f"Sheets with no items give only settings: {shown(list(outcomes))}.", outcomes)
    shown_roles, context.roles = context.roles, []  # the preview is of the first sheet alone
    apply_settings(settings, drafts, context)
    context.roles = shown_roles
    return drafts


def _wanted(titles: list[str], hidden: list[str], context: Context) -> list[str]:
    if (wanted := context.options.sheet) is None:
        context.note(f"Hidden sheets are skipped: {shown(hidden)}.", hidden)
        return [title for title in titles if title not in hidden]
    named = [title for title in titles if title.casefold() == str(wanted).casefold()]
    if found := named or [title for number, title in enumerate(titles, 1) if str(number) == str(wanted)]:
        return found
    raise NeedsChoice(f'there is no sheet "{shown(wanted)}"', "sheet", titles)


def _read_sheet(text: str, context: Context) -> tuple[Context, list[Draft] | InputError]:
    is_csv = "\t" not in text and "," in text.split("\n", 1)[0]
    own = Context(context.options, context.budget, is_trial=context.is_trial, separator="\t" * (not is_csv))
    try:
        return own, read_text(text, own)
    except InputError as error:
        return own, error


def _rank(title: str, context: Context, outcome: list[Draft] | InputError) -> int:
    """How plainly the sheet holds items, as stray numbers among notes and a list of the stock do not."""
    if _STOCK.fullmatch(title) or isinstance(outcome, NotInstances):
        return 0
    if isinstance(outcome, InputError):
        return 3 if context.has_named_sizes else 1
    return 3 if context.has_named_sizes or (outcome[0].capacity and len(outcome[0].sizes) > 1) else 2
