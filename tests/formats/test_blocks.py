"""Several instances in one file, named values, templates, and parts beside their stock."""

import random

import pytest

from rbfviz.formats import read_paths
from tests.formats import block_writers
from tests.formats.block_writers import Job
from tests.formats.reading import instances, only, reading, refusal, workbook, zipped
from tests.formats.test_advice import as_options, held, message, offered, shared_files

PARTS = "length,qty\n1720,2\n940,1"
JOB = [((1720, 1720, 940), 4200)]


def written(template, seed):
    rng = random.Random(f"{seed}{template}")
    job = Job.random(rng)
    job.orders = job.orders if "@" in template else job.orders[:1]
    text = job.fill(template if "@" in template else f"@{template}@").replace(
        "\n", rng.choice(["\n", "\r\n"])
    )
    options = {} if "{C}" in template else {"capacity": str(job.orders[0].capacity)}
    return text.encode(rng.choice(["utf-8", "utf-16", "cp1252"])), options, job.held(template)


@pytest.mark.parametrize("seed", range(3))
def test_marked_blocks_and_named_values_read_back(seed):
    for template in block_writers.PLAIN + block_writers.NAMED:
        content, options, wanted = written(template, seed)
        assert held(reading(content, **options)) == wanted, (template, content)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(2))
def test_open_blocks_read_back_or_the_right_reading_is_offered(seed):
    for template in block_writers.OPEN:
        content, options, wanted = written(template, seed)
        result = reading(content, **options)
        assert held(result) == wanted or wanted in map(held, offered(content, options, wanted[0][1])), content


def test_the_shared_files_do_what_is_expected():
    for row, data in shared_files("block-layouts"):
        options = as_options(row["flags"])
        results = [reading(data, row["file"], **options)]
        if row["refusal_names"] and row["refusal_names"] in message(results[0]):
            results += offered(data, options, row["capacity"], row["file"])
        found = [
            (len(r.instances), sum(map(len, r.instances)), sum(i.total for i in r.instances)) for r in results
        ]
        assert (int(row["instances"]), int(row["items"]), float(row["total"])) in found, row["file"]


@pytest.mark.parametrize(
    ("content", "flag"),
    [
        ("12\n11\n10\n\n6\n5\n4\n4", "--blocks apart"),
        ("12 11\n10\n6 6 5 4\n4", "--layout list"),
        ("\t4\n11\t15\n7\t16\n13\t8", "--layout list"),
    ],
)
def test_a_list_with_something_against_it_is_kept_with_a_warning_and_the_page_asks(content, flag):
    result, sizes = reading(content, capacity=20), tuple(map(int, content.split()))
    assert held(result) == [(sizes, 20)] and flag in message(result)
    assert not reading(content, capacity=20, ask=True).instances
    assert not message(reading(content, capacity=20, layout="list"))


@pytest.mark.parametrize("content", ["12 11 10\n6 6 5\n4 4", "12\n\n11\n\n10\n\n6", "9 8 7 6 5\n\n9 8"])
def test_a_wrapped_or_spaced_list_is_a_list(content):
    result = reading(content, capacity=20)
    assert held(result) == [(tuple(map(int, content.split())), 20)] and not message(result)


@pytest.mark.parametrize("odd", [0, 2])
def test_a_sentence_unlike_the_others_is_not_passed_over(odd):
    lines = ["Length 28 = Order of 14", "Length 36 = Order of 9", "Length 53 = Order of 21"]
    lines[odd] = lines[odd].replace("Length", "Lnegth")
    assert refusal("\n".join(lines), capacity=130).place == f"line {odd + 1}"


def test_a_block_that_was_cut_short_is_refused():
    error = refusal("30\n5\n12 25 7 18 9\n30\n3\n14 14 6\n30\n4\n22 8 16", capacity=30)
    assert error.place == "line 8" and "announces 4" in error.cause


@pytest.mark.parametrize("first", ["1450\t3", "720\t3"])
def test_a_first_row_like_the_others_is_offered_as_a_part(first):
    content = f"{first}\n1100\t1\n640\t2\n380\t1"
    assert "--capacity" in message(reading(content)) and not reading(content, ask=True).instances
    assert len(only(content, capacity=2400)) == 7


@pytest.mark.parametrize(
    "content",
    [
        "Item;Part;Length\n1;;\n2;Jamb;1265\n3;;\n4;Stop;730\n5;;",
        "Length,Qty,Note\n1265,1,\n730,1,x\n0,0,\n0,0,",
        "Part,Length,Unit\nA,1265,mm\nB,730,mm\nC,,mm\nD,,mm",
        workbook(s=[["No", "Length"], [1, 1265], [2], [3, 730], [4]]),
    ],
    ids=range(4),
)
def test_rows_that_nobody_filled_in_are_left_out_with_a_note(content):
    result = reading(content, capacity=3000)
    assert held(result) == [((1265, 730), 3000)] and "nobody filled in" in " ".join(result.reports[0].notes)


def test_a_row_that_somebody_began_is_refused():
    assert refusal("Item;Part;Length\n1;Jamb;1265\n2;Stop;\n3;;", capacity=3000).place == "line 3"


@pytest.mark.parametrize(
    ("name", "stock"),
    [
        ("b.csv", "stock_length,qty\n4200,6"),
        ("b.csv", "Stock length (mm),Available,Price\n4200,6,12"),
        ("Lager.csv", "Länge;Anzahl\n4200;6"),
        ("boards.csv", "length,qty\n4200,6"),
        ("b.json", '{"stock": [{"length": 4200}]}'),
        ("stock.txt", "4200"),
    ],
)
def test_parts_and_stock_are_one_job_in_a_zip_a_folder_or_as_two_files(name, stock, tmp_path):
    files = {name: stock, "c.csv": PARTS}
    for each, content in files.items():
        (tmp_path / each).write_text(content, "utf-8")
    two = [tmp_path / each for each in files]
    for result in (reading(zipped(files), "job.zip"), read_paths([tmp_path]), read_paths(two)):
        assert held(result) == JOB and not message(result)


def test_each_list_of_parts_has_its_own_stock_and_several_lengths_are_a_question():
    files = {"a/parts.csv": PARTS, "a/stock.txt": "4200", "b/parts.csv": PARTS, "b/stock.txt": "5000"}
    assert [each.capacity for each in instances(zipped(files))] == [4200, 5000]
    several = zipped({"parts.csv": PARTS, "stock.csv": "stock_length,qty\n4200,6\n5400,3"})
    assert [offer.capacity for offer in reading(several).reports[0].offers] == ["4200", "5400"]
    assert held(reading(f"{PARTS}\n\nstock_length,qty\n4200,6")) == JOB
    rows = [["Stock"], ["Length", "Qty"], [4200, 6], [], ["Parts"], ["Length", "Qty"], [1720, 2], [940, 1]]
    assert held(reading(workbook(s=rows))) == held(reading(workbook(a=rows[5:], Stock=rows[1:3]))) == JOB
    assert "give the parts" in refusal("stock_length,qty\n4200,6\n5400,3", capacity=6000).cause


@pytest.mark.parametrize("pair", ["\n- {}\n- {}", " [{}, {}]"])
def test_names_with_a_pair_of_numbers_are_asked_about(pair):
    content = "\n".join(
        f"{n}:{pair.format(a, b)}" for n, a, b in [("a", 640, 6), ("b", 3072, 10), ("c", 96, 4)]
    )
    result = reading(content, capacity=4096)
    assert "second dimension" in message(result)
    assert [(each.items, each.total) for each in result.reports[0].offers] == [
        (20, "34944"),
        (3, "3808"),
        (3, "20"),
    ]


@pytest.mark.parametrize(
    ("content", "named", "answer"),
    [
        ("capacity: [99, 16]\nitems:\n  a: [40, 6]\n  b: [30, 10]", "second dimension", {"size_column": "1"}),
        (
            "capacity: 99\nmax_items: 1\nitems: [40, 30]",
            "limit on the items in a bin",
            {"ignore_unmodelled": True},
        ),
        (
            "max_weight: 99\nmax_volume: 50\nitems:\n- {weight: 40, volume: 9}\n- {weight: 30, volume: 8}",
            "dimension",
            {"size_column": "weight"},
        ),
    ],
)
def test_what_would_be_ignored_is_named(content, named, answer):
    result = reading(content, **answer)
    assert named in refusal(content).cause and held(result) == [((40, 30), 99)] and named in message(result)


@pytest.mark.parametrize(
    "content", ["order(28, 14).\norder(36, 9).", "const cuts = [{size: 5}];\ncuts.push({size: 7});"]
)
def test_a_program_whose_numbers_have_no_sure_names_is_refused_as_one(content):
    assert "program" in refusal(content, capacity=130).cause
