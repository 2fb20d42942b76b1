"""The commands and their flags."""

from argparse import ArgumentParser
from pathlib import Path

from rbfviz import __version__
from rbfviz.algorithms import ALGORITHMS, DEFAULT_TIME_LIMIT
from rbfviz.cli import data_commands, packing_commands, reading, serve, site, study_commands, worksheet
from rbfviz.formulas import DEFAULT_SCORE, DEFAULT_SLACK
from rbfviz.rbf.reinforced_mbs import DRAWS
from rbfviz.sources.generate import FAMILIES, UNIFORM
from rbfviz.sources.worst_cases import WORST_CASES


def build_parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="rbfviz", description="See, teach and test bin packing. With no command, starts the dashboard."
    )
    parser.add_argument("--version", action="version", version=f"rbfviz {__version__}")
    serve.add_flags(parser)
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")

    pack = commands.add_parser("pack", help="pack every instance with one algorithm")
    reading.add_flags(pack)
    pack.add_argument("--algorithm", default="ffd", choices=ALGORITHMS, metavar="NAME", help=_names("ffd"))
    _add_packing(pack)
    pack.add_argument("--output", type=Path, help="also write the packings to a .csv, .xlsx or .json file")
    pack.set_defaults(run=packing_commands.pack)

    train = commands.add_parser("train", help="learn ω, or the slack policy")
    reading.add_flags(train)
    train.add_argument("--agent", default="rbf", choices=["rbf", "policy"])
    _add_draw(train)
    train.add_argument("--episodes", type=int, metavar="N")
    _add_common(train)
    train.set_defaults(run=packing_commands.train)

    compare = commands.add_parser("compare", help="measure the algorithms against the optima")
    reading.add_flags(compare)
    compare.add_argument("--optima", type=Path, metavar="CSV", help="known optima; the rest are solved")
    compare.add_argument(
        "--algorithm", action="append", choices=packing_commands.HEURISTICS, metavar="NAME", help="repeatable"
    )
    _add_divisor(compare, "optimum")
    _add_packing(compare)
    compare.add_argument("--output", type=Path, help="also write the table to a .csv, .xlsx or .json file")
    compare.set_defaults(run=packing_commands.compare)

    reproduce = commands.add_parser("reproduce", help="recompute the paper's Tables 4 to 10 and Figure 2")
    reproduce.add_argument("paths", nargs="*", type=Path, metavar="PATH", help="default: the fetched sets")
    _add_divisor(reproduce, "bound")
    _add_draw(reproduce)
    reproduce.add_argument("--output", type=Path, metavar="FOLDER", help="write CSV, LaTeX and the figure")
    _add_common(reproduce)
    reproduce.set_defaults(run=study_commands.reproduce)

    worksheet.add_flags(commands.add_parser("worksheet", help="write worksheets, their key and Moodle XML"))
    site.add_flags(commands.add_parser("site", help="write the course as a site, or as a SCORM package"))

    fetch = commands.add_parser("fetch", help="download the public benchmark sets")
    fetch.add_argument("--source", help="a mirror's address, or a folder that holds the files")
    fetch.set_defaults(run=data_commands.fetch)

    generate = commands.add_parser("generate", help="write seeded instances in the BPP layout")
    generate.add_argument("family", choices=[*FAMILIES, UNIFORM, *WORST_CASES, data_commands.SAMPLES])
    generate.add_argument("--output", type=Path, required=True, help="a folder, or a .zip file")
    generate.add_argument("--count", type=int, default=20, help="instances (default 20)")
    generate.add_argument("--seed", type=int, default=0)
    for flag, default in (("--items", 100), ("--capacity", 100), ("--low", 10), ("--high", 70)):
        generate.add_argument(flag, type=int, default=default, help=f"for uniform (default {default})")
    generate.set_defaults(run=data_commands.generate)
    return parser


def _names(default: str) -> str:
    return f"{', '.join(ALGORITHMS)} (default {default})"


def _add_divisor(parser: ArgumentParser, default: str) -> None:
    about = f"what CR and Gap divide by; the paper used the bound ⌈total/C⌉ (default {default})"
    parser.add_argument("--divide-by", choices=["optimum", "bound"], default=default, help=about)


def _add_draw(parser: ArgumentParser) -> None:
    about = "when rbf draws its slack: for each bin, or for each subset tried (default bin)"
    parser.add_argument("--draw", choices=DRAWS, default="bin", help=about)


def _add_packing(parser: ArgumentParser) -> None:
    parser.add_argument("--omega", type=float, metavar="W", help="for rbf; without it, rbf trains first")
    _add_draw(parser)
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
    _add_common(parser)


def _add_common(parser: ArgumentParser) -> None:
    parser.add_argument("--seed", type=int, default=0, metavar="N")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="run on the Dask cluster at ADDRESS")
