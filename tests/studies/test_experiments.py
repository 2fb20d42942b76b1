from functools import partial

import numpy as np
import pytest

import rbfviz
from rbfviz import Dataset, TrainingParameters
from rbfviz.policy import PolicyParameters
from rbfviz.scoring.optima import known_optima
from rbfviz.sources.generate import generate
from rbfviz.studies.contest import contest_so_far, hold_contest
from rbfviz.studies.controls import (
    AVERAGE_WEIGHT,
    LEARNED,
    NO_SLACK,
    PRICED,
    against_average_weight,
    controls,
)
from rbfviz.studies.landscape import OMEGAS, best_in_words, landscape_so_far
from rbfviz.studies.statistics import Verdict, in_words, paired_difference
from rbfviz.studies.sweeps import sweep_methods, transfer_methods

DATASET = generate("sch-wae", 36)
QUICK = TrainingParameters(k=4, episodes=40, draws=2)
SEEDS = [0, 1, 2]


@pytest.mark.parametrize("draw", ["bin", "subset"])
def test_landscape_is_what_pack_gives(draw):
    first, *_, whole = landscape_so_far(DATASET[:3], QUICK.changed(draw=draw), [5, 6])
    assert first.learned is None and (first.bins == whole.bins[:, :1]).all()
    assert whole.learned == rbfviz.train(DATASET[:3], 5, QUICK, draw=draw).omega
    assert whole.by_average_weight == sum(
        rbfviz.pack(each, "average-weight").bin_count for each in DATASET[:3]
    )
    for row, column, at in np.ndindex(whole.bins.shape):
        packing = rbfviz.pack(DATASET[at], "rbf", omega=OMEGAS[row], seed=5 + column, draw=draw)
        assert whole.bins[row, column, at] == packing.bin_count


@pytest.mark.parametrize(
    ("bins", "expected"),
    [
        ([1] * 21, "Every ω ties, with 1 bin,"),
        ([3, 3] + [4] * 19, "ω = 0 to 0.05 tie for the fewest bins: 3, so slack does not help"),
        ([1200] * 20 + [1100], "ω = 1 needs the fewest bins: 1,100, against 1,200 with no slack"),
    ],
)
def test_the_best_omega_is_named_only_if_there_is_one(bins, expected):
    assert expected in best_in_words(np.array(bins)[:, None])


def test_a_mean_of_differing_seeds_is_called_a_mean():
    assert "fewest bins: 3.5 on average, against 4 " in best_in_words(np.array([[4, 4]] * 20 + [[3, 4]]))


@pytest.mark.parametrize("draw", ["bin", "subset"])
def test_controls_are_scored_on_unseen_instances_and_tuned_no_more_than_the_agent(draw):
    contest = controls(DATASET, QUICK.changed(draw=draw), PolicyParameters(k=4, episodes=20), SEEDS)
    validation = rbfviz.train(DATASET, 0, QUICK).selection.chosen
    assert sorted([*contest.held_out, *validation]) == list(range(len(DATASET)))
    table = contest.table(known_optima(DATASET)).set_index("Method")
    budgets = table["Tuning packings"]
    assert budgets.pop("the slack policy") == 20 * 12 and budgets.max() == budgets[LEARNED]

    def packed(algorithm, **options):
        return [rbfviz.pack(DATASET[at], algorithm, **options).bin_count for at in contest.held_out]

    assert contest.bins[NO_SLACK][0].tolist() == packed("mbs-prime")
    assert contest.bins["the pretrained policy"][0].tolist() == packed("pretrained")
    assert contest.bins[AVERAGE_WEIGHT][0].tolist() == packed("average-weight")
    assert contest.bins[PRICED][0].tolist() == packed("priced")
    assert contest.differences[AVERAGE_WEIGHT].verdict == Verdict.FEWER and AVERAGE_WEIGHT in contest.verdict
    assert "The average-weight rule ties with the pretrained policy" in against_average_weight(contest)
    for name in (LEARNED, "a random ω", "an untrained agent's ω", "a grid search for ω"):
        assert contest.bins[name][0].tolist() == packed("rbf", omega=contest.trials[name][0].omega, draw=draw)
    assert contest.differences[NO_SLACK].verdict == Verdict.MORE
    assert "The learned ω needs fewer bins than no slack" in contest.verdict


def test_a_row_is_final_once_it_is_there_and_the_first_needs_no_training():
    first, _, third, *_, whole = contest_so_far(DATASET, partial(sweep_methods, QUICK, "k"), SEEDS)
    assert list(first.bins) == [NO_SLACK] and not first.differences
    assert third.differences == {name: whole.differences[name] for name in (NO_SLACK, AVERAGE_WEIGHT)}
    assert first.table(known_optima(DATASET))["Verdict"][0] == "still to come"


def test_no_method_of_a_sweep_has_seen_a_scored_instance():
    contest = hold_contest(DATASET, partial(sweep_methods, QUICK, "rule"), SEEDS)
    seen = {at for trials in contest.trials.values() for trial in trials for at in trial.validation}
    assert len(contest.names) == 6 and not contest.tuned_on_look_alikes
    assert seen.isdisjoint(contest.held_out.tolist()) and len(seen) + len(contest.held_out) == len(DATASET)


def test_transfer_leaves_out_instances_that_both_datasets_hold():
    plan = partial(transfer_methods, DATASET, Dataset(DATASET[10:14], "part"), QUICK)
    assert set(hold_contest(DATASET, plan, SEEDS).held_out.tolist()).isdisjoint(range(10, 14))


def test_a_dataset_with_nothing_to_spare_is_scored_whole_after_tuning_on_look_alikes():
    contest = controls(DATASET[:4], QUICK, None, SEEDS)
    assert contest.tuned_on_look_alikes and not contest.overlaps and contest.held_out.tolist() == [0, 1, 2, 3]
    assert max(contest.trials[LEARNED][0].validation) >= 4


def test_noise_is_seldom_called_a_difference_and_a_real_one_is_found():
    rng = np.random.default_rng(1)

    def verdict(shift):
        noise = rng.integers(-1, 2, (5, 60))
        return paired_difference(noise + (rng.random((5, 60)) < shift), np.zeros((5, 60))).verdict

    assert sum(verdict(0) != Verdict.UNCLEAR for _ in range(20)) <= 1
    assert verdict(0.5) == Verdict.MORE


def test_one_unlucky_seed_is_not_a_difference():
    bins = np.zeros((5, 500))
    bins[0] = 1
    assert paired_difference(bins, np.zeros((5, 500))).verdict == Verdict.UNCLEAR


def test_too_few_instances_give_what_happened_and_a_tie_is_a_tie():
    few = {name: paired_difference(np.full((5, 3), bins), np.ones((5, 3))) for bins, name in enumerate("bcd")}
    assert in_words("a = 1", few) == (
        "Here a = 1 used fewer bins than d. Here a = 1 used more bins than b. a = 1 ties with c. "
        "With fewer than 8 instances, a difference may be luck."
    )


def test_a_sweep_s_curves_end_where_its_agents_do():
    contest = hold_contest(DATASET, partial(sweep_methods, QUICK, "learning_rate"), SEEDS[:2])
    own, unlearned = (contest.curves[f"Learning rate α = {rate}"][1] for rate in (0.1, 0))
    history = rbfviz.train(DATASET, SEEDS[1], QUICK).history
    assert own.episodes[-1] == 40 and own.epsilons.tolist() == [
        history[at - 1].epsilon for at in own.episodes
    ]
    assert np.ptp(unlearned.excess) == 0 < np.ptp(own.excess)
    assert not any(trial.run for trials in contest.trials.values() for trial in trials)

    contest = hold_contest(
        DATASET[:18], partial(sweep_methods, PolicyParameters(k=1, episodes=9), "k"), SEEDS[:2]
    )
    bound = sum(-(-DATASET[at].total // DATASET[at].capacity) for at in contest.held_out)
    assert contest.curves_judged_on == len(contest.held_out)
    for name, curves in contest.curves.items():
        assert curves[0].excess[-1] == pytest.approx(100 * (contest.bins[name][0].sum() / bound - 1))
