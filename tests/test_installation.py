"""The package works away from its checkout. Its dependencies are borrowed from this environment."""

import json
import os
import subprocess
import sys

import pytest


def install_and_run(source, folder):
    site = folder / "site"
    pip = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "--quiet",
        "--no-deps",
        "--no-index",
        "--no-build-isolation",
    ]
    subprocess.run([*pip, "--target", site, source], check=True)

    def run(*command):
        environment = os.environ | {"PYTHONPATH": str(site)}
        return subprocess.check_output(command, cwd=folder, env=environment, text=True)

    library = run(sys.executable, "-c", "from heliostore.fmi.export.model import LIBRARY; print(LIBRARY)")
    assert library.startswith(str(site))
    run(site / "bin" / "heliostore", "init")
    summary = json.loads(run(site / "bin" / "heliostore", "run", "scenario.toml", "--json", "--out", "out"))
    assert summary["poa_kwh_m2"] == pytest.approx(1775, rel=0.005)
    assert (folder / "out" / "report.html").stat().st_size > 10_000


def test_from_a_wheel_built_from_the_source_archive(root, tmp_path):
    subprocess.run([sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, root], check=True)
    install_and_run(next(tmp_path.glob("*.whl")), tmp_path)


def test_from_a_git_url(root, tmp_path):
    if not (root / ".git").exists():
        pytest.skip("this is not a git checkout")
    install_and_run(f"git+{root.as_uri()}", tmp_path)
