import json
from importlib import import_module

import pytest

from tests.shared import ROOT


@pytest.mark.slow
def test_the_notebook_runs_and_its_text_is_true(capsys, monkeypatch):
    module = import_module("rbfviz.studies.slack_map")
    monkeypatch.setattr(module, "CELLS", module.CELLS[::50])  # the whole map takes seconds
    cells = json.loads((ROOT / "notebooks/own_algorithm.ipynb").read_text("utf-8"))["cells"]
    names = {}
    for cell in cells:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
    assert "is in no bin" in capsys.readouterr().out
    bins = names["table"].set_index("Algorithm")["Bins"]
    assert bins["tightest"] > bins["mine"] == bins["FFD"]
    lost, won = names["search"].packings
    assert lost.bin_count > won.bin_count and "mine, 3 bins" in lost._repr_html_()
