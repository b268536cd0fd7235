import subprocess
import sys

import pytest

SLOW_TO_IMPORT = {"pvlib", "pandas", "scipy", "matplotlib", "fmpy", "casadi", "rumoca"}
# The FMUs of the shared cache save a build; only the prepared values start empty.
PROGRAM = """import pathlib, sys
from heliostore.cli import main
from heliostore.files import prepared
prepared.cache_folder = lambda: pathlib.Path("cache")
assert main(sys.argv[1:]) == 0
pathlib.Path("modules").write_text(" ".join(sys.modules))"""


@pytest.mark.parametrize("name", ["offgrid-home", "grid-home"])
def test_a_second_run_says_and_writes_the_same_without_the_slow_libraries(name, root, tmp_path):
    def run():
        command = [sys.executable, "-c", PROGRAM, "run", root / "examples" / f"{name}.toml", "--out", "."]
        said = subprocess.run(command, cwd=tmp_path, capture_output=True, check=True)
        files = [(tmp_path / file).read_bytes() for file in ("summary.json", "timeseries.csv", "report.html")]
        return (said.stdout, said.stderr, files), SLOW_TO_IMPORT & {
            *(tmp_path / "modules").read_text().split()
        }

    (cold, cold_imports), (warm, warm_imports) = run(), run()
    assert warm == cold
    assert b"Read: " in warm[1]
    assert "pvlib" in cold_imports
    assert not warm_imports
