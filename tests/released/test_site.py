"""A site that a166aae wrote. tests/browser/test_site.py opens its students' progress."""

import json
from pathlib import Path

from rbfviz.teaching.lesson import Course, plan
from rbfviz.teaching.site.content import parts
from rbfviz.teaching.site.files import INVENTORY
from rbfviz.teaching.site.writing import write_folder

HERE = Path(__file__).parent
RELEASED_INVENTORY = (HERE / "site_inventory_v1.json").read_bytes()
SAVED = json.loads((HERE / "site_progress_v1.json").read_text())


def test_every_part_keeps_its_address_and_the_key_of_its_progress():
    paths = json.loads(RELEASED_INVENTORY)["sha256"]
    released = [path.removeprefix("data/").rpartition("-")[0] for path in paths if path.startswith("data/")]
    today = [f"{part.kind}-{part.name}" for part in parts(Course(), plan()) if not part.mark]
    assert [name for name in today if name in released] == released and len(released) > 30


def test_its_folder_is_known_as_a_site_and_replaced(tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / INVENTORY).write_bytes(RELEASED_INVENTORY)
    for name, text in SAVED["files"].items():
        (tmp_path / name).write_bytes(text.encode())
    write_folder(tmp_path, lambda: {INVENTORY: b"{}", "index.html": b"new"})
    assert sorted(path.name for path in tmp_path.rglob("*")) == ["index.html", INVENTORY]
