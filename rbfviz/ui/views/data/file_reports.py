"""How each uploaded file was read, and the questions that a file leaves open."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from rbfviz.formats import LAYOUTS, FileReport, NeedsChoice, Reading, ReadOptions
from rbfviz.formats.options import SETTLE
from rbfviz.formats.report import OTHER_READINGS, summary
from rbfviz.problem.errors import InputError
from rbfviz.problem.words import counted, shortened
from rbfviz.ui.base import components, widgets
from rbfviz.ui.base.text import literal, sentence
from rbfviz.ui.data import uploads
from rbfviz.ui.data.bundles import Upload
from rbfviz.ui.views.data import file_preview

_MOST_MESSAGES = 5
_MOST_OFFERS, _OFFER_LINES = 3, 6
_ANY_OF_THESE = "is one of these readings the right one?"
_COLUMNS = ("size_column", "quantity_column", "label_column", "instance_column", "capacity_column")


def show() -> None:
    uploaded = uploads.read()
    pairs = list(zip(uploads.files(), uploaded.readings, strict=False))
    files = [(upload, report) for upload, reading in pairs for report in reading.reports]
    errors = [error for reading in uploaded.readings for error in reading.errors]
    faults = [error for error in errors if not isinstance(error, NeedsChoice)]
    for error in faults[:_MOST_MESSAGES]:
        st.error(sentence(_without_flags(str(error))))
    if len(faults) > _MOST_MESSAGES:
        more = counted(len(faults) - _MOST_MESSAGES, "more file")
        st.error(f"{more} could not be read; the table below says why.")
    _ask(pairs)
    if errors:
        st.caption(
            "The other files are loaded." if uploaded.dataset else "Your current dataset is unchanged."
        )

    reports = [report for _, report in files]
    refused = {error.file for error in errors}
    warnings = (
        f"{each.file}: {note}" for each in reports if each.file not in refused for note in each.warnings
    )
    for warning in list(dict.fromkeys(warnings))[:_MOST_MESSAGES]:
        st.warning(sentence(_without_flags(warning)))
    if files:
        _inspect([each for each in files if each[1].preview] or files[:_MOST_MESSAGES])
    read = sum(report.instances > 0 for report in reports)
    title = f"How each file was read ({read:,} read, {len(reports) - read:,} not)"
    is_short = len(reports) <= 8
    panel = (
        st.expander(title, True) if is_short else st.expander(title, key="file-reports", on_change="rerun")
    )
    if is_short or panel.open:  # a table of hundreds of files is made only when asked for
        with panel:
            components.table(
                _table(reports), "How each file was read", height=min(250, 38 + 35 * len(reports))
            )


def _without_flags(message: str) -> str:
    """A message ends with advice for the command line. Here cards and pickers give it."""
    return message.partition(OTHER_READINGS)[0].partition(f"{SETTLE}--")[0]


def _table(reports: Sequence[FileReport]) -> pd.DataFrame:
    rows = (
        {
            "File": report.file,
            "Layout": LAYOUTS.get(report.layout, report.layout),
            "Instances": report.instances,
            "Items": report.items,
            "Capacity": report.capacity,
            "Total size": report.total,
            "Columns used": ", ".join(f"{role}: {column}" for role, column in report.columns.items()),
            "Notes": f"Not read: {_without_flags(report.skipped)}"
            if report.skipped
            else " ".join(map(_without_flags, report.notes)),
        }
        for report in sorted(reports, key=lambda report: not report.skipped)
    )
    table = pd.DataFrame(rows)
    return table.loc[:, (table != "").any()]


def _ask(pairs: Sequence[tuple[Upload, Reading]]) -> None:
    """Files that ask the same thing, such as the capacity, get one question between them."""
    asking: dict[object, dict[Upload, tuple[InputError, FileReport]]] = {}
    for upload, reading in pairs:
        reports = {report.file: report for report in reading.reports}
        for error in reading.errors:
            report = reports.get(error.file, FileReport(error.file))
            asked = (error.option, *error.choices) if isinstance(error, NeedsChoice) else ()
            if asked or report.offers:
                alike = asked, str([offer.flags for offer in report.offers])
                asking.setdefault(alike, {}).setdefault(upload, (error, report))
    for number, files in enumerate(list(asking.values())[:_MOST_MESSAGES]):
        error, report = next(iter(files.values()))
        where = ", ".join(filter(None, (error.file, error.place)))
        others = f" (and {counted(len(files) - 1, 'other file')})" if len(files) > 1 else ""
        st.warning(sentence(f"{where}{others}: {getattr(error, 'question', _ANY_OF_THESE)}"))
        with st.container(horizontal=True, vertical_alignment="bottom"):
            for option, choices in _pickers(error, report, next(iter(files)).options).items():
                _option_widget(f"ask-{number}", option, choices, list(files))
        if report.offers and getattr(error, "option", "") != "ignore_unmodelled":
            _offers(f"offer-{number}", report, list(files))


def _choices(report: FileReport) -> dict[str, Sequence[str]]:
    """Every option with its choices. One with none is typed."""
    columns = report.available_columns
    options: dict[str, Sequence[str]] = {
        "capacity": (),
        "layout": list(LAYOUTS),
        "decimal": ("point", "comma"),
        "blocks": ("apart", "together"),
    }
    if len(columns) > 1:
        options |= {name: columns if name == "size_column" else [*columns, "none"] for name in _COLUMNS}
    return options | {"sheet": (), "encoding": ()}


def _pickers(error: InputError, report: FileReport, given: ReadOptions) -> dict[str, Sequence[str]]:
    """No list of readings is complete, so a file's columns can always be picked beside it."""
    choices = _choices(report)
    pickers = {name: choices[name] for name in _COLUMNS[:-1] if name in choices}
    is_open = getattr(error, "option", "") == "capacity" or not all(offer.capacity for offer in report.offers)
    if is_open or given.capacity:
        pickers = {"capacity": choices["capacity"]} | pickers
    # A layout's name says less than the card of its reading, so it is for the readings that have no card.
    has_cards = 0 < len(report.offers) <= _MOST_OFFERS
    if isinstance(error, NeedsChoice) and (error.option == "ignore_unmodelled" or not has_cards):
        pickers.setdefault(error.option, error.choices or choices.get(error.option, ()))
    return pickers


def _offers(place: str, report: FileReport, files: list[Upload]) -> None:
    """Each reading in its own colours, side by side."""
    offers = report.offers[:_MOST_OFFERS]
    for number, (offer, card) in enumerate(zip(offers, st.columns(len(offers), border=True), strict=True)):
        with card:
            st.markdown(f"**{literal(summary(offer))}**")
            st.button(
                "Read it this way",
                key=f"{place}-{number}-{files[0].digest}",
                on_click=partial(uploads.answer, files, **offer.flags),
            )
            file_preview.show(offer.preview[:_OFFER_LINES])


def _inspect(files: Sequence[tuple[Upload, FileReport]]) -> None:
    """One file's reading in colour, and the means to change it."""
    names, chosen = [shortened(report.file, 60) for _, report in files], 0
    if len(files) > 1:
        chosen = st.selectbox("File", range(len(files)), format_func=names.__getitem__, width=400)
    upload, report = files[chosen]
    if report.preview and not (report.offers and report.skipped):
        file_preview.show(report.preview)
    if notes := [note for note in report.notes if note not in report.warnings]:
        st.caption(literal(" ".join(notes[:_MOST_MESSAGES])))
    if report.offers and not report.skipped:
        _offers("other", report, [upload])
    if not st.toggle("Read a file another way"):
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for option, choices in _choices(report).items():
            _option_widget("correct", option, choices, [upload])
        st.button("Forget my answers", on_click=uploads.answer, args=([upload],), kwargs=vars(ReadOptions()))


def _option_widget(place: str, option: str, choices: Sequence[str], files: list[Upload]) -> None:
    value, label = getattr(files[0].options, option), option.replace("_", " ").capitalize()
    name = f"{place}-{option}-{files[0].digest}"

    def store(answer: Any) -> None:
        uploads.answer(files, **{option: answer or None})

    if isinstance(getattr(ReadOptions(), option), bool):
        st.button("Pack it without that", key=name, on_click=partial(store, True))
    elif choices:
        labels = {each: LAYOUTS.get(each, each) if option == "layout" else each for each in choices}
        widgets.listbox(
            name,
            label,
            labels,
            value if value in choices else None,
            store,
            width=200 if option == "layout" else 160,
        )
    else:
        st.text_input(label, width=110, **widgets.tied(name, value or "", lambda text: store(text.strip())))
