"""The lecture's end: methods beyond the paper, each at work on a bin and then on the same unseen instances."""

from rbfviz.algorithms import ALGORITHMS
from rbfviz.problem.packing import Packing
from rbfviz.problem.words import counted, listed, number, shortened, summed
from rbfviz.recordings import Recording, record_prices, record_race
from rbfviz.recordings.race import first_difference
from rbfviz.recordings.search import record_search_of
from rbfviz.recordings.stills import Bar, bars_picture, bins_picture, signed
from rbfviz.sources.samples import sample
from rbfviz.studies.statistics import Verdict, paired_difference
from rbfviz.teaching.lesson.course import Course
from rbfviz.teaching.lesson.step import Screen, Step, ask, reveal, step_of

# In the lecture's order, each with what it had to learn from.
_METHODS = {
    "rbf": "trained on this data",
    "average-weight": "learns nothing",
    "pretrained": "trained on generated lists",
    "priced": "trained on generated lists",
}


def no_learning(course: Course) -> Step:
    strict, own, index = _parting(course, "average-weight")
    instance, race = own.instance, record_race({"MBS′": strict, "Average weight": own})
    kind = course.unseen().kind
    mean = instance.int_sizes[own.bin_of >= index].mean() / instance.scale
    side_by_side = bins_picture(
        f"Bin {index + 1} of one {kind} instance. The items left have mean size {number(mean, 3)}",
        instance,
        [instance.int_sizes[each.items[index]] for each in (strict, own)],
        names=["MBS′", "Average weight"],
    )
    options = ["It saves fewer bins than RBF", "No measurable difference", "It saves more bins than RBF"]
    verdict = _against(course, "average-weight", "rbf")
    too_few = (
        "There are too few instances to tell a difference from luck. " if verdict == Verdict.TOO_FEW else ""
    )
    return step_of(
        Screen(
            "Slack is a roundabout way to save small items. The rule “average weight” does it directly: a bin takes "
            "the fullest subset whose mean size is at least that of the items left, and is then topped up.",
            side_by_side,
        ),
        ask(
            f"The rule learns nothing at all. On this instance it needs {counted(own.bin_count, 'bin')}, and MBS′ "
            f"{strict.bin_count}. How will it do on all the {kind} instances?",
            race,
            race.last,
        ),
        reveal(
            f"{too_few}To show that its learning helps, a method has to beat such a rule too, and not only MBS′.",
            _savings(course, "average-weight"),
        ),
        options=options,
        answer={Verdict.MORE: options[0], Verdict.FEWER: options[2]}.get(verdict, options[1]),
    )


def slack_for_each_bin(course: Course) -> Step:
    strict, own, index = _parting(course, "pretrained")
    slack = own.instance.written(own.int_slacks[index]) if own.int_slacks is not None else "0"
    taken, by_mbs = _contents(own, index), _contents(strict, index)
    search = record_search_of(own, index, "what the table says")
    return step_of(
        Screen(
            "One ω serves all bins. “Pretrained” is a table that looks at the items left, and picks a slack for each "
            f"bin. For bin {index + 1} it picks {slack}, and takes {taken}. "
            f"MBS′ takes {'the same' if first_difference([strict, own]) is None else by_mbs}.",
            search,
            search.last,
        ),
        Screen(_standing(course, "pretrained"), _savings(course, "pretrained")),
    )


def prices(course: Course) -> Step:
    recording = record_prices(course.unseen().to_draw(course.saved("priced")))
    return step_of(
        Screen(
            "“Priced” has no table. A small network gives each size a price, and a bin takes the subset with the "
            "highest total. A size that is priced low is kept for later, so the slack follows from the prices.",
            recording,
            min(recording.frames_of("differ"), default=0),
        ),
        Screen(_standing(course, "priced"), _savings(course, "priced")),
    )


def other_data(course: Course) -> Step:
    spread = Course(sample("bin1"), course.seed)
    if course.dataset.digest == spread.dataset.digest:
        course = Course(seed=course.seed)
    shares = _shares(spread)
    best = max(shares.values())
    options = ["Under 0.5% of the bins", "0.5% to 2%", "Over 2%"]
    before = _percent_bars(course)
    return step_of(
        ask(
            f"Now other data, “{spread.dataset.name}”: many of its items are large, and leave a bin few choices. "
            "RBF trains again on it. How many bins will the best of these four methods save there?",
            bars_picture(before),
        ),
        reveal(
            f"The best saves {best:.2f}%. How much there is to learn depends on the data.",
            bars_picture(before | _percent_bars(spread)),
        ),
        options=options,
        answer=options[0] if best < 0.5 else options[1] if best <= 2 else options[2],
    )


def conclusion(course: Course) -> Step:
    totals = {name: int(course.saved(name).sum()) for name in _METHODS}
    most = max(totals.values())
    winners = [_label(name) for name in totals if totals[name] == most]
    outcome = (
        f"Here the most bins are saved by {listed(winners)}." if most > 0 else "Here no method saves a bin."
    )
    return step_of(
        Screen(
            "A fuller bin can be a worse one, because it uses up the small items. To know whether learning helps, "
            f"test on unseen instances, against a rule that learns nothing. {outcome}",
            _savings(course, "priced", stands_out=[name for name in totals if totals[name] == most > 0]),
        )
    )


def _label(algorithm: str) -> str:
    return ALGORITHMS[algorithm].label


def _against(course: Course, algorithm: str, rival: str) -> Verdict:
    return paired_difference(-course.saved(algorithm)[None], -course.saved(rival)[None]).verdict


def _parting(course: Course, algorithm: str) -> tuple[Packing, Packing, int]:
    """MBS′ and the algorithm on one unseen instance, and the first bin that they fill differently."""
    instance = course.unseen().to_draw(course.saved(algorithm))
    strict, own = course.pack(instance, "mbs-prime"), course.pack(instance, algorithm)
    return strict, own, first_difference([strict, own]) or 0


def _contents(packing: Packing, index: int) -> str:
    instance = packing.instance
    return summed([instance.written(size) for size in instance.int_sizes[packing.items[index]].tolist()], 4)


def _standing(course: Course, algorithm: str) -> str:
    """Against the method that did best of those shown before it."""
    earlier = list(_METHODS)[: list(_METHODS).index(algorithm)]
    rival = max(earlier, key=lambda name: course.saved(name).sum())
    own, theirs = _label(algorithm), f"{_label(rival)}, the best before it"
    return {
        Verdict.FEWER: f"{own} saves measurably more bins than {theirs}.",
        Verdict.MORE: f"{own} saves measurably fewer bins than {theirs}.",
        Verdict.UNCLEAR: f"There is no measurable difference between {own} and {theirs}.",
        Verdict.TIE: f"On every instance {own} ties with {theirs}.",
        Verdict.TOO_FEW: f"There are too few instances to tell {own} from {theirs}.",
    }[_against(course, algorithm, rival)]


def _savings(course: Course, last: str, stands_out: list[str] | None = None) -> Recording:
    """A bar for each method up to `last`, which stands out unless others are named."""
    names = list(_METHODS)[: list(_METHODS).index(last) + 1]
    totals = {name: int(course.saved(name).sum()) for name in names}
    marked = [last] if stands_out is None else stands_out
    bars = [
        Bar(_label(name), total, signed(total), _METHODS[name], name in marked)
        for name, total in totals.items()
    ]
    return bars_picture({course.savings_title(): bars})


def _shares(course: Course) -> dict[str, float]:
    """The bins that each method saves, in percent of those of MBS′."""
    whole = course.unseen().bins_without_slack().sum()
    return {name: float(100 * course.saved(name).sum() / whole) for name in _METHODS}


def _percent_bars(course: Course) -> dict[str, list[Bar]]:
    bars = [Bar(_label(name), share, signed(share, 2) + "%") for name, share in _shares(course).items()]
    return {
        f"Bins saved against MBS′, on {course.unseen().words} of “{shortened(course.dataset.name, 30)}”": bars
    }
