"""The lecture's third part: the paper's three stages, on the course's dataset and its one training run."""

from dataclasses import replace

import numpy as np

from rbfviz.core.agent import BANDS, OVERFLOW, STILL_OPEN
from rbfviz.core.arrays import evenly_spaced
from rbfviz.figures.eigenvalues import eigenvalue_figure
from rbfviz.figures.omega import validation_figure
from rbfviz.problem.instance import Instance
from rbfviz.problem.words import counted, shortened
from rbfviz.rbf.training import Training
from rbfviz.recordings import Recording, record_run, telling_episode
from rbfviz.recordings.episode import Replay, replay
from rbfviz.recordings.stills import Axis, bins_picture, even_ticks, plot_picture
from rbfviz.recordings.toy import reward_text
from rbfviz.teaching.lesson.course import Course
from rbfviz.teaching.lesson.step import Screen, Step, ask, reveal, step_of

_ITEMS_DRAWN, _POINTS_DRAWN, _BINS_DRAWN = 24, 300, 6
_SHARES = even_ticks(0, 1)


def choosing_examples(course: Course) -> Step:
    dataset, selection = course.dataset, course.training.selection
    values, order = selection.eigenvalues, np.concatenate(selection.subsets)
    rank = {position: place for place, position in enumerate(order.tolist(), 1)}
    position = selection.chosen[0]
    instance, value = dataset[position], float(values[position])
    sizes = np.sort(instance.int_sizes)
    least, most, mean = (
        instance.as_text(sizes[0]),
        instance.as_text(sizes[-1]),
        instance.total / len(instance),
    )
    drawn = sizes[evenly_spaced(len(sizes), _ITEMS_DRAWN)]
    some = f"{len(drawn)} of the {len(sizes):,} items" if len(drawn) < len(sizes) else "The items"
    items = bins_picture(
        f"{some} of one instance, each in a bin",
        instance,
        drawn[:, None],
        levels={"mean": float(f"{mean:.4g}")},
    )

    def ranking(marked: list[int], text: str) -> Recording:
        return plot_picture(
            Axis("Instances, sorted by eigenvalue", {0: "", 1: "1", len(order): f"{len(order):,}"}),
            Axis("Eigenvalue", even_ticks(values.min(), values.max())),
            [
                (rank[each], float(values[each]))
                for each in order[evenly_spaced(len(order), _POINTS_DRAWN)].tolist()
            ],
            marked=[(rank[each], float(values[each]), text) for each in marked],
            cuts=[] if text else [rank[int(each[-1])] + 0.5 for each in selection.subsets[:-1]],
        )

    options = sorted(f"{(value + shift) % 1:.2f}" for shift in (0, 1 / 3, 2 / 3))
    worked = f"({mean:.4g} − {least}) / ({most} − {least}) = {value:.2f}."
    if least == most:
        worked = "All its sizes are equal, and the eigenvalue is then taken to be 0."
    if len(selection.chosen) == len(dataset):
        choice = (
            f"With only {counted(len(dataset), 'instance')}, nothing is left out: the agent trains on it all."
        )
    elif course.training.parameters.rule == "mapping":
        choice = (
            f"The sorted instances are cut into {counted(len(selection.subsets), 'group')}, and the last of each "
            "(blue) is chosen. The agent trains on these examples alone: the validation set."
        )
    else:
        choice = (
            "The paper takes the last of each group. This run has another rule, and trains on the blue ones."
        )
    return step_of(
        Screen(
            f"How much slack suits “{shortened(dataset.name)}”? An agent will learn that from a few of its lists, "
            "or instances. To choose them, each gets one number: where its mean lies between its smallest and "
            "its largest size.",
            items,
        ),
        ask(
            "That number is the eigenvalue, (mean − smallest) / (largest − smallest). It has nothing to do with "
            f"matrices. These sizes run from {least} to {most}, with mean {mean:.4g}. What is it here?",
            items,
        ),
        reveal(f"{worked} Each dot is one instance of the dataset.", ranking([position], "this one")),
        Screen(choice, ranking(selection.chosen, "")),
        options=options,
        answer=f"{value:.2f}",
        figure=eigenvalue_figure(dataset, selection, position),
    )


def epsilon_and_omega(course: Course) -> Step:
    training = course.training
    settings, number = training.parameters, telling_episode(training)
    played = replay(training, number)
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
        marked=[(episode.mean_reward, episode.epsilon, f"after episode {number + 1}")],
    )
    omega = round(episode.omega, 2)
    most = omega * smallest
    options = [f"{each:.4g}" for each in sorted({most, (1 - omega) * smallest, omega * capacity, smallest})]
    return step_of(
        Screen(
            f"Back to our data, where a bin need not be exactly full: it earns {settings.slack_reward:+g} if its room "
            f"is within a slack ε. That is a share of a bin. Here ε = {epsilon:.3f}, which is room up to "
            f"{round(epsilon, 3) * capacity:,g} of {capacity:,g}.",
            _rewarded_bins(played, instance, number),
        ),
        Screen(
            "Rewards set ε for the next episode: the better they have been, the less slack the agent gets. "
            f"After episode {number + 1} their running mean is {episode.mean_reward:.3f}, which gives "
            f"ε = {episode.epsilon:.2f} of a bin.",
            curve,
        ),
        ask(
            f"Every episode proposes its own ω = 1 − ε, this one {omega:g}. With it MBS′ draws each bin's slack at "
            f"random, up to ω times the smallest size left. If that size is {smallest:g}, what is the most slack?",
            _smallest_alone(instance, 0.0),
        ),
        reveal(
            f"{omega:g} × {smallest:g} = {most:.4g}. So ε is the agent's slack, as a share of a bin. "
            "ω is the slack for MBS′, as a share of the smallest size.",
            _smallest_alone(instance, most / capacity),
        ),
        options=list(dict.fromkeys(options)),
        answer=f"{most:.4g}",
    )


def _rewarded_bins(played: Replay, instance: Instance, number: int) -> Recording:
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
    caption = f"Bins of episode {number + 1}, and their rewards. Red band: ε"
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
    options = ["It stays above 0.66", "It falls to between 0.33 and 0.66", "It falls below 0.33"]
    answer = options[0] if random > 0.66 else options[1] if random >= 0.33 else options[2]
    moral = (
        "So a falling ε is no proof of learning."
        if random < first - 0.1
        else "The blue dots are the agent's."
    )
    (empty, *_, final), (at_random,) = (each["values"] for each in yardstick["lines"])
    verdict = "That is learning." if final < min(empty, at_random) else "Here learning has not paid."
    early = min(range(len(run.steps)), key=lambda frame: abs(run.steps[frame]["episode"] - 10))
    episodes, thetas = len(training.history), [training.history[each].theta for each in (0, -1)]
    return step_of(
        Screen(
            f"Now the whole run. The table is the toy's, but with rooms and sizes cut into {BANDS} bands, and a "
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
    return "Blue choices have led to full bins, and red ones to overflows. A dot marks the best in a row."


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
    options = ["Little: ω below 0.33", "Some: ω from 0.33 to 0.66", "Much: ω above 0.66"]
    why = scores.why_best if omega == scores.best else "what the saved experiment holds"
    return step_of(
        ask(
            f"The run has proposed {counted(len(scores.omegas), 'different value')} of ω. "
            "MBS′ packs the examples with each, and the one that needs the fewest bins wins. "
            "How much slack will that be?",
            proposed,
        ),
        reveal(
            f"ω = {omega:g} is {why}. The line averages neighbouring values, since a lone dip is luck. "
            "This one number is all that is kept. MBS′ with it is the paper's method, RBF.",
            scored,
        ),
        options=options,
        answer=options[0] if omega < 0.33 else options[1] if omega <= 0.66 else options[2],
        figure=validation_figure(scores, omega),
    )
