"""rbfviz as a user installs it: it must start from any folder, with the checkout out of reach."""

import subprocess
import sys

import psutil
import pytest

from tests.browser.driver import ROOT, dashboard
from tests.shared import skip_or_fail


def pip(*arguments):
    offline = ["--quiet", "--no-deps", "--no-build-isolation", "--no-index"]
    subprocess.run([sys.executable, "-m", "pip", *map(str, arguments), *offline], check=True)


def installed_files(site):
    return {
        path.relative_to(site).as_posix() for path in (site / "rbfviz/dashboard").rglob("*") if path.is_file()
    }


@pytest.mark.slow
def test_an_install_from_git_carries_the_dashboard(tmp_path):
    if not (ROOT / ".git").exists():
        skip_or_fail("needs a git checkout")
    pip("install", f"git+{ROOT.as_uri()}", "--target", tmp_path, "--no-compile")
    needed = [
        "app.py",
        ".streamlit/config.toml",
        "pages/reproduce.py",
        "sample_data/home/example_packings.json",
    ]
    assert {f"rbfviz/dashboard/{name}" for name in needed} <= installed_files(tmp_path)


def test_a_wheel_starts_from_any_folder_with_its_pages_samples_and_settings(visit, tmp_path):
    site = tmp_path / "site"
    pip("wheel", ROOT, "--wheel-dir", tmp_path)
    pip("install", next(tmp_path.glob("*.whl")), "--target", site)

    command = [sys.executable, "-m", "rbfviz", "--no-browser", "--port"]
    where = [sys.executable, "-c", "from rbfviz.runtime.paths import DASHBOARD; print(DASHBOARD)"]
    with dashboard(command, tmp_path, PYTHONPATH=str(site)) as server:
        student = visit("data", server.url)  # which also finds any request for usage statistics
        assert "100 instances" in student.text
        assert student.page.locator(".st-key-menu a").count() == 11
        assert "A fuller bin" in student.go("Home").text
        server_process = psutil.Process(server.process.pid)
        sockets = server_process.net_connections()
        assert {each.laddr.ip for each in sockets if each.status == "LISTEN"} <= {"127.0.0.1", "::1"}
        assert str(site) in subprocess.check_output(
            where, cwd=tmp_path, env=server_process.environ(), text=True
        )
