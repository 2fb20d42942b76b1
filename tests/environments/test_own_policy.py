"""A student's policy file, as the commands and the pages take it. `tests/browser/test_own_rule.py` uploads one."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import rbfviz
from rbfviz import InputError
from rbfviz.cli import main
from rbfviz.environments import save_policy
from rbfviz.policy import Policy, explain
from rbfviz.policy.sharing import from_code, is_policy_file, read_policy, to_code
from rbfviz.sources.surprises import EXAMPLE
from rbfviz.ui.settings import parse_settings
from tests.shared import ROOT

HALF = json.dumps(Policy.constant(6).to_json())


@given(st.lists(st.integers(0, 10), min_size=72, max_size=72))
def test_a_link_holds_any_policy(actions):
    values, nonsense = parse_settings({"my_policy": to_code(Policy.of_actions(actions))})
    assert not nonsense and list(from_code(values["my_policy"]).actions) == actions


@pytest.mark.parametrize("code", ["7", "b" * 72, "0" * 73, "-" * 72, " " * 72])
def test_a_damaged_code_is_nonsense(code):
    assert parse_settings({"my_policy": code})[1] == ["my_policy"]


def test_a_released_policy_is_recognised_and_other_files_are_not():
    assert is_policy_file((ROOT / "tests/released/policy_v1.json").read_bytes())
    assert is_policy_file(json.dumps(json.loads(HALF), indent=2, sort_keys=True).encode("utf-8-sig"))
    for other in ("experiment_v1.json", "packings_v1.json", "sizes.csv"):
        assert not is_policy_file((ROOT / "tests/released" / other).read_bytes())
    assert not is_policy_file(b'{"version": 1, "capacity": 9, "items": {"actions": 4, "words": 5}}')


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HALF[:40], "mine.json, line 1, column 41: the policy is cut off"),
        (
            HALF.replace("[6", "[11", 1),
            "mine.json: entry 1 of the policy's actions must be a whole number from 0 to 10",
        ),
        (HALF.replace('"version": 1', '"version": 2'), "not of version 1"),
    ],
)
def test_a_damaged_file_is_refused_as_a_policy(text, cause):
    assert is_policy_file(text.encode())
    with pytest.raises(InputError, match=cause):
        read_policy("mine.json", text.encode())


def test_the_commands_take_the_file(tmp_path, capsys):
    sizes, file = tmp_path / "sizes.json", tmp_path / "mine.json"
    sizes.write_text(json.dumps({"capacity": 20, "items": EXAMPLE.sizes}))
    save_policy(Policy.constant(6), file)
    assert main(["pack", str(sizes), "--algorithm", "my-policy"]) == 0
    printed = capsys.readouterr()
    assert "4 bins" in printed.out and "without --my-policy" in printed.err
    assert main(["pack", str(sizes), "--algorithm", "my-policy", "--my-policy", str(file)]) == 0
    assert "3 bins" in capsys.readouterr().out
    assert main(["pack", str(sizes), "--my-policy", str(sizes)]) == 2
    assert "sizes.json: the policy is damaged" in capsys.readouterr().err


def test_no_evidence_is_claimed_for_it():
    assert rbfviz.pack(EXAMPLE, "my-policy", my_policy=Policy.constant(6)).bin_count == 3
    assert explain(EXAMPLE, Policy.constant(6))[0].why.endswith("smallest size, 4, as its table says.")
