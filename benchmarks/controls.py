"""The Experiments page's controls on the paper's four sets: does the agent do better than a lucky ω?"""

from benchmarks.measuring import print_table
from rbfviz import TrainingParameters
from rbfviz.policy import PolicyParameters
from rbfviz.studies.controls import controls
from rbfviz.studies.statistics import Difference, Verdict
from tests.shared import PAPER_FILES, with_optima

SEEDS = range(10)


def cell(difference: Difference) -> str:
    text = f"{100 * difference.mean:+.1f} ({100 * difference.low:+.1f} to {100 * difference.high:+.1f})"
    return text if difference.verdict == Verdict.UNCLEAR else f"**{text}**"


def main() -> None:
    contests = {
        name: controls(with_optima(*files)[0], TrainingParameters(), PolicyParameters(), SEEDS)
        for name, files in PAPER_FILES.items()
        if name != "Bin3data"  # its ten instances are all in the validation set
    }
    methods = contests["Bin1data"].differences
    rows = [[method, *(cell(each.differences[method]) for each in contests.values())] for method in methods]
    print_table(["Against the learned ω", *contests], rows)


if __name__ == "__main__":
    main()
