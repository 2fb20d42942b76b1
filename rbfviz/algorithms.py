"""The registry. An algorithm added here appears in the command line, the pages and the tests."""

import re
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

from rbfviz import formulas, own
from rbfviz.core import fits
from rbfviz.core.best_fit import best_fit, best_fit_decreasing
from rbfviz.policy import Policy, pack_by_policy, pretrained_policy, train_policy
from rbfviz.policy.actions import SET_PASSES
from rbfviz.prices import pack_by_average_weight, pack_by_prices
from rbfviz.problem.checks import require_range, require_whole
from rbfviz.problem.errors import InputError
from rbfviz.problem.instance import Instance
from rbfviz.problem.limits import MAX_PASSES, MAX_SEED
from rbfviz.problem.packing import Packing
from rbfviz.rbf.baselines import FitKernel, pack_by_fit
from rbfviz.rbf.reinforced_mbs import DRAWS, pack_by_slack
from rbfviz.rbf.training import train
from rbfviz.solver import solve

DEFAULT_TIME_LIMIT = 20.0
MAX_TIME_LIMIT = 86_400


@dataclass(frozen=True)
class PackOptions:
    """Everything an algorithm may need beside the instance. Each uses what concerns it."""

    omega: float | None = None
    seed: int = 0
    passes: int = 1
    time_limit: float = DEFAULT_TIME_LIMIT
    policy: Policy | None = None
    draw: str = "bin"
    slack: str = formulas.DEFAULT_SLACK
    score: str = formulas.DEFAULT_SCORE
    my_policy: Policy = Policy.constant()

    def __post_init__(self) -> None:
        if self.omega is not None:
            require_range("omega", self.omega, 0, 1)
        require_whole("seed", self.seed, 0, MAX_SEED)
        require_whole("passes", self.passes, 1, MAX_PASSES)
        require_range("the time limit", self.time_limit, 0, MAX_TIME_LIMIT)
        if not isinstance(self.draw, str) or self.draw not in DRAWS:
            raise InputError(f"draw is {self.draw!r}; choose from {', '.join(DRAWS)}")
        formulas.parse_slack(self.slack)
        formulas.parse_score(self.score)

    def formulas_of(self, algorithms: Iterable[str]) -> dict[str, str]:
        """The formulas that these algorithms use, by the option's name."""
        used = {option for name in algorithms if name in ALGORITHMS for option in ALGORITHMS[name].uses}
        return {option: getattr(self, option) for option in ("slack", "score") if option in used}

    def key_for(self, algorithm: "AlgorithmLike") -> Hashable:
        """All that the algorithm's packings depend on here, so that whoever agrees on it can share them."""
        found = find_algorithm(algorithm)
        if isinstance(found.code, own.CodeFile):
            return found.name, found.code.version(), self.seed
        ignores_seed = {
            "pretrained": self.passes <= SET_PASSES,
            "my-policy": self.passes <= SET_PASSES,
            "my-slack": not formulas.parse_slack(self.slack).is_random,
            "my-fit": not formulas.parse_score(self.score).is_random,
        }.get(found.name)
        used = (option for option in found.uses if not (option == "seed" and ignores_seed))
        return found.code or found.name, *(getattr(self, option) for option in used)


@dataclass(frozen=True)
class Algorithm:
    name: str
    label: str
    rule: str
    family: Literal["fit", "slack", "learned", "knapsack", "formula", "exact", "own"]
    run: Callable[[Instance, PackOptions], Packing]
    uses: tuple[str, ...] = ()  # the options that its packing depends on
    code: own.Code | None = None  # of an algorithm of one's own

    @contextmanager
    def started(self) -> Iterator["Algorithm"]:
        """The same algorithm, for many runs in a row: a file's code then gets one process, not one a run."""
        if not isinstance(self.code, own.CodeFile):
            yield self
            return
        with own.packer(self.name, self.code) as run:
            yield replace(self, run=lambda instance, options: run(instance, options.seed), code=run)


AlgorithmLike = str | Callable[..., Any] | Algorithm


def _fit(name: str, label: str, rule: str, fit: FitKernel, online: bool = False) -> Algorithm:
    return Algorithm(name, label, rule, "fit", lambda instance, _: pack_by_fit(instance, name, fit, online))


def _worst(rule: int) -> FitKernel:
    return lambda sizes, capacity: fits.worst_fit(sizes, capacity, rule)


def _mbs(instance: Instance, _: PackOptions) -> Packing:
    return pack_by_slack(instance, "mbs", largest_first=False)


def _mbs_prime(instance: Instance, _: PackOptions) -> Packing:
    return pack_by_slack(instance, "mbs-prime")


def _rbf(instance: Instance, options: PackOptions) -> Packing:
    omega = (
        train([instance], options.seed, draw=options.draw).omega if options.omega is None else options.omega
    )
    return pack_by_slack(instance, "rbf", 0.0, omega, options.seed, options.passes, draw=options.draw)


def _policy(instance: Instance, options: PackOptions) -> Packing:
    policy = options.policy or train_policy([instance], options.seed).policy
    return pack_by_policy(instance, policy, options.seed, options.passes)


def _pretrained(instance: Instance, options: PackOptions) -> Packing:
    return _by_table("pretrained", pretrained_policy(), instance, options)


def _my_policy(instance: Instance, options: PackOptions) -> Packing:
    return _by_table("my-policy", options.my_policy, instance, options)


def _by_table(name: str, policy: Policy, instance: Instance, options: PackOptions) -> Packing:
    packing = pack_by_policy(instance, policy, options.seed, options.passes)
    packing.algorithm = name
    return packing


def _my_slack(instance: Instance, options: PackOptions) -> Packing:
    return formulas.pack_by_slack_formula(instance, options.slack, options.seed, options.passes)


def _my_fit(instance: Instance, options: PackOptions) -> Packing:
    return formulas.pack_by_score(instance, options.score, options.seed)


def _optimal(instance: Instance, options: PackOptions) -> Packing:
    return solve(instance, options.time_limit, options.seed)


_SEEDED = ("seed", "passes")
ALGORITHMS = {
    algorithm.name: algorithm
    for algorithm in (
        _fit("nf", "NF", "Next fit, in file order", fits.next_fit, online=True),
        _fit("ff", "FF", "First fit, in file order", fits.first_fit, online=True),
        _fit("bf", "BF", "Best fit, in file order", best_fit, online=True),
        _fit("wf", "WF", "Worst fit, in file order", _worst(fits.EMPTIEST), online=True),
        _fit("nfd", "NFD", "Next fit decreasing, largest item first", fits.next_fit),
        _fit("ffd", "FFD", "First fit decreasing, largest item first", fits.first_fit),
        _fit("bfd", "BFD", "Best fit decreasing, largest item first", best_fit_decreasing),
        _fit("wfd", "WFD", "Worst fit decreasing, largest item first", _worst(fits.EMPTIEST)),
        _fit(
            "awfd",
            "AWFD",
            "Almost worst fit decreasing, into the second-emptiest of the bins that fit",
            _worst(fits.SECOND_THAT_FITS),
        ),
        _fit(
            "awfd-paper",
            "AWFD (paper)",
            "Almost worst fit decreasing, into the second-emptiest bin or a new one",
            _worst(fits.SECOND_OF_ALL),
        ),
        Algorithm(
            "mbs",
            "MBS",
            "Minimum bin slack, where each bin takes the subset that leaves the least room",
            "slack",
            _mbs,
        ),
        Algorithm(
            "mbs-prime",
            "MBS′",
            "Minimum bin slack, with the largest item always in the bin",
            "slack",
            _mbs_prime,
        ),
        Algorithm(
            "rbf",
            "RBF",
            "The Reinforced Bin Packing Framework, which is MBS′ with a random slack, scaled by ω",
            "learned",
            _rbf,
            ("omega", "draw", *_SEEDED),
        ),
        Algorithm(
            "policy",
            "Policy",
            "MBS′ with each bin's slack chosen by an agent that trains on this data",
            "learned",
            _policy,
            ("policy", *_SEEDED),
        ),
        Algorithm(
            "pretrained",
            "Pretrained",
            "MBS′ with each bin's slack read from a table that was trained on generated instances",
            "learned",
            _pretrained,
            _SEEDED,
        ),
        Algorithm(
            "average-weight",
            "Average weight",
            "Each bin takes the largest item, and the fullest subset whose mean size is no less than that of the "
            "items left. It learns nothing",
            "knapsack",
            lambda instance, _: pack_by_average_weight(instance),
        ),
        Algorithm(
            "priced",
            "Priced",
            "Each bin takes the largest item, and the subset of greatest price. A small network, trained on "
            "generated instances, prices the sizes",
            "knapsack",
            lambda instance, _: pack_by_prices(instance),
        ),
        Algorithm(
            "my-slack",
            "My slack",
            "MBS′ with each bin's slack from your formula",
            "formula",
            _my_slack,
            ("slack", *_SEEDED),
        ),
        Algorithm(
            "my-fit",
            "My fit",
            "Each item, in file order, goes to the bin that your formula scores highest",
            "formula",
            _my_fit,
            ("score", "seed"),
        ),
        Algorithm(
            "my-policy",
            "My policy",
            "MBS′ with each bin's slack read from your own agent's table",
            "formula",
            _my_policy,
            ("my_policy", *_SEEDED),
        ),
        Algorithm(
            "optimal",
            "Optimal",
            "The fewest bins found in the time limit",
            "exact",
            _optimal,
            ("time_limit", "seed"),
        ),
    )
}


def find_algorithm(name: AlgorithmLike) -> Algorithm:
    """It also takes a function. A text names one of ours and never a file, so a link's text is safe here."""
    if isinstance(name, Algorithm):
        return name
    if callable(name):
        called = getattr(name, "__name__", type(name).__name__).strip("<>")
        return _own(f"{called}()" if called in ALGORITHMS else called, name)
    if not isinstance(name, str) or name not in ALGORITHMS:
        raise InputError(f"there is no algorithm {name!r}; choose from {', '.join(ALGORITHMS)}")
    return ALGORITHMS[name]


def find_algorithms(algorithms: Iterable[AlgorithmLike]) -> list[Algorithm]:
    """Each one once. Different functions of the same name are numbered."""
    found: dict[str, Algorithm] = {}
    for algorithm in map(find_algorithm, algorithms):
        name, count = algorithm.name, 1
        while name in found and found[name].code != algorithm.code:
            count += 1
            name = f"{algorithm.name} ({count})"
        found[name] = _own(name, algorithm.code) if count > 1 and algorithm.code else algorithm
    return list(found.values())


def named_algorithm(text: str) -> Algorithm:
    """A command line's NAME or FILE.py:NAME. Give it no text but that of whoever started the program."""
    if not re.search(r"\.py(:|$)", text):
        return find_algorithm(text)
    algorithm = file_algorithm(text)
    if isinstance(algorithm.code, own.CodeFile) and not algorithm.code.path.is_file():
        raise InputError("there is no such file", file=str(algorithm.code.path))
    return algorithm


def file_algorithm(text: str, unattended: bool = False) -> Algorithm:
    """FILE.py:NAME, or FILE.py for its `pack` or `priority`. The file is not read until it is to pack."""
    file, function = text.rsplit(":", 1) if re.search(r"\.py:[^/\\]*$", text) else (text, "")
    path = Path(file).expanduser().absolute()
    name = f"{path.name}:{function}" if function else path.name
    # The name goes into links, where commas part the algorithms, and into Markdown.
    return _own(re.sub(r"[^\w.: -]", "-", name), own.CodeFile(path, function, unattended))


def _own(name: str, code: own.Code) -> Algorithm:
    def run(instance: Instance, options: PackOptions) -> Packing:
        with own.packer(name, code) as pack_one:
            return pack_one(instance, options.seed)

    return Algorithm(name, name, "A Python function of your own", "own", run, ("seed",), code)


def label_of(packing: Packing | str) -> str:
    """Of a packing, or of an algorithm's name. The solver's is called optimal only once that is proven."""
    if isinstance(packing, str):
        return ALGORITHMS[packing].label if packing in ALGORITHMS else packing
    is_unproven = packing.algorithm == "optimal" and not packing.proven_optimal
    return "Best found" if is_unproven else label_of(packing.algorithm)


_DEFAULTS = PackOptions()


def pack(instance: Instance, algorithm: AlgorithmLike = "ffd", **options: Any) -> Packing:
    """Pack one instance. The options are the fields of `PackOptions`, such as `seed` and `passes`.

    `rbf` without `omega`, and `policy` without `policy`, first train on this one instance.

    >>> example = Instance([12, 11, 10, 6, 6, 5, 4, 4], 20)
    >>> pack(example, "mbs-prime").bins
    [[12, 4, 4], [11, 6], [10, 6], [5]]
    >>> pack(example, "ffd").bins
    [[12, 6], [11, 6], [10, 5, 4], [4]]

    The algorithm may be a function of your own, as `docs/own_algorithm.md` describes. This is best fit:

    >>> pack(example, lambda item, bins: item - bins).bins
    [[12, 6], [11, 6], [10, 5, 4], [4]]
    """
    if not isinstance(instance, Instance):
        raise InputError(f"pack takes one Instance, not {type(instance).__name__}; try dataset[0]")
    return find_algorithm(algorithm).run(instance, PackOptions(**options) if options else _DEFAULTS)
