"""The starter notebook runs in a real kernel, and what its text says is true of its results."""

import json

import nbformat
import pytest
from nbclient import NotebookClient

from rbfviz.policy import Policy
from tests.shared import ROOT

CLAIMS = """
import inspect
bins = scores["bins"]
assert max(bins["Q-learning"], bins["SARSA"]) < bins["Random"] < bins["MBS′"]
assert (curves[-1000:].mean()[["Q-learning", "SARSA"]] > curves["Random"].mean()).all()
helpers = sum(len(inspect.getsourcelines(each)[0]) for each in (choose, schedule, empty_table))
assert all(helpers + len(inspect.getsourcelines(each)[0]) < 40 for each in (q_learning, sarsa))

agents = {each.__name__: each(items, episodes=500)[0] for each in (q_learning, sarsa)}
bins = score(agents | {"Random": lambda *seen: at_random(*seen, items)}, items, time_limit=0)["bins"]
assert all(bins["MBS′"] < bins[name] < bins["Random"] for name in agents)
"""


@pytest.mark.slow
def test_it_runs_to_the_end_and_its_agents_learn(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    notebook = nbformat.read(ROOT / "notebooks/train_your_own_agent.ipynb", 4)
    notebook.cells.append(nbformat.v4.new_code_cell(CLAIMS))
    NotebookClient(notebook, timeout=600, resources={"metadata": {"path": tmp_path}}).execute()

    shown = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", ())]
    assert sum("<svg" in each.get("text/html", "") for each in shown) == 3
    (curves,) = (
        each["application/vnd.plotly.v1+json"] for each in shown if "application/vnd.plotly.v1+json" in each
    )
    assert [each["name"] for each in curves["data"]] == ["Random", "Q-learning", "SARSA"]
    assert any(Policy.from_json(json.loads((tmp_path / "my_policy.json").read_text())).actions)
