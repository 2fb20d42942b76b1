import os
import tempfile

import pytest
from hypothesis import settings

from tests import shared

# Tests never touch the user's own cache or classes, and no class faces the network.
_cache = tempfile.TemporaryDirectory(prefix="rbfviz-tests-")
os.environ.update(RBFVIZ_CACHE=_cache.name, RBFVIZ_DATA=_cache.name, RBFVIZ_LIVE_ADDRESS="127.0.0.1")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_itemcollected(item):
    if "browser" in getattr(item, "fixturenames", ()):
        item.add_marker("slow")


@pytest.fixture(scope="session")
def benchmarks():
    return shared.folder("benchmarks")


@pytest.fixture(scope="session")
def layouts():
    return shared.folder("layouts")


@pytest.fixture(scope="session")
def published_optima(benchmarks):
    if not (benchmarks / "optima.csv").exists():
        shared.lacks_data("needs the published optima, ../shared/benchmarks/optima.csv")
    return benchmarks / "optima.csv"
