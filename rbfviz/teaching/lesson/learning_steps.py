"""The lecture's third part: the paper's agent and its ω, on the course's dataset and its one training run."""

from dataclasses import replace

import numpy as np

from rbfviz.core.agent import BANDS, OVERFLOW, STILL_OPEN
from rbfviz.core.arrays import evenly_spaced
from rbfviz.figures.omega import validation_figure
from rbfviz.problem.instance import Instance
from rbfviz.problem.words import counted, number
from rbfviz.rbf.training import Training
from rbfviz.recordings import Recording, record_run, telling_episode
from rbfviz.recordings.episode import Replay, replay
from rbfviz.recordings.stills import Axis, bins_picture, even_ticks, plot_picture
from rbfviz.recordings.toy import reward_text
from rbfviz.teaching.lesson.course import Course
from rbfviz.teaching.lesson.step import Screen, Step, ask, reveal, step_of

_POINTS_DRAWN, _BINS_DRAWN = 300, 6
_SHARES = even_ticks(0, 1)
_AMOUNTS = ("Little: ω below 0.33", "Some: ω from 0.33 to 0.66", "Much: ω above 0.66")


def epsilon_and_omega(course: Course) -> Step:
    training = course.training
    settings, chosen = training.parameters, telling_episode(training)
    played = replay(training, chosen)
    instance, episode, epsilon = training.validation[played.episode.instance], played.episode, played.epsilon
    capacity, smallest = instance.capacity, min(instance.sizes)

    means = [0.0, *(each.mean_reward for each in training.history)]
    ticks = even_ticks(min(means), max(means))
    curve = plot_picture(
        Axis("Running mean of the reward per bin", ticks),
        Axis("ε, as a share of a bin", _SHARES),
        line=[
            (mean, settings.epsilon_after(mean)) for mean in np.linspace(min(ticks), max(ticks), 80).tolist()
        ],
        marked=[(episode.mean_reward, episode.epsilon, f"after episode {chosen + 1}")],
    )
    omega = round(episode.omega, 2)
    most = omega * smallest
    size, answer = instance.written(instance.int_sizes.min()), number(most, 4)
    options = [number(each, 4) for each in sorted({most, (1 - omega) * smallest, omega * capacity, smallest})]
    equals = "=" if answer == number(most, 12) else "≈"
    drawn = "each bin's slack" if settings.draw == "bin" else "a slack for each subset"
    return step_of(
        Screen(
            f"On our data a bin need not be exactly full: it earns {settings.slack_reward:+g} if its room "
            f"is within a slack ε. That is a share of a bin. Here ε = {epsilon:.3f}, which is room up to "
            f"{number(round(epsilon, 3) * capacity)} of {instance.written(instance.int_capacity)}.",
            _rewarded_bins(played, instance, chosen),
        ),
        Screen(
            "Rewards set ε for the next episode: the better they have been, the less slack the agent gets. "
            f"After episode {chosen + 1} their running mean is {episode.mean_reward:.3f}, which gives "
            f"ε = {episode.epsilon:.2f} of a bin.",
            curve,
        ),
        ask(
            f"Every episode proposes its own ω = 1 − ε, this one {omega:g}. With it MBS′ draws {drawn} at "
            f"random, up to ω times the smallest size left. If that size is {size}, what is the most slack?",
            _smallest_alone(instance, 0.0),
        ),
        reveal(
            f"{omega:g} × {size} {equals} {answer}. So ε is the agent's slack, as a share of a bin. "
            "ω is the slack for MBS′, as a share of the smallest size.",
            _smallest_alone(instance, most / capacity),
        ),
        options=list(dict.fromkeys(options)),
        answer=answer,
    )


def _rewarded_bins(played: Replay, instance: Instance, chosen: int) -> Recording:
    """A few of the episode's bins in a row: the first stretch with the most different rewards."""
    bins, rewards, sizes = [], [], list[int]()
    for row, size in zip(played.rows, played.sizes.tolist(), strict=True):
        if row["outcome"] != OVERFLOW:
            sizes.append(size)
        if row["outcome"] != STILL_OPEN:
            bins.append(np.array(sizes))
            rewards.append(reward_text(row["reward"]) + (" overflow" if row["outcome"] == OVERFLOW else ""))
            sizes = []
    if not bins:
        bins, rewards = [np.array(sizes)], ["still open"]
    stretches = [slice(first, first + _BINS_DRAWN) for first in range(len(bins))]
    shown = max(stretches, key=lambda stretch: len(set(rewards[stretch])))
    caption = f"Bins of episode {chosen + 1}, and their rewards. Red band: ε"
    return bins_picture(caption, instance, bins[shown], played.epsilon, names=rewards[shown])


def _smallest_alone(instance: Instance, slack: float) -> Recording:
    caption = "The smallest item, in a bin" + (". Red band: the most slack" if slack else "")
    return bins_picture(caption, instance, [np.sort(instance.int_sizes)[:1]], slack)


def learning(course: Course) -> Step:
    training = course.training
    run = record_run(training, course.unseen())
    table = _panel(run, "table", tables=run.data["tables"])
    epsilons, yardstick = run.data["large"], run.data["yardstick"]
    alone = _panel(run, "epsilon", large=epsilons | {"lines": epsilons["lines"][:1]})
    first, (own, random) = training.parameters.max_epsilon, (each["values"][-1] for each in epsilons["lines"])
    options = ["It ends above 0.66", "It ends between 0.33 and 0.66", "It ends below 0.33"]
    random = round(random, 2)  # as it is written
    answer = options[0] if random > 0.66 else options[1] if random >= 0.33 else options[2]
    moral = (
        "So a falling ε is no proof of learning."
        if random < first - 0.1
        else "The blue dots are the agent's."
    )
    (empty, *_, final), (at_random,) = (each["values"] for each in yardstick["lines"])
    has_gained = round(final, 1) < round(min(empty, at_random), 1)
    verdict = "That is learning." if has_gained else "Here learning has not paid."
    early = min(range(len(run.steps)), key=lambda frame: abs(run.steps[frame]["episode"] - 10))
    episodes, thetas = len(training.history), [training.history[each].theta for each in (0, -1)]
    return step_of(
        Screen(
            f"A whole run on our data. The agent's table has rooms and sizes cut into {BANDS} bands, and a "
            f"colour for each value. This is after {counted(run.steps[early]['episode'], 'episode')}.",
            table,
            early,
        ),
        Screen(
            f"After {counted(episodes, 'episode')}. {_reading_of(training)} Press Play to watch it grow.",
            table,
            run.last,
        ),
        Screen(
            f"The chance θ of exploring starts at {thetas[0]:.2g}, when the table knows nothing, "
            f"and ends at {thetas[1]:.2g}.",
            _panel(run, "theta", small=run.data["small"]),
            run.last,
        ),
        ask(
            f"The slack ε goes from {first:.2f} to {own:.2f}. Is that learning? Take an agent that picks every item "
            "at random and learns nothing. What does its ε do?",
            alone,
            run.last,
        ),
        reveal(
            f"The random agent's ε (grey) ends at {random:.2f}. {moral}",
            _panel(run, "epsilon", large=epsilons),
            run.last,
        ),
        Screen(
            "The fair test holds ε still, and counts bins on new instances, above the bound that the total size "
            f"gives: {at_random:.1f}% at random, {empty:.1f}% with the empty table, {final:.1f}% with the final one. "
            + verdict,
            _panel(run, "yardstick", yardstick=yardstick),
            run.last,
        ),
        options=options,
        answer=answer,
    )


def _panel(run: Recording, name: str, **data: object) -> Recording:
    """One panel of the run, with only the data that it draws. The screen's text does the talking."""
    steps = [each | {"text": ""} for each in run.steps]
    return replace(run, data={"panel": name, "lastEpisode": run.data["lastEpisode"], **data}, steps=steps)


def _reading_of(training: Training) -> str:
    if training.q_table.max() <= 0:
        return "No choice has earned a value above 0."
    return "Blue choices have led to rewards, and red ones to overflows. A dot marks the best in a row."


def choosing_omega(course: Course) -> Step:
    training = course.training
    scores, omega = training.scores, training.omega
    proposals = [each.omega for each in training.history]
    episodes: dict[float, str] = {0: "0", len(proposals): f"{len(proposals):,}"}
    proposed = plot_picture(
        Axis("Episode", episodes),
        Axis("Proposed ω", _SHARES),
        [(int(each) + 1, proposals[each]) for each in evenly_spaced(len(proposals), _POINTS_DRAWN)],
    )
    nearest = int(np.abs(scores.omegas - omega).argmin())
    scored = plot_picture(
        Axis("Proposed ω", _SHARES),
        Axis("Bins for the examples", even_ticks(scores.bins.min(), scores.bins.max())),
        zip(scores.omegas.tolist(), scores.bins.tolist(), strict=True),
        zip(scores.omegas.tolist(), scores.smoothed.tolist(), strict=True),
        [(omega, float(scores.smoothed[nearest]), f"ω = {omega:g}")],
    )
    why = scores.why_best if omega == scores.best else "what the saved experiment holds"
    rule = (
        f"The run has proposed {counted(len(scores.omegas), 'different value')} of ω. "
        "MBS′ packs the examples with each, and the one that needs the fewest bins wins."
    )
    if len(scores.omegas) == 1:
        rule = "The run has proposed only one value of ω. Of several, the one that needs the fewest bins would win."
    if len(scores.tied) == len(scores.omegas) > 1:
        remark = "On these examples the amount of slack makes no difference. "
    elif np.array_equal(scores.smoothed, scores.bins):
        remark = ""
    else:
        remark = "The line averages neighbouring values, since a lone dip is luck. "
    outcome = (
        f"ω = {omega:g} is {why}. {remark}"
        "This one number is all that is kept. MBS′ with it is the paper's method, RBF."
    )
    figure = validation_figure(scores, omega)
    # A vote needs a winner: one that beat other proposals, and whose ties all lie in the same answer.
    has_winner = len(scores.tied) < len(scores.omegas) and len(set(map(_amount, scores.tied))) == 1
    if not has_winner or omega != scores.best:
        no_vote = "Here no amount of slack wins outright, so there is nothing to vote on."
        opening = rule if has_winner else f"{rule} {no_vote}"
        return step_of(Screen(opening, proposed), Screen(outcome, scored), figure=figure)
    return step_of(
        ask(f"{rule} How much slack will that be?", proposed),
        reveal(outcome, scored),
        options=_AMOUNTS,
        answer=_amount(omega),
        figure=figure,
    )


def _amount(omega: float) -> str:
    return _AMOUNTS[0] if omega < 0.33 else _AMOUNTS[1] if omega <= 0.66 else _AMOUNTS[2]
