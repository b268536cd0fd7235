import runpy

import numpy as np
import pytest

from heliostore.errors import HeliostoreError
from heliostore.files.parameter_file import flattened
from heliostore.parts.battery.catalogue import MODELS
from heliostore.parts.battery.maps import build_maps
from heliostore.parts.records import record_values
from support.batteries import HOUR, drive


@pytest.fixture(scope="module")
def example(root):
    return runpy.run_path(str(root / "examples" / "battery_map.py"))


@pytest.mark.parametrize(("profile", "margin"), [("hundred_kilowatts", 1e-3), ("week_behind_a_plant", 5e-3)])
def test_the_map_keeps_the_energies_that_plain_stepping_loses(example, profile, margin):
    power = example[profile]()
    dynamic = example["simulated"]("tremblay", power)
    assert min(dynamic) > 300
    assert example["simulated"]("map", power) == pytest.approx(dynamic, rel=margin)
    assert example["plainly_stepped"](power) != pytest.approx(dynamic, rel=0.05)


def test_it_takes_the_full_power_until_the_limit_and_none_after():
    times = np.arange(0, HOUR, 30)
    mapped, dynamic = (drive(model, times, power=-100, socStart=0.4) for model in ("map", "tremblay"))
    limit_time = dynamic["discharged"][-1] / 100
    assert 0.3 * HOUR < limit_time < 0.6 * HOUR
    assert (mapped["v"] * mapped["i"])[times < limit_time - 10] == pytest.approx(-100)
    assert (mapped["i"][times > limit_time + 10] == 0).all()


def test_a_limit_that_falls_on_the_edge_of_a_step_still_ends_the_charge():
    to_the_limit = (
        drive("map", [0, HOUR], power=100, socStart=0.6, data={"socMax": 0.9})["charged"][-1] / HOUR
    )
    for nearness in np.linspace(0.995, 1.005, 101):
        power = np.array([to_the_limit * nearness, 100, 100])
        run = drive("map", np.arange(3) * HOUR, power=power, socStart=0.6, data={"socMax": 0.9})
        assert run["soc"].max() < 0.9 + 1e-5


@pytest.mark.parametrize(("chemistry", "step"), [("nmc", 600), ("lfp", HOUR)])
def test_maps_for_other_cells_and_steps(chemistry, step):
    data = record_values(MODELS["tremblay"].records[chemistry])
    common = {name: data[name] for name in record_values("Heliostore.Batteries.Data.Cell")}
    times = np.arange(0, 7 * 24 * HOUR + 1, step)
    power = np.random.default_rng(3).normal(0, 40, times.size)
    dynamic = drive("tremblay", times, power=power, data=data)
    mapped = drive("map", times, power=power, step=step, data=common | build_maps(data, step))
    for meter in ("charged", "discharged"):
        assert mapped[meter][-1] == pytest.approx(dynamic[meter][-1], rel=5e-3)


def test_a_step_that_the_maps_were_not_built_for_is_refused():
    with pytest.raises(HeliostoreError, match="built for another step"):
        drive("map", [0, 600], step=600)


def test_the_default_record_holds_the_maps_of_the_default_cell():
    stored = record_values(MODELS["map"].record)
    cell = record_values(MODELS["tremblay"].record)
    built = dict(
        flattened({name: np.asarray(table).tolist() for name, table in build_maps({}, HOUR).items()})
    )
    assert stored == pytest.approx({name: (cell | built)[name] for name in stored}, rel=2e-4)
