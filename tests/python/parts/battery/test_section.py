import pytest

from heliostore.errors import InputError
from heliostore.files.parameter_file import ParameterFile
from heliostore.parts.battery.catalogue import MODELS, PRODUCTS
from heliostore.parts.records import read_record
from heliostore.simulation.scenario.reading import load_scenario

SIZE = {"cells": 18, "capacity_ah": 92}


def scenario(**table):
    rest = {"weather": {"file": "pvlib:miami"}, "pv": {"module": "Siemens SM55"}, "load": {"daily_wh": 1}}
    return load_scenario(rest | {"battery": table})


def battery(**table):
    return scenario(**table).battery


def fitted(folder, model="tremblay", **values):
    path = folder / "cell.toml"
    path.write_text(ParameterFile(model, values).to_toml())
    return str(path)


def test_cells_and_capacity_are_enough():
    section = battery(**SIZE)
    assert section.redeclare("bank") == {"bank": "Heliostore.Batteries.CIEMAT"}
    assert (section.family, section.managed, section.nominal_kwh) == ("lead-acid", False, 3.312)
    assert section.values("bank", 3600) == {
        "bank.cells": 18,
        "bank.capacityAh": 92,
        "bank.parallel": 1,
        "bank.socStart": 0.8,
        "bank.ages": True,
        "bank.replaced": True,
    }


def test_a_chemistry_picks_a_model_and_its_data():
    section = battery(chemistry="LFP", **SIZE)
    assert (section.model_name, section.family, section.managed) == ("lithium-ion", "li-ion", True)
    assert battery(chemistry="nmc", **SIZE).values("b", 3600)["b.data.vMax"] == 4.2


def test_a_product_brings_its_size_and_the_table_wins_over_it():
    assert battery(product="EnerSys PowerSafe 12XP160").size == (6, 140, 1)
    section = battery(product="saft intensium max 20m", parallel=40, soc_max=0.7)
    values = section.values("b", 3600)
    assert section.size == (203, 41, 40)
    assert (values["b.data.socMin"], values["b.data.socMax"], values["b.socStart"]) == (0.3, 0.7, 0.7)


def test_a_lead_acid_product_gives_any_lead_acid_model_its_size():
    section = battery(product="48 V bank", model="pspice")
    assert (section.size, section.data["socMin"]) == ((24, 92, 1), 0.15)


def test_the_ideal_model_takes_the_limits_of_li_ion():
    values = battery(product="Saft Intensium Max 20M", model="ideal").values("b", 3600)
    assert (values["b.data.socMin"], values["b.data.nominalVoltage"]) == (0.3, 3.6)
    assert "b.data.R" not in values


def test_a_parameter_file_gives_the_model_the_size_and_the_data(tmp_path):
    path = fitted(tmp_path, **{"cells": 2, "capacityAh": 5.0, "data.R": 0.004})
    section = battery(parameters=path)
    assert (section.model_name, section.size) == ("tremblay", (2, 5, 1))
    assert section.values("b", 3600)["b.data.R"] == 0.004


def test_an_edited_parameter_file_is_read_again(tmp_path):
    for resistance in (0.004, 0.00512):
        assert battery(parameters=fitted(tmp_path, **{"data.R": resistance}), **SIZE).data["R"] == resistance


def test_an_override_replaces_a_rival_source_of_data():
    changed = scenario(chemistry="lfp", **SIZE).with_overrides({"battery.product": "Saft VL41M"})
    assert changed.battery.data["vMax"] == 4


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ({"model": "tremblai", **SIZE}, "Did you mean 'tremblay'"),
        ({"product": "Varta"}, "Varta Solar"),
        ({"cells": 6}, "needs capacity_ah"),
        ({"model": "kibam", "chemistry": "nmc", **SIZE}, "no nmc data.*tremblay"),
        ({"model": "ciemat", "product": "Saft VL41M"}, "no data for the Saft VL41M"),
        ({"model": "map", "product": "Varta Solar"}, "a lead-acid model"),
        ({"chemistry": "nmc", "product": "Saft VL41M"}, "Keep one"),
        ({"product": "Saft Intensium Max 20M", "soc_min": 0.9}, "soc_min"),
        ({"parameters": "absent.toml", **SIZE}, "no parameter file"),
    ],
)
def test_a_bad_table_is_refused_with_the_fix(table, message):
    with pytest.raises(InputError, match=message):
        battery(**table)


@pytest.mark.parametrize(
    ("model", "values", "message"),
    [
        ("tremblay", {"data.E00": 3.3}, "Did you mean 'data.E0'"),
        ("tremblay", {"data.R": -1.0}, "from 0 to 10"),
        ("tremblay", {"data.R": True}, "should be a number"),
        ("tremblay", {"cells": 1.5}, "whole number"),
        ("ciemat", {}, 'Set model = "ciemat"'),
        ("fuel-cell", {}, "not a battery model"),
    ],
)
def test_a_bad_parameter_file_is_refused_with_the_fix(tmp_path, model, values, message):
    with pytest.raises(InputError, match=message):
        battery(model="tremblay", parameters=fitted(tmp_path, model, **values), **SIZE)


def test_every_record_holds_numbers_within_their_bounds():
    records = {product.record for product in PRODUCTS.values()}
    for model in MODELS.values():
        records |= {model.record, *model.records.values()}
        assert set(model.fitted) <= {name.partition("[")[0] for name in read_record(model.record)}
    for record in records:
        for name, field in read_record(record).items():
            assert field.low <= field.value <= field.high, (record, name)


@pytest.mark.parametrize(
    ("table", "cells", "capacity_ah"),
    [
        ({"chemistry": "lfp", "capacity_kwh": 4.8}, 15, 100),
        ({"chemistry": "lfp", "voltage_v": 51.2, "capacity_kwh": 10.24, "parallel": 2}, 16, 100),
        ({"chemistry": "lfp", "voltage_v": 24, "capacity_ah": 50}, 8, 50),
        ({"chemistry": "agm", "voltage_v": 12, "capacity_ah": 17}, 6, 17),
        ({"chemistry": "nmc", "cells": 10, "capacity_kwh": 3.7}, 10, 100),
        ({"product": "Varta Solar", "capacity_kwh": 2.4}, 6, 200),
    ],
)
def test_volts_and_kilowatt_hours_give_the_size_and_say_so(table, cells, capacity_ah):
    section = battery(**table)
    assert section.size[:2] == (cells, pytest.approx(capacity_ah))
    assert f"{cells} cells of {capacity_ah} Ah" in section.chosen[0]


def test_an_override_of_the_energy_replaces_the_ampere_hours():
    changed = scenario(**SIZE).with_overrides({"battery.capacity_kwh": 6, "battery.voltage_v": 24})
    assert changed.battery.size == (12, 250, 1)


@pytest.mark.parametrize(
    ("table", "set_points", "price"),
    [({}, "Sealed", 300), ({"chemistry": "tubular"}, "Tubular", 280), ({"chemistry": "lfp"}, None, 300)],
)
def test_the_chemistry_brings_set_points_and_a_price(table, set_points, price):
    section = battery(**table, **SIZE)
    assert (section.set_points, section.price_per_kwh) == (set_points, price)


def test_another_lead_acid_model_takes_the_life_of_a_type():
    section = battery(model="ciemat", chemistry="tubular", **SIZE)
    assert (section.data["cycleLife"], section.data["capacityFactor"]) == (1500, 1)
    assert "keeps its own voltage" in section.chosen[0]


def test_protection_and_heat_are_given_for_the_whole_battery():
    table = {"standby_w": 5, "heater_w": 200, "heat_loss_w_k": 2, "min_charge_c": 5}
    values = battery(chemistry="lfp", capacity_kwh=10, **table).values("b", 3600)
    names = ("data.standbyRate", "PHeater", "data.heatLoss", "data.TChargeMin")
    assert [values[f"b.{name}"] for name in names] == pytest.approx([5e-4, 200, 2e-4, 278.15])


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ({"voltage_v": 12, **SIZE}, "cells and voltage_v say the same"),
        ({"capacity_kwh": 1, **SIZE}, "capacity_ah and capacity_kwh say the same"),
        ({"capacity_ah": 100}, "needs cells .or voltage_v"),
        ({"chemistry": "lfp", "voltage_v": 5, "capacity_ah": 1}, "6.4 V at the nearest"),
        ({"model": "agm", **SIZE}, 'chemistry = "agm"'),
        ({"standby_w": 1e5, **SIZE}, "too much"),
        ({"heat_loss_w_k": 1, **SIZE}, "needs heat_balance"),
        ({"min_charge_c": 30, "max_c": 25, **SIZE}, "under max_c"),
    ],
)
def test_a_size_or_a_limit_that_cannot_be_meant_is_refused(table, message):
    with pytest.raises(InputError, match=message):
        battery(**table)


def test_ciemat_constants_that_were_fitted_to_a_size_stay_with_it(tmp_path):
    values = {"cells": 6, "capacityAh": 17.0, "data.dischargeKinetic": 0.5}
    assert battery(parameters=fitted(tmp_path, "ciemat", **values)).data["referenceAh"] == 17


@pytest.mark.parametrize("chemistry", ["lfp", "nmc"])
def test_every_model_of_a_li_ion_chemistry_has_the_same_management_and_life(chemistry):
    common = read_record("Heliostore.Batteries.Data.Cell").keys() - {"capacityAh"}
    models = ("lithium-ion", "tremblay", "nonlinear-dynamic")
    first, *others = (
        {key: battery(model=model, chemistry=chemistry, **SIZE).data[key] for key in common}
        for model in models
    )
    assert others == [first, first]
