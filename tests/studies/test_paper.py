import re

import pytest

from rbfviz import Instance
from rbfviz.studies.paper import printed, reasons, runs
from rbfviz.studies.paper.sets import find_paper_sets
from rbfviz.studies.paper.tables import optima_found, paper_tables
from tests.shared import PAPER_FILES, with_optima


def real_instances():
    return [instance for files in PAPER_FILES.values() for instance in with_optima(*files)[0]]


@pytest.fixture(scope="module")
def two_runs():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(runs, "RUNS", 2)
        yield


@pytest.fixture(scope="module")
def study(two_runs):
    return runs.run_paper(find_paper_sets(real_instances()))


def test_the_printed_values_are_the_papers(benchmarks):
    text = (benchmarks.parent / "paper.txt").read_text("utf-8")

    def rows(start):
        return [
            [float(n.rstrip("%")) for n in row.split("\t")]
            for row in re.findall(rf"(?m)^{start}\t(.*)$", text)
        ]

    by_algorithm = rows(r"(?:[A-Z']+ \[\d+\]|RBF)")
    for number, name in enumerate(printed.ALGORITHMS):
        table4, table5, table6 = by_algorithm[-24:][number::8]
        assert table4 + table6 == [
            printed.BY_SET[title][name][at] for at in range(4) for title in printed.MEASURES[:3]
        ]
        assert table5 == printed.BY_SET["Gap %"][name]
    assert list(map(list, zip(*rows(r"(?:Cumulative|Average) [^\t\n]+"), strict=True))) == list(
        printed.OVERALL.values()
    )
    assert rows(r"[\w ]+ 10 cases") == list(printed.BY_RULE.values())
    sol, opt, seconds = zip(*rows(r"SCH_WAE\d_\d+"), strict=True)
    assert (list(sol), list(opt)) == (printed.SOL, printed.OPT)
    assert pytest.approx(seconds, abs=0.005) == printed.SECONDS


def test_real_sets_are_found_in_any_order_and_among_others():
    sets = find_paper_sets([*with_optima("hard28")[0], *reversed(real_instances())])
    assert sets.real == set(printed.SETS)
    assert all(
        list(sets.datasets[name]) == list(with_optima(*files)[0]) for name, files in PAPER_FILES.items()
    )


def test_an_altered_or_partial_set_is_not_taken_for_the_real_one():
    first, *others = with_optima("bin3data.zip")[0]
    assert not find_paper_sets(others).real
    assert not find_paper_sets([Instance(first.sizes[1:], first.capacity, first.name), *others]).real


def test_the_solver_proves_every_published_optimum(study):
    for name, files in PAPER_FILES.items():
        assert (
            study.optima[name].lower.tolist() == study.optima[name].upper.tolist() == with_optima(*files)[1]
        )


def test_fit_rows_match_with_the_bound_and_not_with_the_optimum(study):
    def fit_cells(divide_by):
        return [
            cell for cell in paper_tables(study, divide_by)[0].cells if cell.row.split()[0].endswith("FD")
        ]

    assert [cell.matches for cell in fit_cells("bound")] == [True] * 45
    differing = [cell for cell in fit_cells("optimum") if not cell.matches]
    assert {(cell.measure, cell.why) for cell in differing} == {("CR", reasons.DIVISOR)} and len(
        differing
    ) == 15
    assert optima_found(study)["mbs-prime"] == [633, 381, 0, 36]


@pytest.mark.parametrize("divide_by", ["bound", "optimum"])
def test_every_difference_has_a_reason(study, divide_by):
    given = {reason for table in paper_tables(study, divide_by) for reason in table.reasons()}
    assert reasons.MBS in given and reasons.UNEXPLAINED not in given


def test_the_papers_opt_is_the_bound(study):
    def matching(divide_by):
        cells = [cell for table in paper_tables(study, divide_by)[3:5] for cell in table.cells]
        return sum(cell.matches for cell in cells if cell.measure == "OPT")

    assert (matching("bound"), matching("optimum")) == (200, 163)
    optimal = (study.optima["SCH_WAE"].lower == printed.SOL).sum()
    assert f"{optimal} of the packings" in reasons.RBF_ON_SCH_WAE


def test_look_alikes_claim_no_match(two_runs):
    sets = find_paper_sets([])
    assert "no match is claimed" in sets.summary()
    assert {table.tally() for table in paper_tables(runs.run_paper(sets))} == {"No match is claimed."}
