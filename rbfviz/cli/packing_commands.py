"""`rbfviz pack`, `train` and `compare`. pandas is imported only where needed, as it is slow to load."""

import json
from argparse import Namespace
from typing import TYPE_CHECKING, Any

from rbfviz.algorithms import ALGORITHMS, Algorithm, PackOptions, find_algorithms, named_algorithm
from rbfviz.cli.console import naming_failures, note, print_json, progress_bar, write_file
from rbfviz.cli.reading import read_dataset
from rbfviz.formats import read_optima
from rbfviz.own import AlgorithmError
from rbfviz.policy import Policy, train_policy
from rbfviz.policy.sharing import read_policy
from rbfviz.prices.packing import COARSENED
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.errors import InputError
from rbfviz.problem.packing import Packing
from rbfviz.problem.words import counted, listed
from rbfviz.rbf import training
from rbfviz.rbf.reward_trend import reward_trend
from rbfviz.recordings.episode_table import episode_rows
from rbfviz.scoring.batch import Run, count_bins, pack_all, trained_options
from rbfviz.scoring.comparison import optima_beside

if TYPE_CHECKING:
    import pandas as pd

HEURISTICS = [name for name, algorithm in ALGORITHMS.items() if algorithm.family != "exact"]


def pack(arguments: Namespace) -> None:
    algorithm, options = named_algorithm(arguments.algorithm), pack_options(arguments)
    dataset = read_dataset(arguments)
    options = trained_options(dataset, algorithm, options)
    if arguments.algorithm == "rbf" and arguments.omega is None:
        note(f"note: learned ω = {options.omega:g}")
    with progress_bar("Packing") as progress:
        packings = pack_all(dataset, algorithm, options, progress)
    if hits := sum(packing.work_limit_hit for packing in packings):
        note(f"note: a work limit cut the search for a bin short on {hits:,} of {len(packings):,} instances")
    _note_coarsening(arguments.algorithm, sum(packing.coarsened for packing in packings), len(packings))
    if doubtful := [packing for packing in packings if packing.caveat]:
        note(f"note: {doubtful[0].instance.name}{' and others' * (len(doubtful) > 1)}: {doubtful[0].caveat}")

    if arguments.output is not None:
        from rbfviz.formats import exports

        if arguments.output.suffix.lower() == ".json":
            write_file(arguments.output, exports.packings_to_json(packings))
        else:
            write_table(arguments, exports.packings_table(packings))
    if arguments.json:
        settings = {
            "omega": options.omega,
            "draw": options.draw,
            "passes": options.passes,
            "seed": options.seed,
        }
        settings |= options.formulas_of([arguments.algorithm])
        print_json({"algorithm": arguments.algorithm, **settings, "results": list(map(_described, packings))})
        return
    for packing in packings:
        verdict = "optimal" if packing.proven_optimal else f"lower bound {packing.lower_bound}"
        print(f"{packing.instance.name}: {counted(packing.bin_count, 'bin')} ({verdict})")
    if len(packings) == 1:
        print("\n".join(f"  {line}" for line in _bin_lines(packings[0])))
    else:
        print(f"{sum(packing.bin_count for packing in packings):,} bins in {len(packings):,} instances")


def train(arguments: Namespace) -> None:
    dataset = read_dataset(arguments)
    changes = {} if arguments.episodes is None else {"episodes": arguments.episodes}
    trained: Any
    if arguments.agent == "rbf":
        trained = training.train(dataset, arguments.seed, draw=arguments.draw, **changes)
        learned, headline = {"omega": trained.omega}, f"ω = {trained.omega:g}"
    else:
        trained = train_policy(dataset, arguments.seed, **changes)
        learned, headline = (
            {"policy": trained.policy.to_json()},
            "Trained the slack policy; --json prints it.",
        )
    names = [instance.name for instance in trained.validation]
    if arguments.json:
        episodes = episode_rows(trained.history, dataset)
        print_json(
            {**learned, "validation": names, "episodes": episodes, "q_table": trained.q_table.tolist()}
        )
        return
    print(f"{headline}\nValidation set: {', '.join(names)}\n{reward_trend(trained.history)}")


def compare(arguments: Namespace) -> None:
    from rbfviz.scoring.metrics import metrics_table, size_bounds

    algorithms = find_algorithms(map(named_algorithm, arguments.algorithm or _compared_by_default(arguments)))
    if any(each.family == "exact" for each in algorithms):
        raise InputError("every row is measured against the optimum already; leave out --algorithm optimal")
    options = pack_options(arguments)
    dataset = read_dataset(arguments)
    table: list[int | None] = [None] * len(dataset)
    if arguments.optima is not None:
        with naming_failures(arguments.optima):
            table = read_optima(arguments.optima.name, arguments.optima.read_bytes(), dataset)

    runs, failures, options = _run_each(dataset, algorithms, options)
    failed = InputError("\n".join(map(str, failures.values())))
    if not runs:
        raise failed
    names = [run.algorithm for run in runs]
    with progress_bar("Proving optima") as progress:
        optima, wrong = optima_beside(dataset, runs, options.time_limit, table, progress)
    for position in wrong:
        note(f"note: the table's optimum for {dataset[position].name}, {table[position]}, is impossible")

    metrics = metrics_table(runs, optima, size_bounds(dataset) if arguments.divide_by == "bound" else None)
    if arguments.output is not None:
        write_table(arguments, metrics)
    if arguments.json:
        rows = json.loads(metrics.to_json(orient="records"))
        print_json(
            {
                "omega": options.omega,
                "draw": options.draw,
                "passes": options.passes,
                **options.formulas_of(names),
                "divide_by": arguments.divide_by,
                "optima": {"lower": optima.lower.tolist(), "upper": optima.upper.tolist()},
                "metrics": dict(zip(names, rows, strict=True)),
                "failures": {name: str(error) for name, error in failures.items()},
            }
        )
    else:
        rounded = metrics.round({"CR": 4, "Gap %": 2, "RT %": 2, "IMP %": 1, "Time (ms)": 1})
        print(rounded.to_string(index=False, na_rep="-"))
        omega = "" if options.omega is None else f"ω = {options.omega:g}, draw = {options.draw}, "
        print(f"\n{optima.summary()} CR and Gap divide by the {arguments.divide_by}.")
        print(
            f"{omega}passes = {options.passes}, seed = {options.seed}. IMP is RBF's improvement on the row."
        )
        for option, formula in options.formulas_of(names).items():
            print(f"{option} = {formula}")
    if failures:
        raise failed


def _run_each(
    dataset: Dataset, algorithms: list[Algorithm], options: PackOptions
) -> tuple[list[Run], dict[str, AlgorithmError], PackOptions]:
    """Code that fails costs only its own run. The options come back with whatever was learned."""
    runs, failures = [], {}
    with progress_bar("Packing") as progress:
        for done, algorithm in enumerate(algorithms, 1):
            options = trained_options(dataset, algorithm, options)
            try:
                runs.append(count_bins(dataset, algorithm, options))
            except AlgorithmError as error:
                failures[algorithm.name] = error
            progress(done, len(algorithms))
    for run in runs:
        _note_coarsening(run.algorithm, run.coarsened, len(dataset))
    return runs, failures, options


def _note_coarsening(algorithm: str, coarsened: int, instances: int) -> None:
    if coarsened:
        note(f"note: on {coarsened:,} of {counted(instances, 'instance')}, {algorithm} {COARSENED}")


def _given_formulas(arguments: Namespace) -> dict[str, Any]:
    return {option: text for option in ("slack", "score") if (text := getattr(arguments, option)) is not None}


def _compared_by_default(arguments: Namespace) -> list[str]:
    """A rule of one's own joins once its formula or its file is given."""
    given = {option for option in ("slack", "score", "my_policy") if getattr(arguments, option) is not None}
    return [
        name
        for name in HEURISTICS
        if ALGORITHMS[name].family != "formula" or given & set(ALGORITHMS[name].uses)
    ]


def pack_options(arguments: Namespace, endings: tuple[str, ...] = (".csv", ".xlsx", ".json")) -> PackOptions:
    if arguments.output is not None and arguments.output.suffix.lower() not in endings:
        raise InputError(f"--output must end in {listed(endings, 'or')}", file=str(arguments.output))
    return PackOptions(
        arguments.omega,
        arguments.seed,
        arguments.passes,
        arguments.time_limit,
        draw=arguments.draw,
        my_policy=_my_policy(arguments),
        **_given_formulas(arguments),
    )


def _my_policy(arguments: Namespace) -> Policy:
    if arguments.my_policy is None:
        named = [arguments.algorithm] if isinstance(arguments.algorithm, str) else arguments.algorithm or []
        if "my-policy" in named:
            note("note: without --my-policy FILE, my-policy allows no slack, and so is mbs-prime")
        return Policy.constant()
    with naming_failures(arguments.my_policy):
        return read_policy(arguments.my_policy.name, arguments.my_policy.read_bytes())


def _bin_lines(packing: Packing) -> list[str]:
    """Each bin's sizes, with the labels where the file has them."""
    instance, labels = packing.instance, packing.instance.labels
    sizes = list(
        map(str, instance.sizes) if instance.is_decimal else map(instance.as_text, instance.int_sizes)
    )
    if labels is not None:  # a line break or an escape code in a label must not reach the terminal
        shown = ("".join(each if each.isprintable() else " " for each in label) for label in labels)
        sizes = [f"{size} ({label})" if label else size for size, label in zip(sizes, shown, strict=True)]
    return [(" " if labels is None else ", ").join(sizes[item] for item in items) for items in packing.items]


def _described(packing: Packing) -> dict[str, Any]:
    instance = packing.instance
    described = {
        "name": instance.name,
        "capacity": instance.capacity,
        "bins": packing.bins,
        "lower_bound": packing.lower_bound,
        "items": packing.items,
        "work_limit_hit": packing.work_limit_hit,
        "coarsened": packing.coarsened,
    }
    if instance.labels is not None:
        described["labels"] = [[instance.labels[item] for item in items] for items in packing.items]
    return described | ({"proof": packing.proof} if packing.proof else {})


def write_table(arguments: Namespace, table: "pd.DataFrame") -> None:
    from rbfviz.formats import exports

    writers: dict[str, Any] = {
        ".csv": exports.table_to_csv,
        ".xlsx": exports.table_to_excel,
        ".json": exports.table_to_json,
    }
    write_file(arguments.output, writers[arguments.output.suffix.lower()](table))
