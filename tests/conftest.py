import os
import shutil
from pathlib import Path

import pytest
from hypothesis import settings

ROOT = Path(__file__).resolve().parents[1]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=25)
settings.load_profile("seeded")
os.environ["MPLBACKEND"] = "Agg"
# Commands that tests start must run this checkout, whatever else is installed.
os.environ["PYTHONPATH"] = str(ROOT / "python")
# Tests run alike whether or not omc is installed, unless they ask for `omc_front_end`.
os.environ["HELIOSTORE_FRONTEND"] = "rumoca"


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def measured_data():
    folder = Path(os.environ.get("HELIOSTORE_DATA") or ROOT.parent / "shared" / "data")
    if not folder.is_dir():
        pytest.skip("the measured data are absent; point HELIOSTORE_DATA at them")
    return folder


@pytest.fixture(scope="session")
def openmodelica():
    if not (shutil.which("omc") or os.environ.get("OPENMODELICAHOME")):
        pytest.skip("OpenModelica (omc) is not installed")


@pytest.fixture
def omc_front_end(openmodelica, monkeypatch):
    monkeypatch.delenv("HELIOSTORE_FRONTEND")


@pytest.fixture(params=["rumoca", pytest.param("omc", marks=pytest.mark.slow)])
def front_end(request):
    if request.param == "omc":
        request.getfixturevalue("omc_front_end")
    return request.param
