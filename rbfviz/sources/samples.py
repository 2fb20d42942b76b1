"""The files in `sample_data/`: reading them, and writing them again."""

import json
from functools import cache
from pathlib import Path
from typing import Any

from rbfviz.algorithms import pack
from rbfviz.problem.dataset import Dataset
from rbfviz.problem.instance import Instance
from rbfviz.problem.packing import Packing
from rbfviz.runtime.outputs import write_whole
from rbfviz.runtime.paths import SAMPLE_DATA
from rbfviz.sources.generate import dataset_name, generate
from rbfviz.sources.surprises import EXAMPLE, TEACHING_INSTANCES, with_half_slack

FORMAT_VERSION = 1
_COUNTS = {"slack": 100, "bin1": 144, "bin2": 96, "bin3": 10, "sch-wae": 60}
_HOME_FILE = "home/example_packings.json"

SAMPLES = {
    **{family: dataset_name(family) for family in _COUNTS},
    "teaching": "Tiny teaching instances",
}


def _file_name(key: str) -> str:
    return f"generated_{key.replace('-', '_')}.json" if key in _COUNTS else f"{key}.json"


@cache
def sample(key: str) -> Dataset:
    file = _file_name(key)
    listed = json.loads((SAMPLE_DATA / file).read_text("utf-8"))["instances"]
    instances = (Instance(each["items"], each["capacity"], each["name"], source=file) for each in listed)
    return Dataset(instances, SAMPLES[key])


@cache
def home_packings() -> dict[str, dict[str, Any]]:
    """The example's packings as the kernels made them, stored so that Home need not wait for numba."""
    return json.loads((SAMPLE_DATA / _HOME_FILE).read_text("utf-8"))["packings"]


def write_samples(folder: Path) -> None:
    datasets = {family: list(generate(family, count)) for family, count in _COUNTS.items()}
    for key, instances in (datasets | {"teaching": list(TEACHING_INSTANCES)}).items():
        rows = [{"name": each.name, "capacity": each.capacity, "items": each.sizes} for each in instances]
        lines = ",\n".join(json.dumps(row, separators=(",", ":")) for row in rows)
        text = f'{{"format_version":{FORMAT_VERSION},"instances":[\n{lines}\n]}}\n'
        write_whole(folder / _file_name(key), text.encode())
    packings = {"perfect": _stored(pack(EXAMPLE, "mbs-prime")), "slack": _stored(with_half_slack(EXAMPLE))}
    text = json.dumps({"format_version": FORMAT_VERSION, "packings": packings}) + "\n"
    write_whole(folder / _HOME_FILE, text.encode())


def _stored(packing: Packing) -> dict[str, Any]:
    assert packing.int_slacks is not None
    return {
        "items": [item for items in packing.items for item in items],
        "bins": sorted(packing.bin_of.tolist()),
        "slacks": packing.int_slacks.tolist(),
        "lower_bound": packing.lower_bound,
    }
