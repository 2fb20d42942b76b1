import numpy as np
import pytest

import rbfviz
from rbfviz import InputError, Instance, TrainingParameters
from rbfviz.core import agent
from rbfviz.rbf.agent import Episode, Learner
from rbfviz.rbf.mapping import eigenvalue, select_validation
from rbfviz.rbf.omega import OmegaScores
from rbfviz.rbf.parameters import FIRST_AGENT
from rbfviz.rbf.reward_trend import reward_trend
from rbfviz.sources.generate import generate

DATASET = generate("bin1", 23)


def test_eigenvalue_is_equation_4():
    for instance in DATASET:
        sizes = np.array(instance.sizes)
        assert eigenvalue(instance) == pytest.approx((sizes.mean() - sizes.min()) / np.ptp(sizes))
    assert eigenvalue(Instance([4, 4], 9)) == 0


def test_subsets_are_sorted_runs_and_the_longer_come_first():
    selection = select_validation(DATASET, 5)
    assert [len(subset) for subset in selection.subsets] == [5, 5, 5, 4, 4]
    assert (np.diff(selection.eigenvalues[np.concatenate(selection.subsets)]) >= 0).all()
    assert selection.chosen == [subset[-1] for subset in selection.subsets]


def test_other_selection_rules():
    assert select_validation(DATASET, 3, "first").chosen == [0, 1, 2]
    assert select_validation(DATASET, 3, "last").chosen == [20, 21, 22]
    assert len({tuple(select_validation(DATASET, 3, "random", seed).chosen) for seed in (0, 0, 1)}) == 2
    assert sorted(select_validation(DATASET[:2], 10).chosen) == [0, 1]


@pytest.mark.parametrize("changes", [{}, FIRST_AGENT])
def test_episodes_follow_the_plain_rules(changes):
    """Replays the kernel's choices with lists and equation 9, and arrives at the same table."""
    instance, settings = DATASET[0], TrainingParameters(theta_decay=0.7, **changes)
    learner, q = Learner([instance], settings, seed=3), np.zeros((20, 20))
    capacity, mean = instance.capacity, 0

    def band(amount):
        return -(-amount * 20 // capacity) - 1

    for _ in range(8):
        epsilon, trace = learner.epsilon, np.full((500, len(agent.TRACE_COLUMNS)), np.nan)
        episode = learner.play(trace)
        left, room, total = dict(enumerate(instance.sizes)), capacity, 0
        for row in trace[~np.isnan(trace[:, 0])]:
            step = dict(zip(agent.TRACE_COLUMNS, row, strict=True))
            size, state = left[step["item"]], band(room)
            if not step["explored"]:
                assert q[state, band(size)] == max(q[state, band(each)] for each in left.values())
            after = room - size
            if after >= 0:
                del left[step["item"]]
            reward = -1 if after < 0 else 1 if after == 0 else 0.5 if after <= epsilon * capacity else 0
            room = capacity if reward else after
            future = max((q[band(room), band(each)] for each in left.values()), default=0)
            if reward and not changes:
                future = 0
            q[state, band(size)] += 0.1 * (reward + 0.9 * future - q[state, band(size)])
            total += reward
        assert not left
        assert episode.reward == pytest.approx(total / episode.bins)
        mean += 0.003 * (episode.reward - mean)
        r = 20 * episode.reward + 1 if changes else 40 * mean + 1
        assert episode.omega == pytest.approx(1 - min(0.99, 0.01 + 1 / max(r, 1e-6)))
    assert learner.q_table == pytest.approx(q)


def test_the_learned_omega_is_the_best_proposal():
    training = rbfviz.train(DATASET)
    assert training.omega in {round(episode.omega, 2) for episode in training.history}
    scored = list(zip(training.scores.omegas, training.scores.bins, strict=True))
    around = {
        omega: np.mean([bins for other, bins in scored if abs(other - omega) < 0.035]) for omega, _ in scored
    }
    assert around[training.omega] == pytest.approx(min(around.values()))


def test_a_lone_dip_does_not_win():
    omegas, bins = np.array([0.2, 0.21, 0.22, 0.7, 0.71, 0.72]), np.array([9.2, 9.2, 9.2, 10, 9, 10])
    assert (OmegaScores(omegas, bins).best, OmegaScores(omegas, bins, 0.03).best) == (0.71, 0.21)


def test_training_sees_only_the_validation_set():
    others = generate("bin2", 5)
    one = rbfviz.train(DATASET, k=4, rule="first")
    two = rbfviz.train([*DATASET[:4], *others], k=4, rule="first")
    assert one.omega == two.omega and (one.q_table == two.q_table).all()


@pytest.mark.parametrize(
    ("rewards", "trend"),
    [
        (np.linspace(0, 1, 100), "rises"),
        (np.linspace(1, 0, 100), "falls"),
        ([0.0, 0.5, 1.0] * 33, "stays flat"),
    ],
)
def test_reward_trend(rewards, trend):
    assert trend in reward_trend([Episode(reward, *[0] * 8) for reward in rewards])


@pytest.mark.parametrize(
    "change", [{"episodes": 10**9}, {"learning_rate": -1}, {"rule": "best"}, {"speed": 1}]
)
def test_bad_parameter_is_named(change):
    with pytest.raises(InputError, match=next(iter(change))):
        rbfviz.train(DATASET, **change)
