"""`rbfviz fetch` and `generate`."""

from argparse import Namespace

from rbfviz.cli.console import naming_failures, progress_bar, write_file
from rbfviz.sources import fetch as fetching
from rbfviz.sources import generate as generating
from rbfviz.sources.samples import write_samples
from rbfviz.sources.worst_cases import WORST_CASES, worst_cases

SAMPLES = "samples"  # not a family: it remakes the folder sample_data


def fetch(arguments: Namespace) -> None:
    with progress_bar("Fetching") as progress:
        folder = fetching.fetch(arguments.source, progress)
    print(f"{len(fetching.DIGESTS)} files, all with the right digest, are in {folder}")


def generate(arguments: Namespace) -> None:
    from rbfviz.formats import exports

    if arguments.family == SAMPLES:
        with naming_failures(arguments.output):
            write_samples(arguments.output)
        print(f"Wrote the samples to {arguments.output}")
        return
    if arguments.family in WORST_CASES:
        dataset = worst_cases(arguments.family, min(arguments.count, WORST_CASES[arguments.family].members))
    else:
        shape = generating.Shape(100, arguments.capacity, arguments.low, arguments.high)
        items = arguments.items if arguments.family in (generating.UNIFORM, "weibull") else None
        dataset = generating.generate(arguments.family, arguments.count, arguments.seed, shape, items)
    if arguments.output.suffix.lower() == ".zip":
        write_file(arguments.output, exports.instances_to_zip(dataset))
    else:
        for instance in dataset:
            write_file(arguments.output / f"{instance.name}.BPP", exports.instance_to_bpp(instance))
    print(f"Wrote {len(dataset):,} instances to {arguments.output}")
