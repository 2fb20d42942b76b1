"""The flags of `rbfviz pack`, `train` and `compare`. Other commands share some of them."""

from argparse import ArgumentParser, ArgumentTypeError
from pathlib import Path

from rbfviz.algorithms import ALGORITHMS, DEFAULT_TIME_LIMIT
from rbfviz.cli import packing_commands, reading
from rbfviz.formulas import DEFAULT_SCORE, DEFAULT_SLACK
from rbfviz.rbf.reinforced_mbs import DRAWS


def for_pack(parser: ArgumentParser) -> None:
    reading.add_flags(parser)
    parser.add_argument("--algorithm", default="ffd", type=_known, metavar="NAME", help=algorithm_help("ffd"))
    add_packing(parser)
    parser.add_argument("--output", type=Path, help="also write the packings to a .csv, .xlsx or .json file")
    parser.set_defaults(run=packing_commands.pack)


def for_train(parser: ArgumentParser) -> None:
    reading.add_flags(parser)
    parser.add_argument("--agent", default="rbf", choices=["rbf", "policy"])
    add_draw(parser)
    parser.add_argument("--episodes", type=int, metavar="N")
    add_common(parser)
    parser.set_defaults(run=packing_commands.train)


def for_compare(parser: ArgumentParser) -> None:
    reading.add_flags(parser)
    parser.add_argument("--optima", type=Path, metavar="CSV", help="known optima; the rest are solved")
    parser.add_argument(
        "--algorithm",
        action="append",
        type=_known,
        metavar="NAME",
        help="a name or FILE.py:NAME; repeatable (default: all of ours)",
    )
    add_divisor(parser, "optimum")
    add_packing(parser)
    parser.add_argument("--output", type=Path, help="also write the table to a .csv, .xlsx or .json file")
    parser.set_defaults(run=packing_commands.compare)


def _known(text: str) -> str:
    """So that a mistyped name is refused at once, before numba is loaded. No file is run here."""
    if ".py" not in text and text not in ALGORITHMS:
        raise ArgumentTypeError(f"there is no algorithm {text!r}; choose from {', '.join(ALGORITHMS)}")
    return text


def algorithm_help(default: str) -> str:
    return f"{', '.join(ALGORITHMS)}, or a function of your own as FILE.py:NAME (default {default})"


def add_divisor(parser: ArgumentParser, default: str) -> None:
    about = f"what CR and Gap divide by; the paper used the bound ⌈total/C⌉ (default {default})"
    parser.add_argument("--divide-by", choices=["optimum", "bound"], default=default, help=about)


def add_draw(parser: ArgumentParser) -> None:
    about = "when rbf draws its slack: for each bin, or for each subset tried (default bin)"
    parser.add_argument("--draw", choices=DRAWS, default="bin", help=about)


def add_packing(parser: ArgumentParser, omega_help: str = "for rbf; without it, rbf trains first") -> None:
    parser.add_argument("--omega", type=float, metavar="W", help=omega_help)
    add_draw(parser)
    parser.add_argument("--slack", metavar="FORMULA", help=f"for my-slack (default: {DEFAULT_SLACK})")
    parser.add_argument(
        "--score",
        metavar="FORMULA",
        help=f'for my-fit (default: {DEFAULT_SCORE}); with a leading minus, write --score="-room"',
    )
    parser.add_argument(
        "--my-policy", type=Path, metavar="FILE", help="for my-policy: your agent's policy JSON"
    )
    parser.add_argument(
        "--passes", type=int, default=1, metavar="N", help="packings to keep the best of (default 1)"
    )
    parser.add_argument(
        "--time-limit",
        type=float,
        default=DEFAULT_TIME_LIMIT,
        metavar="SECONDS",
        help=f"for each instance's optimum (default {DEFAULT_TIME_LIMIT:g})",
    )
    add_common(parser)


def add_common(parser: ArgumentParser) -> None:
    parser.add_argument("--seed", type=int, default=0, metavar="N")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on the Dask cluster at ADDRESS")
