"""Which layout a text is in, told from its content."""

import re

from rbfviz.errors import InputError
from rbfviz.formats.block import Block
from rbfviz.formats.counted import find_header, read_counted, wrong_count
from rbfviz.formats.draft import Context, Draft


def read_text(text: str, context: Context) -> list[Draft]:
    if context.options.layout == "list":
        block = Block(text.replace(",", " "), 1)
        return [Draft(block.values, block.place)]
    parts = re.split(r"(?m)^(.*[A-Za-z].*)$", text)
    drafts = []
    for name, body in zip(["", *parts[1::2]], parts[::2], strict=True):
        block = Block(body, 1)
        if len(block.values) > 1:
            header = find_header(block)
            if header is None:
                raise wrong_count(block)
            drafts.append(read_counted(block, header, context))
            drafts[-1].name = name.strip(" '")
    if not drafts:
        raise InputError("there are no sizes in it")
    return drafts
