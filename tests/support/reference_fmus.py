"""The Modelica Association's Reference FMUs: FMUs that no exporter of ours made."""

import os
from pathlib import Path

import pytest


def reference_fmu(version, name):
    path = Path(os.environ.get("HELIOSTORE_REFERENCE_FMUS", "absent"), version, f"{name}.fmu").absolute()
    if not path.is_file():
        pytest.skip("the Reference FMUs are absent; point HELIOSTORE_REFERENCE_FMUS at them")
    return path
