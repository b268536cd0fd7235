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
