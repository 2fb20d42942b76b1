import json

import pytest

import rbfviz
from rbfviz.cli import main
from rbfviz.sources.generate import generate


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.txt").write_text("8\n20\n12\n11\n10\n6\n6\n5\n4\n4\n")

    def run(command, *more):
        code = main([*command.split(), *map(str, more)])
        return (code, *capsys.readouterr())

    return run


def test_pack_prints_json(run):
    code, out, _ = run("pack a.txt --json")
    result = json.loads(out)
    assert (code, result["algorithm"]) == (0, "ffd")
    expected = {"name": "a", "capacity": 20, "bins": [[12, 6], [11, 6], [10, 5, 4], [4]], "lower_bound": 3}
    assert expected.items() <= result["results"][0].items()


def test_coarsening_is_said_only_where_it_happened(run, tmp_path):
    (tmp_path / "large.txt").write_text("3\n1000000000\n400000001\n350000001\n249999998\n")
    for file, coarsened in (("a.txt", False), ("large.txt", True)):
        _, out, notes = run(f"pack {file} --json --algorithm priced")
        assert json.loads(out)["results"][0]["coarsened"] == ("priced coarsened" in notes) == coarsened
        assert ("priced coarsened" in run(f"compare {file} --algorithm priced")[2]) == coarsened


@pytest.mark.parametrize("algorithm", rbfviz.ALGORITHMS)
def test_pack_agrees_with_the_library(run, algorithm):
    _, out, _ = run(f"pack a.txt --json --seed 2 --algorithm {algorithm}")
    assert (
        json.loads(out)["results"][0]["bins"] == rbfviz.pack(rbfviz.load("a.txt")[0], algorithm, seed=2).bins
    )


@pytest.mark.parametrize(
    ("algorithm", "option", "value"),
    [("rbf", "draw", "subset"), ("my-slack", "slack", "0"), ("my-fit", "score", "room")],
)
def test_a_flag_reaches_its_algorithm(run, algorithm, option, value):
    run("generate slack --count 1 --output one")
    instance = rbfviz.load("one")[0]
    result = json.loads(run(f"pack one --json --omega 0.8 --algorithm {algorithm} --{option}", value)[1])
    expected = rbfviz.pack(instance, algorithm, omega=0.8, **{option: value}).bins
    assert (result[option], result["results"][0]["bins"]) == (value, expected)
    assert expected != rbfviz.pack(instance, algorithm, omega=0.8).bins


def test_a_mistake_in_a_formula_is_pointed_at(run):
    code, _, err = run("pack a.txt --algorithm my-fit --score", "item - rom")
    assert code == 2 and "did you mean room?" in err and err.endswith("item - rom\n       ^^^\n")


def test_a_packing_shows_the_labels(run, tmp_path):
    (tmp_path / "parts.csv").write_text("name,size\ndoor,12\nshelf,8\nleg,9\n")
    assert "  12 (door), 8 (shelf)\n  9 (leg)\n" in run("pack parts.csv --capacity 20")[1]
    result = json.loads(run("pack parts.csv --capacity 20 --json")[1])["results"][0]
    assert result["labels"] == [["door", "shelf"], ["leg"]]


def test_train_prints_json(run):
    result, training = (
        json.loads(run("train a.txt --json --seed 1")[1]),
        rbfviz.train(rbfviz.load("a.txt"), 1),
    )
    assert (result["omega"], result["validation"], len(result["episodes"])) == (training.omega, ["a"], 400)
    assert {"reward", "epsilon", "omega", "theta"} <= result["episodes"][0].keys()
    assert "reward per bin" in run("train a.txt --agent policy")[1]


def test_compare_proves_the_optimum_itself(run):
    code, out, _ = run("compare a.txt --output table.csv")
    assert code == 0 and "1 of 1 optima are proven" in out and "passes = 1" in out
    assert json.loads(run("compare a.txt --json")[1])["metrics"]["ffd"]["CR"] == pytest.approx(4 / 3)


def test_compare_includes_a_rule_once_its_formula_is_given(run):
    def own_rules(*flags):
        return [
            name for name in json.loads(run("compare a.txt --json", *flags)[1])["metrics"] if "my-" in name
        ]

    assert (own_rules(), own_rules("--slack", "smallest / 2")) == ([], ["my-slack"])


def test_compare_takes_a_table_of_optima(run, benchmarks, published_optima):
    _, out, _ = run("compare --json --algorithm mbs --optima", published_optima, benchmarks / "bin2data.zip")
    assert json.loads(out)["metrics"]["mbs"]["FSOL"] == 387


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("pack bad.txt a.txt", "bad.txt, line 4"),
        ("pack missing.txt", "missing.txt"),
        ("pack bare.txt", "--capacity"),
        ("pack a.txt --omega 3", "omega is 3"),
        ("pack a.txt --output a.pdf", "a.pdf"),
        ("pack a.txt --output a.txt/b.csv", "a.txt"),
        ("train a.txt --episodes 999999", "20,000"),
        ("compare a.txt --optima none.csv", "none.csv"),
        ("reproduce missing", "missing"),
        ("generate uniform --high 500 --output x", "largest size"),
    ],
)
def test_a_refusal_exits_with_2_and_names_the_cause(run, tmp_path, command, message):
    (tmp_path / "bad.txt").write_text("3\n20\n12\n21\n5\n")
    (tmp_path / "bare.txt").write_text("12, 11, 10, 6")
    code, out, err = run(command)
    assert (code, out) == (2, "") and message in err


@pytest.mark.parametrize("output", ["made", "made.zip"])
def test_generated_files_read_back(run, output):
    assert run(f"generate bin3 --count 3 --seed 4 --output {output}")[0] == 0
    assert list(rbfviz.load(output)) == list(generate("bin3", 3, 4))


@pytest.mark.slow
def test_reproduce_writes_every_table(run, tmp_path, benchmarks, monkeypatch):
    monkeypatch.setattr("rbfviz.studies.paper.runs.RUNS", 2)
    code, out, err = run("reproduce --output out", benchmarks / "bin3data.zip")
    assert code == 0 and "look-alikes stand in for Bin1data, Bin2data and SCH_WAE" in err
    assert "1.1712 (1.1711) yes" in out
    expected = {f"table{number}.{kind}" for number in range(4, 11) for kind in ("csv", "tex")} | {
        "figure2.html"
    }
    assert {path.name for path in (tmp_path / "out").iterdir()} == expected


@pytest.mark.parametrize("flags", ["", "--capacity 20"])
def test_a_table_of_optima_in_a_folder_is_not_read_as_sizes(run, tmp_path, flags):
    (tmp_path / "known.csv").write_text("name,capacity,items,optimum\na,20,8,3\nb,20,9,4\n")
    code, out, err = run(f"pack . --json {flags}")
    assert (
        code == 0
        and len(json.loads(out)["results"]) == 1
        and "known.csv: skipped: it is a table of optima" in err
    )
