"""The `rbfviz` command. Results go to standard output; notes, progress and refusals to standard error."""

import os
import sys
from collections.abc import Sequence
from contextlib import nullcontext

from rbfviz.cli.arguments import build_parser
from rbfviz.cli.console import compiling_announced, spell_out_what_cannot_be_printed, with_wildcards_expanded
from rbfviz.cli.serve import serve
from rbfviz.formulas.mistakes import FormulaError
from rbfviz.problem.errors import InputError
from rbfviz.runtime.executor import on_cluster

REFUSED, INTERRUPTED = 2, 130


def main(argv: Sequence[str] | None = None) -> int:
    spell_out_what_cannot_be_printed()
    arguments = build_parser().parse_args(argv)
    if "paths" in arguments:
        arguments.paths = [each for path in arguments.paths for each in with_wildcards_expanded(path)]
    notice = nullcontext() if arguments.run is serve else compiling_announced()  # a page has its own
    try:
        with on_cluster(getattr(arguments, "scheduler", None)), notice:
            arguments.run(arguments)
        sys.stdout.flush()
    except InputError as error:
        print(f"rbfviz: {error}", file=sys.stderr)
        if isinstance(error, FormulaError):
            print(error.pointer, file=sys.stderr)
        return REFUSED
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:  # as in `rbfviz pack ... | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
