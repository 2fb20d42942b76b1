import pytest

from rbfviz import InputError, Instance
from rbfviz.formats import read_optima
from tests import shared
from tests.formats.reading import workbook

DATASET = [
    Instance([6, 6], 10, "a"),
    Instance([5], 10, "b", source="x"),
    Instance([6] * 3, 10, "b", source="y"),
]


def test_namesakes_in_the_benchmarks_get_their_own_optima(benchmarks):
    dataset, optima = shared.with_optima("SCH_WAE2.BPP", "WAE_GAU1.BPP", "SCH_WAE1.BPP")
    assert read_optima("optima.csv", (benchmarks / "optima.csv").read_bytes(), dataset) == optima


@pytest.mark.parametrize(
    ("table", "optima"),
    [
        (b"name,optimum\na,2\nb,1", [2, None, None]),
        (b"a,2\nc,3", [2, None, None]),
        (b"\xef\xbb\xbfKnown values;\r\n;\r\nOPT;Instance\r\n2,0; A.BPP \r\n?;b", [2, None, None]),
        (b"name,items,optimum\nb,3,3\nb,1,1\na,99,50", [None, 1, 3]),
        (b"file,name,optimum\ny,b,3\nx,b,1", [None, 1, 3]),
        (b"name,total,optimum\na,12,2\na,12,3\nb,18,3", [None, None, 3]),
        (workbook(s=[["name", "optimum"], ["a", 2]]), [2, None, None]),
    ],
    ids=range(7),
)
def test_a_row_is_used_only_where_it_surely_belongs(table, optima):
    assert read_optima("o.csv", table, DATASET) == optima


@pytest.mark.parametrize(
    ("table", "named"),
    [
        (b"", "empty"),
        (b"x,y\n1,z", "columns"),
        (b"name,optimum\na,2.5", "line 2"),
        (b"name,optimum\nz,2", "no row"),
    ],
)
def test_an_unusable_table_is_refused(table, named):
    with pytest.raises(InputError, match=f"o.csv.*{named}"):
        read_optima("o.csv", table, DATASET)
