import json
import random
from dataclasses import replace
from pathlib import Path

import pytest
import streamlit as st

import rbfviz
from rbfviz import Dataset, InputError, Instance
from rbfviz.policy import train_policy
from rbfviz.ui.data import uploads
from rbfviz.ui.data.bundles import Upload
from rbfviz.ui.data.saved_experiment import SavedExperiment, is_experiment, most_bytes, read_experiment
from rbfviz.ui.settings import DEFAULTS, SETTINGS, parse_settings, settings_as_text


@pytest.fixture(scope="module")
def saved():
    dataset = Dataset(
        [
            Instance([0.1, 0.2, "0.123456789012345"], "0.3", "=1+1", ["a", "<b>ü</b>", ""], "a.csv"),
            Instance([10**15 - 1, 1], 10**15, "=1+1"),
            Instance(["1/3", "109/4"], "100/3"),
            Instance([2**0.5, 3**0.5], 4),
            Instance(["0.909090909090909", "0.5"], 1),  # within a float's noise of 10/11
        ],
        "mine",
    )
    training = rbfviz.train(dataset, episodes=5)
    return SavedExperiment(
        dataset, {"seed": "3"}, training.omega, training.q_table, train_policy(dataset).policy
    )


def test_a_file_of_format_version_1_opens_whole():
    """Never remake this file: it stands for what users have saved, and holds every setting's name."""
    data = (Path(__file__).parents[1] / "released/experiment_v1.json").read_bytes()
    opened = read_experiment("e.json", data)
    before, implied = json.loads(data), {"mean_rate": "1.0", "bin_end": "carry", "omega_window": "0.0"}
    assert json.loads(opened.to_bytes()) == before | {
        "format_version": 3,
        "settings": before["settings"] | implied,
    }
    assert (opened.dataset[0].sizes[:2], opened.dataset[0].labels[0], opened.omega) == ((1.2, 1.1), "a", 0.9)
    values, nonsense = parse_settings(opened.settings)
    assert values["seed"] == 3 and not nonsense and opened.settings.keys() <= values.keys()


def test_reopens_whole(saved):
    data = saved.to_bytes()
    opened = read_experiment("e.json", data)
    assert is_experiment(data) and json.loads(data)["format_version"] == 3
    assert opened.dataset.digest == saved.dataset.digest
    assert (opened.dataset[2].is_decimal, opened.dataset[3].rounded) == (False, True)
    assert (opened.settings, opened.omega, opened.policy.digest) == (
        saved.settings,
        saved.omega,
        saved.policy.digest,
    )
    assert (opened.q_table == saved.q_table).all()


def test_a_table_of_optima_is_kept_byte_for_byte(saved):
    table = Upload.of("optima ü.xlsx", bytes(range(256)) * 900)
    data = replace(saved, optima_table=table).to_bytes()
    opened = read_experiment("e.json", data).optima_table
    assert (opened.name, opened.data) == (table.name, table.data)
    assert most_bytes(saved.dataset) < len(data) <= most_bytes(saved.dataset, table)
    assert read_experiment("e.json", saved.to_bytes()).optima_table is None


def test_an_upload_of_the_experiment_puts_its_table_of_optima_to_use(saved, monkeypatch):
    monkeypatch.setattr(st, "session_state", {})
    table = Upload.of("optima.csv", b"name,optimum\ninstance,2\n")
    file = Upload.of("e.json", replace(saved, optima_table=table).to_bytes())
    uploads.receive([file], [file])
    assert uploads.optima_table().data == table.data


def test_the_draw_the_formulas_and_the_pin_are_kept(saved):
    longest = "smallest / 2".ljust(SETTINGS["slack"].longest)
    chosen = {"draw": "subset", "slack": longest, "score": "item - room * 2", "pinned": "seed:1,discount:0.5"}
    data = replace(saved, settings=settings_as_text(DEFAULTS | chosen)).to_bytes()
    assert parse_settings(read_experiment("e.json", data).settings) == (DEFAULTS | chosen, [])
    assert len(data) <= most_bytes(saved.dataset)


@pytest.mark.parametrize(
    ("size", "capacity"), [(9, 9), ("0.000012345", "0.00002"), (10**14, 10**15), ("997/999", 1)]
)
def test_the_size_is_known_beforehand(saved, size, capacity):
    dataset = Dataset([Instance([size] * 20_000, capacity, labels=["ü"] * 20_000)])
    assert len(replace(saved, dataset=dataset).to_bytes()) <= most_bytes(dataset)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format_version": 99}, "needs a newer rbfviz"),
        ({"q_table": [[1]]}, "Q-table is damaged"),
        ({"omega": 7}, "omega is 7"),
        ({"optima_table": {"name": "o.csv", "base64": "?"}}, "wrong kind of value"),
        ({"settings": 5}, "wrong kind of value"),
        ({"instances": [{"name": "a", "source": "", "capacity": 5, "items": [9]}]}, "instance 1, item 1"),
    ],
)
def test_damage_is_named(saved, change, message):
    with pytest.raises(InputError, match=f"e.json.*{message}"):
        read_experiment("e.json", json.dumps(json.loads(saved.to_bytes()) | change).encode())


def test_any_damage_is_a_message_or_harmless(saved):
    chance, whole, refused = random.Random(0), saved.to_bytes(), 0
    for _ in range(400):
        start = chance.choice(
            [chance.randrange(200), chance.randrange(len(whole)), len(whole) - chance.randrange(300)]
        )
        filler = chance.choice([b"", b"null", b"[", b'"', b"1e999", b"\xff", b"[" * 10**5])
        try:
            read_experiment("e.json", whole[:start] + filler + whole[start + chance.randrange(6) :])
        except InputError:
            refused += 1
    assert refused > 200
