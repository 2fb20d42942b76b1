"""The Experiments page's controls on the paper's sets: does the agent do better than a lucky ω?"""

import rbfviz
from benchmarks.measuring import data_file, print_table
from rbfviz.policy import PolicyParameters
from rbfviz.sources.samples import sample
from rbfviz.studies.contest import Contest
from rbfviz.studies.controls import LEARNED, PRETRAINING_PACKINGS, against_average_weight, controls
from rbfviz.studies.price_training import PACKINGS as PRICE_PACKINGS
from rbfviz.studies.statistics import Verdict
from tests.shared import PAPER_FILES, available

SEEDS = range(10)


def difference(contest: Contest, method: str) -> str:
    mean, low, high, verdict = contest.differences[method]
    if verdict == Verdict.TIE:
        return verdict.value
    text = f"{100 * mean:+.1f} ({100 * low:+.1f} to {100 * high:+.1f})"
    return f"**{text}**" if verdict in (Verdict.FEWER, Verdict.MORE) else text


def budget(contests: list[Contest], method: str) -> str:
    """The most that the method spent, on any set and with any seed."""
    return f"{max(trial.tuning_packings for each in contests for trial in each.trials[method]):,}"


def main() -> None:
    datasets = {
        name: rbfviz.load(*map(data_file, files))
        for name, files in PAPER_FILES.items()
        if name != "Bin3data" and available(files) == files  # its ten are all in the validation set
    } | {"The default sample": sample("slack")}
    agents = rbfviz.TrainingParameters(), PolicyParameters()
    contests = [controls(dataset, *agents, SEEDS) for dataset in datasets.values()]
    rows = [
        [method, budget(contests, method), *(difference(each, method) for each in contests)]
        for method in contests[0].differences
    ]
    print_table(["Against the learned ω", "Tuning packings, at most", *datasets], rows)
    print(f"\nChoosing the learned ω took at most {budget(contests, LEARNED)} packings.")
    print(
        f"The pretrained policy took {PRETRAINING_PACKINGS:,} beforehand, and the prices {PRICE_PACKINGS:,}."
    )
    for name, contest in zip(datasets, contests, strict=True):
        print(f"{name}: {against_average_weight(contest)}")


if __name__ == "__main__":
    main()
