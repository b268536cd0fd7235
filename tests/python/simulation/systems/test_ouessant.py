import pandas as pd
import pytest

import heliostore
from heliostore.validation.suites.peers import ISLAND, beside_microgrids, turbine


@pytest.mark.parametrize("with_wind", [False, True])
def test_the_island_agrees_with_microgrids(measured_data, with_wind):
    pytest.importorskip("microgrids")
    file = str(measured_data / "load" / "Ouessant_data_2016.csv")
    site = {
        "weather": {"file": file, "poa_column": "Ppv1k", "temperature_column": "Temp", "timezone": "UTC"},
        "load": {"file": file, "column": "Load", "unit": "kW"},
    }
    if with_wind:
        site["weather"]["wind_speed_column"] = "Wind"
        site["wind"] = turbine()
    summary = heliostore.run(heliostore.load_scenario(ISLAND | site)).summary
    data = pd.read_csv(file, skiprows=1)
    wind = data["Wind"].to_numpy() if with_wind else None
    checks = list(beside_microgrids(summary, data["Ppv1k"].to_numpy() / 1000, data["Load"].to_numpy(), wind))
    assert checks
    assert [check for check in checks if not check.passed] == []
