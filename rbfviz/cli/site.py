"""`rbfviz site`: the lesson, the puzzles and the exercises as a site, or as a SCORM package."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from rbfviz.cli import reading
from rbfviz.cli.console import naming_failures, note, progress_bar
from rbfviz.problem.checks import require_whole
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.errors import InputError
from rbfviz.problem.limits import MAX_SEED
from rbfviz.problem.words import counted, listed
from rbfviz.teaching.site import WARNING


def add_flags(parser: ArgumentParser) -> None:
    parser.epilog = f"Without a PATH the lesson uses the sample. {WARNING}"
    reading.add_flags(parser, nargs="*")
    about = "a new or empty folder, an earlier site, or a .zip file"
    parser.add_argument("--output", type=Path, required=True, metavar="FOLDER", help=about)
    parser.add_argument(
        "--scorm", action="store_true", help="write a SCORM 1.2 package, for Moodle and its like"
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="the same seed gives the same files")
    parser.set_defaults(run=site)


def site(arguments: Namespace) -> None:
    # Imported here, so that `--help` does not wait for Plotly.
    from rbfviz.teaching.lesson import Course
    from rbfviz.teaching.site.files import Files, site_files
    from rbfviz.teaching.site.writing import write_folder, write_zip

    output, is_zip = arguments.output, arguments.output.suffix.lower() == ".zip"
    require_whole("seed", arguments.seed, 0, MAX_SEED)
    if arguments.scorm and not is_zip:
        raise InputError("a SCORM package is a zip file; give a name such as course.zip", file=str(output))

    def make() -> Files:
        course = Course(_own_dataset(arguments) if arguments.paths else None, arguments.seed)
        with progress_bar("Writing the site") as progress:
            return site_files(course, arguments.scorm, progress)

    with naming_failures(output):
        files = write_zip(output, make) if is_zip else write_folder(output, make)
    if arguments.scorm:
        advice = "Upload it as it is, as a SCORM package."
    else:
        advice = (
            f"{'Unpack it and open' if is_zip else 'Open'} index.html, or copy the folder to any web host."
        )
    megabytes = sum(map(len, files.values())) / 1e6
    print(f"Wrote {counted(len(files), 'file')} ({megabytes:.1f} MB) to {output}. {advice}")
    note(f"note: {WARNING}")


def _own_dataset(arguments: Namespace) -> Dataset:
    """Named after its files, without the folders that they are in."""
    first, *others = (path.absolute().name for path in arguments.paths)
    name = f"{first} and {len(others)} more" if len(others) > 2 else listed([first, *others])
    return Dataset(reading.read_dataset(arguments), name)
