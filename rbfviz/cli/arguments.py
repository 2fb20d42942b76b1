"""The commands and their flags."""

from argparse import ArgumentParser
from pathlib import Path

from rbfviz import __version__
from rbfviz.cli import (
    data_commands,
    examples,
    lesson,
    mark,
    packing_flags,
    serve,
    site,
    slack_map,
    slides,
    study_commands,
    worksheet,
)
from rbfviz.sources.generate import FAMILIES, UNIFORM
from rbfviz.sources.worst_cases import WORST_CASES


def build_parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="rbfviz", description="See, teach and test bin packing. With no command, starts the dashboard."
    )
    parser.add_argument("--version", action="version", version=f"rbfviz {__version__}")
    serve.add_flags(parser)
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")

    packing_flags.for_pack(commands.add_parser("pack", help="pack every instance with one algorithm"))
    packing_flags.for_train(commands.add_parser("train", help="learn ω, or the slack policy"))
    packing_flags.for_compare(
        commands.add_parser("compare", help="measure the algorithms against the optima")
    )

    slack_map.add_flags(commands.add_parser("map", help="map where one algorithm saves bins against another"))

    reproduce = commands.add_parser("reproduce", help="recompute the paper's Tables 4 to 10 and Figure 2")
    reproduce.add_argument("paths", nargs="*", type=Path, metavar="PATH", help="default: the fetched sets")
    packing_flags.add_divisor(reproduce, "bound")
    packing_flags.add_draw(reproduce)
    reproduce.add_argument("--output", type=Path, metavar="FOLDER", help="write CSV, LaTeX and the figure")
    packing_flags.add_common(reproduce)
    reproduce.set_defaults(run=study_commands.reproduce)

    worksheet.add_flags(commands.add_parser("worksheet", help="write worksheets, their key and Moodle XML"))
    lesson.add_flags(commands.add_parser("lesson", help="write a lesson file to start from"))
    site.add_flags(commands.add_parser("site", help="write the course as a site, or as a SCORM package"))
    slides.add_flags(commands.add_parser("slides", help="write the lesson as slides, to print as a PDF"))
    mark.add_flags(commands.add_parser("mark", help="score a class's hand-ins on the same fresh instances"))
    examples.add_flags(commands.add_parser("examples", help="copy the example algorithms and the notebooks"))

    fetch = commands.add_parser("fetch", help="download the public benchmark sets")
    fetch.add_argument("--source", help="a mirror's address, or a folder that holds the files")
    fetch.set_defaults(run=data_commands.fetch)

    generate = commands.add_parser("generate", help="write seeded instances in the BPP layout")
    generate.add_argument("family", choices=[*FAMILIES, UNIFORM, *WORST_CASES, data_commands.SAMPLES])
    generate.add_argument("--output", type=Path, required=True, help="a folder, or a .zip file")
    generate.add_argument("--count", type=int, default=20, help="instances (default 20)")
    generate.add_argument("--seed", type=int, default=0)
    generate.add_argument("--items", type=int, help="for uniform (default 100) and weibull (default 5,000)")
    for flag, default in (("--capacity", 100), ("--low", 10), ("--high", 70)):
        generate.add_argument(flag, type=int, default=default, help=f"for uniform (default {default})")
    generate.set_defaults(run=data_commands.generate)
    return parser
