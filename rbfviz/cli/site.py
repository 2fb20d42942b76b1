"""`rbfviz site`: the lesson, the puzzles and the exercises as a site, or as a SCORM package."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from rbfviz.cli import lesson, reading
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
    lesson.add_choice(parser)
    about = "a new or empty folder, an earlier site, a .zip file, or a .html file that holds it all"
    parser.add_argument("--output", type=Path, required=True, metavar="FOLDER", help=about)
    parser.add_argument(
        "--scorm", action="store_true", help="write a SCORM 1.2 package, for Moodle and its like"
    )
    parser.add_argument("--seed", type=int, default=0, metavar="N", help="the same seed gives the same files")
    parser.set_defaults(run=site)


def site(arguments: Namespace) -> None:
    # Imported here, so that `--help` does not wait for Plotly.
    from rbfviz.teaching.lesson import Course
    from rbfviz.teaching.site.files import one_file, site_files
    from rbfviz.teaching.site.writing import write_folder, write_page, write_zip

    output, ending, scorm = arguments.output, arguments.output.suffix.lower(), arguments.scorm
    require_whole("seed", arguments.seed, 0, MAX_SEED)
    if scorm and ending != ".zip":
        raise InputError("a SCORM package is a zip file; give a name such as course.zip", file=str(output))
    lecture = lesson.chosen(arguments)

    def course() -> Course:
        return Course(own_dataset(arguments) if arguments.paths else None, arguments.seed)

    with naming_failures(output), progress_bar("Writing the site") as progress:
        if ending in (".html", ".htm") and not output.is_dir():
            files = write_page(output, lambda: one_file(course(), lecture, progress))
            advice = "It opens by double-click, and needs no other file and no network."
        elif ending == ".zip":
            files = write_zip(output, lambda: site_files(course(), scorm, progress, lecture))
            advice = "Unpack it and open index.html, or copy the folder to any web host."
        else:
            files = write_folder(output, lambda: site_files(course(), scorm, progress, lecture))
            advice = "Open index.html, or copy the folder to any web host."
    if scorm:
        advice = "Upload it as it is, as a SCORM package."
    megabytes = sum(map(len, files.values())) / 1e6
    print(f"Wrote {counted(len(files), 'file')} ({megabytes:.1f} MB) to {output}. {advice}")
    note(f"note: {WARNING}")


def own_dataset(arguments: Namespace) -> Dataset:
    """Named after its files, without the folders that they are in."""
    first, *others = (path.absolute().name for path in arguments.paths)
    name = f"{first} and {len(others)} more" if len(others) > 2 else listed([first, *others])
    return Dataset(reading.read_dataset(arguments), name)
