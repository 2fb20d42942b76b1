"""What was released keeps working. The files in this folder stand for users' programs: never remake them."""

import hashlib
import json
import re
import subprocess
import sys
from importlib import import_module

import numpy as np
import pytest

import rbfviz
from rbfviz._old_paths import MOVED
from rbfviz.cli import main
from rbfviz.formats import exports, read_file
from rbfviz.policy import Policy
from rbfviz.sources.samples import sample
from rbfviz.ui.data.bundles import Bundle
from rbfviz.ui.data.saved_experiment import read_experiment
from rbfviz.ui.settings import parse_settings, settings_as_text
from rbfviz.ui.shell import PAGES
from tests.released import surface
from tests.shared import ROOT

POLICY = json.loads((surface.FOLDER / "policy_v1.json").read_text("utf-8"))


@pytest.fixture(params=["f7d0eeb", "b68a563", "a166aae"])
def released(request):
    return json.loads((surface.FOLDER / f"interface_{request.param}.json").read_text("utf-8"))


def accepts_old_calls(old, new):
    """Positions are kept, no keyword is gone, and nothing more is required."""
    named = {each.strip("/:=") for each in new}
    positional = [[each.rstrip("=") for each in listed if each[0] not in ":*"] for listed in (old, new)]
    required = [
        {each.strip("/:") for each in listed if each[-1] != "=" and each[0] != "*"} for listed in (old, new)
    ]
    return (
        positional[1][: len(positional[0])] == positional[0]
        and all(each.strip("/:=") in named for each in old)
        and required[1] <= required[0]
    )


@pytest.mark.parametrize(
    ("new", "accepted"),
    [("a b=", True), ("a= b= c=", True), ("b= a", False), ("a b", False), ("a b= c", False), ("a", False)],
)
def test_the_comparison_of_arguments(new, accepted):
    assert accepts_old_calls(["a", "b="], new.split()) == accepted


def test_python_names_and_their_arguments(released):
    broken = []
    for path, old in released["python"].items():
        module, name = path.split(":")
        owner, *member = name.split(".")
        now = surface.described(getattr(import_module(module), owner))
        key = f".{member[0]}" if member else ""
        if key not in now or (old is not None and not accepts_old_calls(old.split(), now[key] or [])):
            broken.append(path)
    assert not broken


def test_old_paths_work_after_a_plain_import_which_stays_light():
    program = (
        "import sys, rbfviz; assert not {'streamlit', 'plotly'} & set(sys.modules);"
        "from rbfviz import metrics; import rbfviz.heuristics;"
        "assert rbfviz.training.train is rbfviz.train and metrics.measure and not hasattr(rbfviz, 'nothing')"
    )
    assert subprocess.run([sys.executable, "-c", program], cwd=ROOT).returncode == 0


def test_our_own_code_uses_no_old_path():
    old = "|".join(MOVED)
    pattern = re.compile(rf"(?m)^ *(?:from|import) rbfviz(?:\.(?:{old})\b| import .*\b(?:{old})\b)")
    files = [
        ROOT / "app.py",
        *(file for top in ("rbfviz", "pages", "benchmarks") for file in (ROOT / top).rglob("*.py")),
    ]
    assert [file.name for file in files if pattern.search(file.read_text("utf-8"))] == []


def test_commands_and_flags(released):
    now = surface.flags()
    assert [
        flag
        for flag, choices in released["flags"].items()
        if flag not in now or set(choices) - set(now[flag] or choices)
    ] == []


def test_version(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out == f"rbfviz {rbfviz.__version__}\n"


@pytest.mark.parametrize("command", surface.JSON_COMMANDS)
def test_json_fields(command, released):
    printed = surface.printed_json(surface.JSON_COMMANDS[command])
    assert set(released["json"][command]) <= surface.json_fields(printed)


def test_links_keep_their_pages_names_and_values(released):
    assert set(released["pages"]) <= {page.script for page in PAGES.values()}
    for name, texts in released["links"].items():
        for text in texts:
            values, nonsense = parse_settings({name: text})
            assert name in values and not nonsense, (name, text)


def test_a_saved_policy_opens_whole():
    assert Policy.from_json(POLICY).to_json() == POLICY


def test_an_experiment_of_version_2_opens_whole():
    data = (surface.FOLDER / "experiment_v2.json").read_bytes()
    before, opened = json.loads(data), read_experiment("e.json", data)
    after = json.loads(opened.to_bytes())
    assert all(after[part] == before[part] for part in ("name", "omega", "q_table", "policy", "instances"))
    values, nonsense = parse_settings(opened.settings)
    assert not nonsense and before["settings"].items() <= settings_as_text(values).items()
    again = rbfviz.train(opened.dataset, seed=3, episodes=30)
    assert again.omega == opened.omega and np.allclose(again.q_table, opened.q_table)


def test_a_browser_s_records_open_under_the_ids_that_addresses_name():
    records = json.loads((surface.FOLDER / "browser_records_v1.json").read_text("utf-8"))
    bundles = {record["kind"]: Bundle.from_record(record) for record in records}
    assert [each.id for each in bundles.values()] == [record["id"] for record in records]
    readings = [read_file(each.name, each.data, each.options, ask=True) for each in bundles["upload"].files]
    assert [each.instances[0].sizes for each in readings] == [(7.5, 7.5, 6), (7, 6, 3)]


def test_exported_packings_keep_their_fields():
    packing = rbfviz.pack(rbfviz.load(surface.SIZES, capacity=20)[0], "ffd")
    released = json.loads((surface.FOLDER / "packings_v1.json").read_text("utf-8"))
    assert surface.json_fields(released) <= surface.json_fields(
        json.loads(exports.packings_to_json([packing]))
    )


DIGESTS = {
    "nf": "55ae59049ea4",
    "ff": "4e4eae469e0b",
    "bf": "783896d65a72",
    "wf": "25241ea81b59",
    "nfd": "909b084d3c5e",
    "ffd": "3a6c65d05eb2",
    "bfd": "807b120c555b",
    "wfd": "97972d0d7e92",
    "awfd": "66096df1f1a3",
    "awfd-paper": "bf325ad17b5c",
    "mbs": "e043b610fa3e",
    "mbs-prime": "fe8fac04de6d",
    "rbf": "f7052a251e9f",
    "policy": "a65e5657f5fc",
}


@pytest.mark.parametrize("algorithm", DIGESTS)
def test_the_same_seed_gives_the_same_packings(algorithm):
    options = {"omega": 0.6, "seed": 3, "passes": 2, "policy": Policy.from_json(POLICY)}
    instances = [*sample("sch-wae")[:5], *sample("bin1")[:20]]
    items = [rbfviz.pack(instance, algorithm, **options).items for instance in instances]
    assert hashlib.sha256(str(items).encode()).hexdigest()[:12] == DIGESTS[algorithm]
