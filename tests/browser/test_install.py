"""rbfviz as a user installs it: it must start from any folder, with the checkout out of reach."""

import subprocess
import sys

import psutil
import pytest

from tests.browser.driver import PAGES, ROOT, dashboard
from tests.shared import skip_or_fail


def pip(*arguments):
    offline = ["--quiet", "--no-deps", "--no-build-isolation", "--no-index"]
    subprocess.run([sys.executable, "-m", "pip", *map(str, arguments), *offline], check=True)


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_an_install_carries_the_pages_the_samples_and_the_settings(visit, tmp_path, origin):
    if origin == "wheel":
        pip("wheel", ROOT, "--wheel-dir", tmp_path)
        source = next(tmp_path.glob("*.whl"))
    elif (ROOT / ".git").exists():
        source = f"git+{ROOT.as_uri()}"
    else:
        skip_or_fail("needs a git checkout")
    site = tmp_path / "site"
    pip("install", source, "--target", site)

    command = [sys.executable, "-m", "rbfviz", "--no-browser", "--port"]
    where = [sys.executable, "-c", "from rbfviz.paths import DASHBOARD; print(DASHBOARD)"]
    with dashboard(command, tmp_path, PYTHONPATH=str(site)) as server:
        student = visit("data", server.url)  # which also finds any request for usage statistics
        assert "144 instances" in student.text
        assert student.page.locator(".st-key-menu a").count() == len(PAGES)
        assert "A fuller bin" in student.go("Home").text
        server_process = psutil.Process(server.process.pid)
        sockets = server_process.net_connections()
        assert {each.laddr.ip for each in sockets if each.status == "LISTEN"} <= {"127.0.0.1", "::1"}
        assert str(site) in subprocess.check_output(
            where, cwd=tmp_path, env=server_process.environ(), text=True
        )
