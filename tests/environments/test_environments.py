import json
import subprocess
import sys
import warnings

import gymnasium
import numpy as np
import pytest
from gymnasium.utils.env_checker import check_env
from hypothesis import given, settings
from hypothesis import strategies as st

import rbfviz
from rbfviz import InputError, Instance, TrainingParameters
from rbfviz.core.agent import BANDS, TRACE_COLUMNS
from rbfviz.environments import ItemsEnv, SlackEnv, play, save_policy, score
from rbfviz.environments.judging import RIVALS
from rbfviz.policy import Policy, pretrained_policy
from rbfviz.rbf.agent import Learner
from rbfviz.sources.generate import generate
from tests.shared import ROOT
from tests.strategies import instances

NAMES = ["rbfviz/Items-v0", "rbfviz/Slack-v0"]
EXAMPLE = Instance([12, 11, 10, 6, 6, 5, 4, 4], 20)


def episode(env, seed):
    """Random actions, with no regard for the mask. Returns each step's state and reward, and the packing."""
    env.action_space.seed(seed)
    steps, done = [env.reset(seed=seed)[0]], False
    while not done:
        state, reward, done, truncated, info = env.step(env.action_space.sample())
        assert not truncated and ("packing" in info) == done and state in env.observation_space
        steps.append((state, reward))
    return steps, info["packing"]


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("given_instances", [None, [EXAMPLE], Instance([0.3], 0.3)])
def test_gymnasium_finds_no_fault(name, given_instances):
    with warnings.catch_warnings(action="error"):
        check_env(gymnasium.make(name, instances=given_instances).unwrapped)


@pytest.mark.parametrize(("name", "allowed"), [(NAMES[0], [3, 4, 5, 9, 10, 11]), (NAMES[1], [*range(11)])])
def test_both_take_a_render_mode_of_none_and_have_masks(name, allowed):
    env = gymnasium.make(name, instances=[EXAMPLE], render_mode=None)
    env.reset(seed=0)
    assert np.flatnonzero(env.get_wrapper_attr("action_masks")()).tolist() == allowed
    with pytest.raises(InputError, match="can only be None"):
        type(env.unwrapped)(render_mode="human")


@pytest.mark.parametrize("name", NAMES)
def test_a_seed_repeats_its_episode(name):
    (steps, packing), (again, same), (other, _) = (episode(gymnasium.make(name), seed) for seed in (1, 1, 2))
    assert (steps, packing.items) == (again, same.items) and steps != other


@pytest.mark.parametrize("name", NAMES)
def test_several_run_side_by_side(name):
    envs = gymnasium.make_vec(name, 3, instances=[EXAMPLE])
    envs.reset(seed=0)
    infos = [envs.step(np.zeros(3, int))[4] for _ in range(30)]
    packings = [each for info in infos for each in info.get("packing", ()) if each is not None]
    assert len(packings) >= 6 and {each.instance for each in packings} == {EXAMPLE}


@given(instances())
def test_slack_actions_pack_as_the_kernels_do_bin_for_bin(instance):
    env = SlackEnv([instance])
    for agent, name in ((lambda *_: 0, "mbs-prime"), (pretrained_policy(), "pretrained")):
        ours, kernels = play(agent, env, instance), rbfviz.pack(instance, name)
        assert (ours.items, ours.int_slacks.tolist()) == (kernels.items, kernels.int_slacks.tolist())


@given(instances(), st.integers(0, 9))
def test_slack_rewards_add_up_to_the_bins_over_the_bound(instance, seed):
    steps, packing = episode(SlackEnv([instance]), seed)
    bound = -(-instance.int_total // instance.int_capacity)
    assert sum(reward for _, reward in steps[1:]) == bound - packing.bin_count


@settings(max_examples=40)
@given(st.lists(st.integers(1, 20), min_size=1, max_size=30), st.sampled_from([0.05, 0.2, 0.99]))
def test_items_replays_an_episode_of_the_papers_agent(sizes, epsilon):
    instance = Instance(sizes, BANDS)  # each size has a band of its own, so an action fixes the size
    parameters = TrainingParameters(max_epsilon=epsilon, full_reward=2.0)
    trace = np.full((2 * len(sizes), len(TRACE_COLUMNS)), -1.0)
    played = Learner([instance], parameters, 0).play(trace)

    env = ItemsEnv([instance], epsilon, parameters)
    state, info = env.reset(seed=0)
    left = list(sizes)
    for row in (dict(zip(TRACE_COLUMNS, each, strict=True)) for each in trace if each[0] > 0):
        assert state == row["state"]
        assert set(np.flatnonzero(info["action_mask"]) + 1) == set(left)
        assert env.action_masks().tolist() == info["action_mask"].astype(bool).tolist()
        state, reward, _, _, info = env.step(int(row["action"]))
        assert (state, reward, info["bin_closed"]) == (row["next_state"], row["reward"], row["outcome"] > 0)
        if reward >= 0:
            left.remove(row["action"] + 1)
    assert info["packing"].bin_count == played.bins


def test_an_empty_band_stands_for_the_nearest_and_bins_keep_the_order_of_packing():
    instance = Instance([9, 3, 5], 20)
    actions = iter([3, 0, 0])  # the size 4 is as near to 3 as to 5
    assert play(lambda *_: next(actions), ItemsEnv([instance]), instance).bins == [[5, 3, 9]]


@pytest.mark.parametrize("kind", [ItemsEnv, SlackEnv])
def test_misuse_is_named(kind):
    for wrong in ([12, 11], "sizes.csv", 3):
        with pytest.raises(InputError, match="must be Instance objects"):
            kind(wrong)
    with pytest.raises(InputError, match="no instances"):
        kind([])
    env = kind(Instance([1], 1))
    env.reset()
    for action in (-1, 20, 0.5, None, "0", np.zeros(2)):
        with pytest.raises(InputError, match="choose a whole number from 0 to"):
            env.step(action)
    assert env.step(np.array(0))[2]
    with pytest.raises(gymnasium.error.ResetNeeded):
        env.step(0)


def test_any_kind_of_agent_is_scored_beside_the_rivals():
    env, unseen = gymnasium.make("rbfviz/Slack-v0", instances=generate("slack", 10)), generate("slack", 8, 7)
    table = np.eye(11)[list(pretrained_policy().actions)]
    scores = score(
        {"function": lambda *_: 0, "table": table, "policy": pretrained_policy()}, env, unseen, time_limit=60
    )
    labels = [rbfviz.ALGORITHMS[name].label for name in RIVALS]
    assert scores.index.tolist()[:-1] == ["function", "table", "policy", *labels]
    bins = scores["bins"]
    assert (
        bins["function"] == bins["MBS′"] == sum(rbfviz.pack(each, "mbs-prime").bin_count for each in unseen)
    )
    assert bins["table"] == bins["policy"] == bins["Pretrained"] < bins["MBS′"]
    assert scores.iloc[-1].tolist() == [sum(rbfviz.pack(each, "optimal").bin_count for each in unseen), 0, 8]


def test_scoring_goes_through_wrappers_and_never_uses_a_training_instance():
    met = []

    class Spy(gymnasium.ObservationWrapper):
        def observation(self, state):
            met.append(sorted(self.unwrapped.instance.sizes))
            return "wrapped"

    small = Instance([12, 11, 10], 20)  # so small that some of its look-alikes equal it
    env = Spy(SlackEnv([small]))
    score(lambda state, _: {"wrapped": 0}[state], env)
    assert met and [10, 11, 12] not in met
    with pytest.raises(InputError, match="trains on 1 instance of these, such as shuffled"):
        score(Policy.constant(), env, [EXAMPLE, Instance([10, 12, 11], 20, "shuffled")])


def test_a_table_saves_as_a_policy_that_packs_alike(tmp_path):
    table, file = np.random.default_rng(0).normal(size=(72, 11)), tmp_path / "mine.json"
    save_policy(table, file)
    policy = Policy.from_json(json.loads(file.read_text()))
    for each in generate("bin2", 4):
        assert rbfviz.pack(each, "policy", policy=policy).items == play(table, SlackEnv(), each).items

    table[3, 4] = np.nan
    for wrong, cause in (
        (table, "nan for state 3 and action 4"),
        (table.T, "shape is"),
        (len, "not a table"),
    ):
        with pytest.raises(InputError, match=cause):
            save_policy(wrong, file)
    assert Policy.from_json(json.loads(file.read_text())) == policy


@pytest.mark.slow
def test_without_gymnasium_only_the_environments_are_missing():
    program = "import sys; sys.modules['gymnasium'] = None; import rbfviz; import rbfviz.environments"
    failed = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True)
    assert 'pip install ".[gym]"' in failed.stderr.splitlines()[-1]
