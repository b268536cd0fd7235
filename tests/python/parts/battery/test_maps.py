import numpy as np
import pytest

from heliostore.errors import InputError
from heliostore.parts.battery import BatterySection, maps


@pytest.fixture
def measurements(monkeypatch, tmp_path):
    """Starts with no stored maps, and counts how often they are measured."""
    calls, measure = [], maps._measure
    monkeypatch.setattr(maps, "cache_folder", lambda: tmp_path)
    monkeypatch.setattr(maps, "_measure", lambda *arguments: calls.append(1) or measure(*arguments))
    maps._cached.cache_clear()
    return calls


def values(step=3600, **table):
    return BatterySection(model="map", product="Saft Intensium Max 20M", **table).values("b", step)


def test_maps_are_built_once_for_any_size_and_kept_on_disk(measurements):
    first = values()
    maps._cached.cache_clear()
    again = values(capacity_ah=7, cells=3, cycle_life=100)
    assert len(measurements) == 1
    assert np.array_equal(first["b.data.limitTimeCharge"], again["b.data.limitTimeCharge"])
    values(soc_min=0.2)
    assert values(step=1800)["b.data.step"] == 1800
    assert len(measurements) == 3


def test_a_damaged_file_of_maps_is_built_again(measurements, tmp_path):
    first = values()
    (stored,) = (tmp_path / "maps").iterdir()
    stored.write_text('{"restVol')
    maps._cached.cache_clear()
    assert np.array_equal(values()["b.data.finalSocCharge"], first["b.data.finalSocCharge"])


def test_a_short_step_is_sent_to_the_dynamic_model():
    with pytest.raises(InputError, match="tremblay"):
        values(step=1)
