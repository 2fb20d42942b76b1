"""Every row of the shared layout folders, through `rbfviz pack`."""

import csv
import json
import re
import shlex

import pytest

from rbfviz.cli import main
from tests import shared

OFFER = re.compile(r"(?m)^  (--.*): .* total ")


@pytest.mark.parametrize("name", ["layouts", "more-layouts", "field-layouts"])
def test_each_shared_file_packs_as_expected(name, capsys):
    folder = shared.folder(name)

    def pack(row, flags=""):
        """The figures of what was packed, or None if it was refused, and the messages."""
        code = main(["pack", str(folder / row["file"]), "--json", *shlex.split(f"{row['flags']} {flags}")])
        out, said = capsys.readouterr()
        if code:
            return None, said.replace(str(folder / row["file"]), "")
        results = json.loads(out)["results"]
        sizes = [size for result in results for each in result["bins"] for size in each]
        figures = [len(results), len(sizes), *{result["capacity"] for result in results}, sum(sizes)]
        return figures, said

    for row in csv.DictReader((folder / "expected.csv").read_text().splitlines()):
        figures, said = pack(row)
        named = row["refusal_names"]
        if not row["instances"] or (named and not named.startswith("--") and figures is None):
            assert figures is None and named in said, row
            continue
        right = pytest.approx([float(row[key]) for key in ("instances", "items", "capacity", "total")])
        if figures != right:
            assert named and named in said, (row, figures, said)
            offers = (
                flags.replace("capacity C", f"capacity {row['capacity']}") for flags in OFFER.findall(said)
            )
            assert any(pack(row, flags)[0] == right for flags in offers), (row, said)
