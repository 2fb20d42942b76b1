"""Bins that have a capacity in two dimensions. rbfviz packs in one, and says what it ignores."""

from rbfviz.formats.draft import Column, Draft, Remarks, Source, shown
from rbfviz.formats.vocabulary import CERTAIN, measure_in


def in_one_dimension(rooms: list[Column], drafts: list[Draft], source: Source, remarks: Remarks) -> list:
    """Of a most weight and a most volume, or of a pair of numbers as the items have, the one for the sizes."""
    sizes, measures = drafts[0].sizes, {measure_in(each.name) for each in rooms} if rooms[1:] else set()
    is_pair = len(rooms) == 1 and len(rooms[0]) == 2 and sizes.name in ("1", "2")
    if is_pair and (rooms[0].strength == CERTAIN or min(rooms[0].numbers) < max(sizes.numbers)):
        own, option = [rooms[0].pick([int(sizes.name) - 1])], "size_column"
        for draft in drafts:
            draft.quantities = None
    elif len(measures - {""}) > 1:
        own = [each for each in rooms if measure_in(each.name) == measure_in(sizes.name)]
        option = "" if own else "capacity"
    else:
        return rooms
    what = "the bins' second dimension ({})".format(shown([f"{c.name} = {shown(c.values)}" for c in rooms]))
    if option and not getattr(source.options, option):
        question = f"rbfviz would ignore {what}: which one is to be packed?"
        raise rooms[0].question(question, option, "12" if is_pair else [shown(c.values) for c in rooms])
    remarks.ignore(what)
    return own
