"""Repeated blocks of numbers, an instance each. Titles, blank lines, brackets or counts may mark them."""

import re
from bisect import bisect_left
from itertools import takewhile

from rbfviz.formats.draft import Column, Draft, Remarks, Source, shown
from rbfviz.formats.options import LAYOUTS, Flags
from rbfviz.formats.rows.bare import wrong_count
from rbfviz.formats.rows.candidates import ALONG, LIST, Candidate, Run, propose
from rbfviz.formats.rows.choice import choose, to_drafts
from rbfviz.formats.rows.evidence import EVEN, LIKELY, body_support, fits, header_support
from rbfviz.formats.rows.runs import is_spoilt_row, not_a_number
from rbfviz.formats.rows.splits import BLANK_LINES, COUNTS, TITLES, Split, below, splits
from rbfviz.formats.tables.sections import BLOCKS_QUESTION
from rbfviz.formats.tables.settings import apply_settings, stated_capacities
from rbfviz.formats.text.sentences import stated_in
from rbfviz.formats.vocabulary import meaning

NO, MAYBE, PROBABLY, YES, CERTAINLY = range(5)
_ANSWERS: list[Flags] = [{"blocks": "together"}, {"layout": "list", "blocks": "apart"}, {"blocks": "apart"}]


def read_blocks(runs: list[Run], source: Source, remarks: Remarks) -> list[Draft]:
    told, layout, whole = source.options.blocks, source.options.layout, runs[0]
    if runs[1:]:
        return _read(_by_titles(runs, source, remarks), source, remarks)
    counted = [c for c in whole.readings if "count" in c.header and c.body != ALONG and c.width < 4]
    adds_up = any(fits(c, source) and (len(c.header) < 3 or c.is_usual or c.stands_apart) for c in counted)
    if adds_up or told == "together" or (not told and layout in ("list", "size-count", "table")):
        return []
    judged = [(_verdict(split, whole, source), split) for split in splits(whole.numbers, source)]
    verdict, split = max(judged, key=lambda each: (each[0], bool(each[1].count)), default=(NO, None))
    if verdict in (MAYBE, PROBABLY) and not (told or layout):
        remarks.doubt(BLOCKS_QUESTION, _ANSWERS, stands=True)
    is_taken = told or verdict >= YES or (verdict == PROBABLY and not layout)
    return _read(split, source, remarks) if split and is_taken else []


def _by_titles(runs: list[Run], source: Source, remarks: Remarks) -> Split:
    """A word where a size should be also cuts a run in two, so the halves must bear the titles out."""
    (first, *others), opening = runs, runs[0].numbers.column()
    has_opening = len(opening) <= (1 if first.title.words else 2) and (others[1:] or others[0].usual)
    if not (split := below(opening, TITLES, others) if has_opening else Split(TITLES, runs)):
        raise opening.refusal(f"it announces {opening.values[0]} instances, but {len(others)} follow")
    for at, block in enumerate([] if all(each.usual for each in split.blocks) else split.blocks):
        if not block.title.words or is_spoilt_row(block.title, block.numbers):
            raise not_a_number(split.blocks[at or 1].title)
    if source.options.blocks != "apart" and _verdict(split, first, source) < YES:
        remarks.doubt(BLOCKS_QUESTION, _ANSWERS)
        raise not_a_number(split.blocks[1].title)
    return split


def _verdict(split: Split, whole: Run, source: Source) -> int:
    """Whether these are blocks. The first sign that holds decides."""
    blocks, is_bracketed = split.blocks[:12], whole.numbers.are_bracketed
    if split.are_counted and split.mark != COUNTS:
        return CERTAINLY if all(block.usual for block in blocks) else YES
    lengths, titles = [len(each.numbers.values) for each in blocks], [each.title.name for each in blocks]
    headed = [c for c in split.shared if c.header and fits(c, source)]
    agreeing = [c for c in headed if not (source.capacity and c.capacity) or c.capacity == source.capacity]
    counted = [c for c in agreeing if "count" in c.header]
    usual, is_long = [c for c in counted if c.is_usual], sum(lengths) >= 24
    stand_apart, repeats = any(c.stands_apart for c in headed), any(c.capacity_repeats for c in agreeing)
    is_marked = split.mark in (BLANK_LINES, TITLES) or is_bracketed
    are_titled = all(titles) and not any(meaning(title).role in ("quantity", "count") for title in titles)
    are_rows = not any(each.numbers.widths[1:] for each in blocks)
    is_table = any(body_support(each) >= LIKELY for each in whole.readings)
    # One list in groups of ten has a shorter last group, and two lists of one length may go together.
    *full, last = lengths
    is_wrapped = min(full) == max(full) > last if len(full) > 1 else full == [last]
    signs = [
        (YES, are_titled and len({re.split(r"[\W\d_]", title)[0] for title in titles}) == 1),
        (NO, are_rows and is_table),
        (YES, split.count and (stand_apart or counted or split.mark != COUNTS)),
        (YES, any(c.capacity_repeats or (c.width == 1 and is_long) for c in usual)),
        (YES, stand_apart and (is_marked or repeats or counted or len(blocks) > 2)),
        (MAYBE if usual and (min(lengths) > 4 or not is_table) else NO, split.mark == COUNTS),
        (MAYBE if stand_apart else NO, min(lengths) < 3),
        (YES, is_marked and (repeats or counted)),
        (YES, are_titled and not is_wrapped and (blocks[0].numbers.has_gaps or " " in min(titles, key=len))),
        (PROBABLY, is_marked and any(header_support(c, source) == EVEN for c in headed)),
        (MAYBE, stand_apart or repeats or is_wrapped or not is_marked),
        (YES, is_bracketed),
        (PROBABLY, len(blocks) > 2 or (are_rows and whole.numbers.are_uneven)),
    ]
    return next((verdict for verdict, holds in signs if holds), MAYBE)


def _read(split: Split, source: Source, remarks: Remarks) -> list[Draft]:
    """Blocks that count their sizes need not be alike, and are each held to their count."""
    are_counted, drafts = split.are_counted and source.options.layout != "list", list[Draft]()
    if are_counted or split.capacity:
        source = source.with_capacity(split.capacity.values[0] if split.capacity else None)
    said = [[] if are_counted else _said_above(block, source) for block in split.blocks]
    shared = [each for each in split.shared if not (each.capacity and stated_capacities(said[0]))]
    model = None if are_counted else choose(shared, source, remarks)
    capacity, usual = split.capacity, [each for each in split.shared if each.is_usual]
    is_plain = are_counted and split.mark == COUNTS and [each.body for each in usual] == [LIST]
    for block, settings in zip(split.blocks, said, strict=True):
        title, numbers = block.title, block.numbers
        if is_plain:  # the cuts were made by these very counts
            alike = [Candidate(numbers, usual[0].header, LIST, 1)]
        else:
            alike = list(filter(model.is_like, propose(numbers, [model.header]))) if model else block.usual
        if model and not alike:
            raise numbers.column().refusal(f"the block {shown(numbers.values)} is not like the others")
        if not alike:
            raise not_a_number(title) if title.words and len(numbers.values) < 3 else wrong_count(numbers)
        own = to_drafts(choose(alike, source, remarks), source, remarks)
        if settings and not own[0].capacity:
            apply_settings(settings, own, source, remarks)
            capacity = own[0].capacity or capacity
        for draft in own:
            draft.name, draft.capacity = title.name, draft.capacity or capacity
        drafts += own
    remarks.assign("count", split.count)
    titled = LAYOUTS["or-library" if split.count else "collection"]
    drafts[0].layout = titled if split.mark == TITLES else f"blocks of {drafts[0].layout or 'sizes'}"
    return drafts


def _said_above(block: Run, source: Source) -> list[Column]:
    """What its title states, and the lines of words between that and the block before."""
    at = bisect_left(source.passages, block.title.line, key=lambda passage: passage.line)
    above = takewhile(lambda each: not each.numbers.strip(), reversed(source.passages[max(at - 20, 0) : at]))
    said = (number for each in (*above, block.title) for number in stated_in(each.words, each.line))
    return [number for number in said if number.role not in ("", "item", "size")]
