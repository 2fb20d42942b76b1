"""The site's files and where they are written. tests/browser/test_site.py opens them."""

import json
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest

from rbfviz.cli import main
from rbfviz.problem.errors import InputError
from rbfviz.teaching.lesson import LECTURE, Course, read_lecture
from rbfviz.teaching.practice import EXERCISES, exercise
from rbfviz.teaching.site import content
from rbfviz.teaching.site.files import INVENTORY, one_file, site_files
from rbfviz.teaching.site.writing import write_folder, write_zip, zipped
from tests.shared import ROOT


@pytest.fixture
def short_course(monkeypatch):
    """One step, one exercise and two variants."""
    lecture = read_lecture("# Bin packing\n## [The problem](step:problem)")
    monkeypatch.setattr("rbfviz.teaching.site.files.LECTURE", lecture.topics)
    monkeypatch.setattr("rbfviz.teaching.lesson.plan", lambda name: lecture)
    monkeypatch.setattr(content, "SURPRISES", {})
    monkeypatch.setattr(content, "EXERCISES", {"ff": EXERCISES["ff"]})
    monkeypatch.setattr(content, "VARIANTS", 2)


def files_in(folder):
    found = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in found}


def data_of(files, kind, name):
    [script] = [text for path, text in files.items() if path.rpartition("-")[0] == f"data/{kind}-{name}"]
    return json.loads(script.partition(b" = ")[2].rstrip(b";\n"))


@pytest.mark.slow
def test_another_process_and_folder_give_the_same_bytes_within_the_size_limits(tmp_path):
    for folder in ("here", "elsewhere"):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "mine.json").write_bytes(
            (ROOT / "sample_data/generated_slack.json").read_bytes()
        )

    def flags(folder):
        paths = [str(tmp_path / folder / "mine.json"), "--output", str(tmp_path / f"{folder}.zip")]
        return ["site", "--scorm", "--seed", "7", *paths]

    assert main(flags("here")) == 0
    other = os.environ | {"PYTHONHASHSEED": "1", "TZ": "Asia/Tokyo", "RBFVIZ_CACHE": str(tmp_path / "cache")}
    subprocess.run([sys.executable, "-m", "rbfviz", *flags("elsewhere")], cwd=ROOT, env=other, check=True)
    assert (tmp_path / "here.zip").read_bytes() == (tmp_path / "elsewhere.zip").read_bytes()

    with zipfile.ZipFile(tmp_path / "here.zip") as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    assert len(files["index.html"]) < 300_000 and sum(map(len, files.values())) < 10_000_000
    assert b"mine.json (100 instances), with seed 7" in files["index.html"]
    assert all(data_of(files, "lesson", name)["screens"] for name in LECTURE)
    for name in EXERCISES:
        assert data_of(files, "exercise", name) == [
            json.loads(exercise(name, 7, n).json) for n in range(1, 21)
        ]
    puzzles = [each["puzzle"] for each in data_of(files, "puzzle", "fresh")]
    assert len({each["id"] for each in puzzles}) == 20 and all(each["proven"] for each in puzzles)


def about(page):
    return json.loads(re.search(rb'id="data">(.*?)</script>', page)[1])


def test_an_added_step_or_exercise_appears(short_course, monkeypatch):
    monkeypatch.setattr("rbfviz.teaching.site.files.LECTURE", {"encore": LECTURE["fit"]})
    for exercises in (EXERCISES, content.EXERCISES):
        monkeypatch.setitem(exercises, "extra", EXERCISES["bound"])
    files = site_files(Course())
    assert data_of(files, "lesson", "encore")["options"] and len(data_of(files, "exercise", "extra")) == 2


OWN = (
    "# Vans & <lorries>\n## Ask\nHow many?\n- [ ] 2\n- [x] 3\n::: notes\nFor my eyes\n:::\n## [Fit](step:fit)"
)


def test_a_lesson_of_one_s_own_is_the_same_in_a_package_and_in_one_file(short_course, tmp_path):
    (tmp_path / "mine.md").write_text(OWN)
    for flags in ("--output a.html", "--output a.html", "--scorm --output a.zip"):
        *flags, name = flags.split()
        assert main(["site", "--lesson", str(tmp_path / "mine.md"), *flags, str(tmp_path / name)]) == 0
    with zipfile.ZipFile(tmp_path / "a.zip") as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    page = (tmp_path / "a.html").read_bytes()
    parts = about(page)["parts"]
    assert [part["title"] for part in parts if part["kind"] == "lesson"] == ["Ask", "Fit"]
    assert all(part["content"] == data_of(files, part["kind"], part["name"]) for part in parts)
    assert parts[0]["content"]["answer"] == 1 and b"For my eyes" not in page
    assert ElementTree.fromstring(files["imsmanifest.xml"]).findtext(".//{*}title") == "Vans & <lorries>"
    assert about(page)["id"] != about(one_file(Course()))["id"]


def test_a_guess_follows_its_question_into_the_next_edition_and_no_other():
    def mark(text):
        return content.parts(Course(), read_lecture(text))[0].mark

    assert mark(OWN) == mark(OWN.replace("## Ask", "## Quiz")) != mark(OWN.replace("How many", "How few"))


@pytest.mark.parametrize("is_the_working_folder", [False, True])
def test_an_export_that_is_cut_short_leaves_the_old_site(
    short_course, tmp_path, monkeypatch, is_the_working_folder
):
    folder, write = tmp_path / "site", Path.write_bytes
    old, new = write_folder(folder, lambda: site_files(Course())), site_files(Course(seed=1))

    def run_out_of_room(path, data):
        write(path, data[:10] if path.name == "index.html" else data)
        if path.name == "index.html":
            raise OSError("no room")

    if is_the_working_folder:
        monkeypatch.chdir(folder)
    with monkeypatch.context() as patch, pytest.raises(OSError, match="no room"):
        patch.setattr(Path, "write_bytes", run_out_of_room)
        write_folder(folder, lambda: new)
    assert old.items() <= files_in(folder).items() and [*tmp_path.iterdir()] == [folder]
    write_folder(folder, lambda: new)
    assert files_in(Path.cwd() if is_the_working_folder else folder) == new


def test_the_scorm_manifest_lists_every_file_and_starts_the_page(short_course):
    files = site_files(Course(), scorm=True)
    manifest = ElementTree.fromstring(files["imsmanifest.xml"])
    resource = manifest.find("{*}resources/{*}resource")
    assert manifest.findtext("{*}metadata/{*}schemaversion") == "1.2"
    assert manifest.find(".//{*}item").get("identifierref") == resource.get("identifier")
    assert resource.get("{http://www.adlnet.org/xsd/adlcp_rootv1p2}scormtype") == "sco"
    assert resource.get("href") == "index.html"
    assert {each.get("href") for each in resource} == files.keys() - {"imsmanifest.xml"}
    assert "imsmanifest.xml" not in site_files(Course())


def test_browsers_find_the_progress_that_they_kept_for_an_earlier_site(short_course):
    assert b'"id":"0a3fa8493cf6"' in site_files(Course())["index.html"]
    assert b'"id":"0a3fa8493cf6"' not in site_files(Course(seed=1))["index.html"]


def test_the_command_warns_of_the_answers_and_replaces_an_earlier_site(short_course, tmp_path, capsys):
    assert main(["site", "--output", str(tmp_path / "new/site")]) == 0
    out, notes = capsys.readouterr()
    assert "Open index.html" in out and "contains every answer" in notes
    first = files_in(tmp_path / "new/site")

    (tmp_path / "new/site/.DS_Store").write_bytes(b"view")
    assert main(["site", "--seed", "1", "--output", str(tmp_path / "new/site")]) == 0
    assert files_in(tmp_path / "new/site") == site_files(Course(seed=1)) | {".DS_Store": b"view"}
    assert data_of(first, "exercise", "ff") != data_of(files_in(tmp_path / "new/site"), "exercise", "ff")


@pytest.mark.parametrize("has_a_site", [False, True])
@pytest.mark.parametrize(
    "name", ["notes.txt", "index.html", "data/marks.csv", "week 1/slides.pdf", INVENTORY]
)
def test_a_folder_with_other_files_is_refused_and_left_alone(short_course, tmp_path, name, has_a_site):
    if has_a_site:
        write_folder(tmp_path, lambda: site_files(Course()))
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("mine")
    before = files_in(tmp_path)
    with pytest.raises(InputError, match="Nothing was written"):
        write_folder(tmp_path, lambda: pytest.fail("the site was made before the folder was looked at"))
    assert files_in(tmp_path) == before


def test_one_file_replaces_no_other_page(tmp_path, capsys):
    (tmp_path / "home.html").write_text("<p>mine")
    assert main(["site", "--output", str(tmp_path / "home.html")]) == 2
    assert "not a site" in capsys.readouterr().err and (tmp_path / "home.html").read_text() == "<p>mine"


def test_a_zip_replaces_only_an_earlier_site(tmp_path):
    site, other = tmp_path / "site.zip", tmp_path / "instances.zip"
    for text in (b"first", b"second"):
        write_zip(site, lambda text=text: {INVENTORY: text})
    assert zipfile.ZipFile(site).read(INVENTORY) == b"second"
    other.write_bytes(zipped({"a.txt": b"3 10 4 5 6"}))
    with pytest.raises(InputError, match="not a site that rbfviz wrote"):
        write_zip(other, dict)
    assert zipfile.ZipFile(other).namelist() == ["a.txt"]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--scorm --output site", "a SCORM package is a zip file"),
        ("--output site --seed -1", "seed"),
        ("--output site missing.txt", "missing.txt"),
        ("--output site too-large.txt", "too-large.txt"),
        ("--output too-large.txt", "this is a file"),
        ("--output site.html --lesson missing.md", "missing.md"),
    ],
)
def test_a_refusal_writes_nothing(tmp_path, monkeypatch, capsys, flags, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "too-large.txt").write_text("capacity: 10\nsizes: 4 11 5\n")
    assert main(["site", *flags.split()]) == 2
    assert cause in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["too-large.txt"]
