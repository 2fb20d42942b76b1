"""A file is read as it was meant, or the message offers that reading; and what a message advises works."""

import csv
import random
import re
import shlex

import pytest

from rbfviz.formats import NeedsChoice, read_file
from tests import shared
from tests.formats import cases, writers
from tests.formats.reading import reading
from tests.formats.writers import Order

OFFER = re.compile(r"(?m)^  (--.*): (?:\d+ instances, )?([\d,]+) items?, .*total ([\d.]+)")


def as_options(flags):
    """Flags as typed, to keywords."""
    options, words = {}, shlex.split(flags)
    for word, value in zip(words, [*words[1:], "--"], strict=False):
        if word.startswith("--"):
            options[word[2:].replace("-", "_")] = True if value.startswith("--") else value
    return options


def message(result):
    return "\n".join([*map(str, result.errors), *(note for each in result.reports for note in each.warnings)])


def offered(content, options, capacity, name="a.txt"):
    """Follow each line of the message as a user would, and check that it gives what it promises."""
    for flags, items, total in OFFER.findall(message(reading(content, name, **options))):
        result = reading(
            content, name, **options | as_options(flags.replace("capacity C", f"capacity {capacity}"))
        )
        if "--capacity C" in flags and not result.instances:
            continue  # this reading needs a larger bin
        assert sum(map(len, result.instances)) == int(items.replace(",", "")), (content, flags)
        assert sum(each.total for each in result.instances) == pytest.approx(float(total)), (content, flags)
        yield result


def shared_files(folder):
    with (shared.folder(folder) / "expected.csv").open() as table:
        return [(row, (shared.folder(folder) / row["file"]).read_bytes()) for row in csv.DictReader(table)]


def arrives(content, name, options, steps=4):
    """Whether every answer that the message names leads to a reading, if need be by way of another question."""
    result = reading(content, name, **options)
    followed = list(offered(content, options, 10**6, name))
    if not result.errors or not isinstance(asked := result.errors[0], NeedsChoice):
        return bool(result.instances or followed)
    answers = asked.choices or [True if asked.option == "ignore_unmodelled" else "1000000"]
    return steps and all(
        arrives(content, name, options | {asked.option: each}, steps - 1) for each in answers
    )


def test_every_flag_that_a_message_names_leads_to_a_reading():
    folders = ("layouts", "more-layouts", "field-layouts", "block-layouts")
    files = [(row["file"], data) for each in folders for row, data in shared_files(each)]
    asking = [(name, data) for name, data in files if "--" in message(reading(data, name))]
    assert len(asking) > 10
    for name, data in asking + [("a.txt", text) for text in cases.WITHOUT_CAPACITY]:
        assert arrives(data, name, {}), (name, data)


def written(template, seed, is_single=False):
    rng = random.Random(f"{seed}{template}")
    order = Order.random(rng, are_few=-1 < template.find("{q}") < template.find("{s}"))
    text = order.fill(template).replace("\n", rng.choice(["\n", "\r\n"])) + rng.choice(["", "\n"])
    content = text.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))
    options = {"capacity": str(order.capacity)} if "{C}" not in template or rng.random() < 0.3 else {}
    return content, options, order.items(is_single), order.capacity


def held(result):
    return [(each.sizes, each.capacity) for each in result.instances]


@pytest.mark.parametrize("seed", range(3))
def test_a_file_with_keys_reads_back_with_no_question(seed):
    for template in writers.KEYED:
        content, options, sizes, capacity = written(template, seed)
        result = reading(content, **options)
        assert held(result) == [(sizes, capacity)] and not message(result), (content, message(result))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.slow
def test_bare_numbers_read_back_or_the_right_reading_is_offered(seed):
    for template in writers.BARE + writers.SINGLE:
        content, options, sizes, capacity = written(template, seed, template in writers.SINGLE)
        results = [reading(content, **options), *offered(content, options, capacity)]
        assert [(sizes, capacity)] in map(held, results), (content, options, message(results[0]))


@pytest.mark.parametrize("write", writers.WORKBOOKS)
def test_a_workbook_reads_back_or_the_right_reading_is_offered(write):
    order = Order.random(random.Random(writers.WORKBOOKS.index(write)))
    content, options = write(order), {"capacity": str(order.capacity)}
    results = [reading(content, **options), *offered(content, options, order.capacity)]
    assert [(order.items(), order.capacity)] in map(held, results)


def test_a_tie_is_a_warning_unless_the_caller_can_ask():
    content = b"3\n6000\n1450,3\n920,5\n615,4"
    warned, asked = read_file("a", content), read_file("a", content, ask=True)
    assert warned.instances[0].sizes == (1450.3, 920.5, 615.4) and "--decimal point" in message(warned)
    assert not asked.instances and isinstance(asked.errors[0], NeedsChoice)
    assert [offer.items for offer in asked.reports[0].offers] == [3, 12]
    for offer in asked.reports[0].offers:
        assert reading(content, ask=True, **offer.flags).instances
