"""Archives, folders and workbooks."""

import bz2
import gzip
import io
import lzma
import tarfile

import pytest

import rbfviz
from rbfviz.formats import read_paths
from tests.formats.reading import SIZES, instances, only, reading, refusal, workbook, zipped

BPP = b"2\n20\n12\n8\n"
TABLE = [["Part", "Length", "Qty"], ["a", 12, 1], ["b", 4, 2]]


def tarred(name, content):
    buffer, entry = io.BytesIO(), tarfile.TarInfo(name)
    entry.size = len(content)
    with tarfile.open(fileobj=buffer, mode="w") as archive:
        archive.addfile(entry, io.BytesIO(content))
    return buffer.getvalue()


@pytest.mark.parametrize("compress", [bytes, gzip.compress, bz2.compress, lzma.compress])
@pytest.mark.parametrize(
    "content", [BPP, tarred("set/a.BPP", BPP), zipped({"in.zip": zipped({"a": BPP})})], ids=len
)
def test_archives_are_told_from_their_content(compress, content):
    instance = only(compress(content))
    assert (instance.name, instance.source, instance.sizes) == ("a", "a.txt", (12, 8))


def test_a_broken_file_among_good_ones_is_named_and_the_rest_load():
    files = {"b.BPP": "2\n20\n5\n21", "a.BPP": BPP, "c.xlsx": workbook(s=[["size", "capacity"], [5, 9]])}
    extras = {"README": "3 files", "notes.txt": "See you", "plot.png": b"\x89PNG", "__MACOSX/._a.BPP": "x"}
    result = reading(zipped(files | extras), name="set.zip")
    assert [each.name for each in result.instances] == ["a", "c"]
    assert list(map(str, result.errors)) == ["set.zip/b.BPP, line 4: size 21 is larger than the capacity 20"]
    assert sum(bool(report.skipped) for report in result.reports) == 5


def test_a_folder_is_read_in_name_order(tmp_path):
    (tmp_path / "sub").mkdir()
    for name in ("sub/c.txt", "b.BPP", "a", ".hidden"):
        (tmp_path / name).write_bytes(BPP)
    assert [each.name for each in rbfviz.load(tmp_path)] == ["a", "b", "c"]
    assert "cannot be read" in read_paths([tmp_path / "missing"]).errors[0].cause


def test_load_warns_of_what_it_reads_past(tmp_path):
    (tmp_path / "a.txt").write_text("capacity: 20\nkerf: 1\nsizes: 5 6")
    with pytest.warns(UserWarning, match="kerf"):
        rbfviz.load(tmp_path / "a.txt", ignore_unmodelled=True)


@pytest.mark.parametrize(
    "sheets",
    [
        {"s": [["Capacity", 20], [], *TABLE, ["Total", "=SUM(B4:B5)", 3]]},
        {"s": [[], [None, "Stock length:", 20], [], *([None, *row] for row in TABLE)]},
        {"s": [TABLE[0] + [None, "Bin size"], TABLE[1] + [None, 20], TABLE[2]]},
        {"s": [["Capacity: 20"], TABLE[0], ["a", "12", "1"], ["b", 4.0, 2]]},
        {"s": [[3], [20], [12], [4], [4]]},
        {"s": [["Capacity", 20], ["Sizes", 12, 4, 4]]},
        {"s": [["size,qty,capacity"], ["12,1,20"], ["4,2,20"]]},
        {"Notes": [["Due in week", 3], [2024]], "Items": TABLE, "Setup": [["Capacity", 20]], "Blank": []},
        {"Items": [["Size"], [12], [4], [4]], "Bins": [["Capacity"], [20]]},
    ],
)
def test_workbooks(sheets):
    instance = only(workbook(**sheets))
    assert (instance.sizes, instance.capacity) == ((12, 4, 4), 20)


def test_each_sheet_is_an_instance_unless_one_is_chosen():
    book = workbook(one=TABLE, two=[["Size"], *([size] for size in SIZES)])
    assert [each.name for each in instances(book, capacity=20)] == ["one", "two"]
    assert only(book, capacity=20, sheet="two").sizes == SIZES
    assert refusal(book, capacity=20, sheet="three").choices == ["one", "two"]


def test_a_workbook_number_is_never_taken_for_thousands():
    assert only(workbook(s=[["Size"], [1.234], [2.5]]), capacity=5000).sizes == (1.234, 2.5)
    assert only(workbook(s=[["Size"], [1.234], ["2,5"]]), capacity=5000).sizes == (1.234, 2.5)


def test_a_bad_cell_is_refused_by_sheet_and_row():
    error = refusal(workbook(good=TABLE, bad=[[], *TABLE, ["c", "five", 1]]), capacity=20)
    assert (error.place, error.cause) == ('sheet "bad", row 5', "size five is not a number")


@pytest.mark.parametrize(
    ("text", "encoding", "label"),
    [
        ("Название;Вес\nДверь;5", "cp1251", "Дверь"),
        ("Nazwa;Długość\nŁata;5", "cp1250", "Łata"),
        ("名称,重量\n桌子,5", "gbk", "桌子"),
        ("Name;Größe\nTür;5", "cp850", "Tür"),
        ("Name;Size\nTür;5", "cp1252", "Tür"),
    ],
)
def test_a_code_page_is_told_from_the_headers(text, encoding, label):
    result = reading(text.encode(encoding), capacity=9)
    assert result.instances[0].labels == (label,)
    assert "set the encoding" in result.reports[0].notes[0]


def test_one_stray_byte_does_not_garble_the_rest():
    assert only("name,size\nTür,5\nSäule,6\nx".encode() + b"\xe9,7", capacity=9).labels == (
        "Tür",
        "Säule",
        "xé",
    )
