"""Text whose values have keys: "capacity: 20", or a comment above a number."""

import re
from dataclasses import replace
from itertools import takewhile

from rbfviz.formats.draft import Column, Draft, Place, Remarks, Source, joined, shown, stated
from rbfviz.formats.file_limits import require_few
from rbfviz.formats.numerals import as_count, is_number
from rbfviz.formats.rows.blocks import read_blocks
from rbfviz.formats.rows.candidates import ALONG, TWO_ROWS, Run, propose, usual_readings
from rbfviz.formats.rows.choice import choose, to_drafts
from rbfviz.formats.rows.numbers import Numbers
from rbfviz.formats.tables.settings import apply_settings, stated_capacities
from rbfviz.formats.tables.table import read_record, size_field
from rbfviz.formats.text.fields import UNLABELLED, Field, states_capacity, to_fields
from rbfviz.formats.text.passages import Passage, is_end_mark, without_comments
from rbfviz.formats.text.statements import split_statements
from rbfviz.formats.vocabulary import LIKELY, meaning

_KEY_ROLES = ("size", "item", "count", "instance", "capacity")
_COUNTED = ("count-first", "capacity-first", "collection", "or-library", "vpsolver")


def read_labelled(source: Source, remarks: Remarks) -> list[Draft]:
    passages, layout = source.passages, source.options.layout
    if layout in _COUNTED or not (layout in ("labelled", "minizinc") or _has_keys(passages, source)):
        return []
    source = replace(source, syntax="labelled")
    groups, drafts = _instances(to_fields(passages, source, remarks)), list[Draft]()
    require_few("instances", len(groups))
    for group in groups:
        for draft in _read_group(group, source, remarks):
            draft.name = draft.name or _name(group, several=len(groups) > 1)
            if not draft.capacity and drafts and drafts[-1].capacity:
                draft.capacity = drafts[-1].capacity
                remarks.note("An instance that states no capacity has that of the one before.")
            drafts.append(draft)
    return drafts


def _has_keys(passages: list[Passage], source: Source) -> bool:
    """Whether the words are keys, and not titles, a description or the names of instances."""
    if not any(each.words for each in passages[:2]):
        return False
    plain = without_comments(passages)
    runs = [each for each in plain if each.numbers.strip()]
    if len(runs) > 1 and _are_titles(runs[-2:]):
        return False
    if any(map(states_capacity, passages[:50] + passages[50:][-5:])):
        return True
    worded = [each for each in plain[:20] if each.words]
    titles = [each for each in worded if each.numbers.strip()]
    if titles and _has_header(titles[0]):
        key = meaning(titles[0].words)  # under "Size", with a capacity given, a header is chance
        return key.exact and key.role == "size" and key.strength >= LIKELY and bool(source.capacity)
    statements = [each for passage in worded for each in split_statements(passage.words[:500])]
    for key, count in ((meaning(key), len(re.findall(r"\d+", value))) for key, value in statements):
        is_list = count > 1 and key.role == "size"  # the weights are 5 6 7
        if is_list or (key.exact and key.role in _KEY_ROLES) or (count > 2 and not runs):
            return True
    return len(titles) > 1 and all(each.words.endswith(":") for each in titles)


def _are_titles(runs: list[Passage]) -> bool:
    """Whether the lines above these runs name or describe them, as "Order 2" does and "sizes:" does not."""
    keys = [(split_statements(each.words[:500]) or [("", "")])[0] for each in runs]
    known = [(meaning(key).role, value) for key, value in keys if meaning(key).exact]
    if any(role != "instance" and not (role == "item" and value) for role, value in known):
        return False
    return len({key.partition(" ")[0] for key, _ in keys}) == 1 or all(map(_has_header, runs))


def _has_header(passage: Passage) -> bool:
    numbers = Numbers(re.sub(r"[;|]|, |,(?=\d+,)", " ", passage.numbers), Place(passage.line))
    return numbers.widths[:3] in ([1, 1, 2], [2, 1, 1], [3, 1, 1]) or bool(usual_readings(numbers))


def _instances(fields: list[Field]) -> list[list[Field]]:
    """Once there are sizes, a heading or a key that comes again starts the next instance."""
    first_lists = {field.name: at for at, field in list(enumerate(fields))[::-1] if field.holds_sizes}
    for at, field in enumerate(fields):  # after "items: 12 8", "items: 9" is a list of one
        field.is_list = field.is_list or first_lists.get(field.name, at) < at
    groups, keys, has_sizes = [list[Field]()], set[str](), False
    last_sizes = max((at for at, field in enumerate(fields) if field.holds_sizes), default=0)
    for at, field in enumerate(fields):
        heads_a_key = fields[min(at + 1, last_sizes)].name != UNLABELLED
        is_title = field.is_title or field.role == "instance" or heads_a_key
        if has_sizes and at <= last_sizes and ((field.is_heading and is_title) or field.name in keys):
            groups.append([])
            keys, has_sizes = set(), False
        groups[-1].append(field)
        keys |= {field.name} - {UNLABELLED}
        has_sizes = has_sizes or field.holds_sizes
    return groups


def _read_group(group: list[Field], source: Source, remarks: Remarks) -> list[Draft]:
    lists = [field for field in group if field.holds_sizes]
    _refuse_stray_words(group, lists)
    others: list[Column] = [c for c in group if c not in lists and (c.values or (c.is_list and not lists))]
    if len(lists) == 2 and lists[0].name == UNLABELLED and len(lists[0]) <= 2:  # a header above keyed sizes
        header, keys = lists.pop(0), ["n", "capacity"]
        keys = keys if header.numbers[0] == len(lists[0]) else keys[::-1]
        others += [stated(keys[at], value, header.locate(at)) for at, value in enumerate(header.values)]
    if len(lists) > 1 and (loose := [field for field in lists if field.name == UNLABELLED]):
        raise loose[-1].refusal(f"it is not clear what {shown(loose[-1].values[0])} stands for")
    is_only_list = len(lists) == 1 and not any(c.is_list and c.role != "capacity" for c in others)
    if is_only_list and (run := lists[0].run) and (run.are_pairs or run.are_bracketed or lists[0].is_rows):
        return _read_run(lists[0].name, run, others, source, remarks)
    return read_record(_gathered([*lists, *others], source), source, remarks)


def _read_run(key: str, run: Numbers, said: list[Column], source: Source, remarks: Remarks) -> list[Draft]:
    """Numbers with no key of their own may open with a header, that agrees with the keys."""
    capacity = max((each.numbers[0] for each in stated_capacities(said)), default=None)
    counts = [as_count(each.values[0]) for each in said if each.role in ("count", "item")]
    readings = [each for each in propose(run) if each.capacity in (None, capacity) or capacity is None]
    readings = [each for each in readings if key == UNLABELLED or not (each.header or each.body == TWO_ROWS)]
    counted = [each for each in readings if each.body != ALONG and any(map(each.counts, counts))]
    known = source.with_capacity(capacity) if capacity else source
    drafts = [] if counted else read_blocks([Run(Passage(), run)], known, remarks)
    drafts = drafts or to_drafts(choose(counted or readings, known, remarks), known, remarks)
    for draft in drafts if key != UNLABELLED else ():
        draft.sizes = replace(draft.sizes, name=key)  # which may have a unit
    apply_settings(said, drafts, source, remarks)
    return drafts


def _gathered(group: list[Column], source: Source) -> list[Column]:
    """A key that comes once for each item makes a list; so do items that are each their own key."""
    by_key, fields = dict[str, list[Column]](), list[Column]()
    for field in group:
        by_key.setdefault(re.sub(r"[\s_\[(]*\d+[\])]?$", "", field.name), []).append(field)
    for key, same in by_key.items():
        is_column = len(same) > 1 and not any(each.is_list or each.role == "capacity" for each in same)
        fields += [joined(key, same)] if is_column else same
    items = [each for each in group if not each.role and each.is_numeric]
    if not items or size_field(fields, source) is not None:
        return fields
    labels = replace(joined("name", items), values=[field.name for field in items])
    return [*(field for field in group if field.role or not field.is_numeric), joined("size", items), labels]


def _refuse_stray_words(group: list[Field], lists: list[Field]) -> None:
    """A word on a line of its own, in or just after the sizes, stands where a size should."""
    after = group[group.index(lists[0]) + 1 :] if lists else []
    for field, follower in zip(after, [*after[1:], None], strict=False):
        splits_sizes = getattr(follower, "name", "") == UNLABELLED and not (field.role and field.values)
        is_word = not field.role and " " not in field.name and not is_end_mark(field.name)
        if splits_sizes or (is_word and lists[0].is_rows and (field.is_list or not field.values)):
            raise field.refusal(f"size {shown(field.name)} is not a number")


def _name(group: list[Field], several: bool) -> str:
    for field in takewhile(lambda field: not field.holds_sizes, group):
        if field.is_heading and (several or (field.exact and field.values)):
            value = " ".join(map(str, field.values))
            return value if value and not is_number(value) else f"{field.name} {value}".strip("[] ")
    return ""
