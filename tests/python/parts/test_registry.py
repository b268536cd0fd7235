import pytest

from heliostore import load_scenario
from heliostore.parts.registry import notes_on_unused_keys, parts_of
from support.studies import fortnight

NO_BATTERY = {"battery": None, "grid.buy_per_kwh": 0.2}
AC_ARRAY = {"pv.coupling": "ac"}
AC_BATTERY = {"battery.coupling": "ac", "battery.converter.rated_w": 300}
GENERATOR = {"generator.rated_w": 500}


@pytest.mark.parametrize(
    ("changes", "key", "value", "is_used"),
    [
        ({}, "inverter.idle_w", 5, True),
        ({"load": None, "dc_load.daily_wh": 100}, "inverter.idle_w", 5, False),
        ({}, "inverter.max_voltage_v", 500, False),
        (NO_BATTERY, "inverter.max_voltage_v", 500, True),
        (NO_BATTERY | AC_ARRAY, "inverter.max_voltage_v", 500, True),
        (AC_ARRAY, "inverter.max_voltage_v", 500, False),
        ({}, "controller.rated_w", 100, True),
        (AC_ARRAY, "controller.rated_w", 100, False),
        (AC_ARRAY, "controller.float_v_cell", 2.25, True),
        (NO_BATTERY, "controller.float_v_cell", 2.25, False),
        (AC_ARRAY | AC_BATTERY, "inverter.idle_w", 5, True),
        (AC_ARRAY | AC_BATTERY, "inverter.rated_w", 500, False),
        (AC_BATTERY, "inverter.rated_w", 500, True),
        (GENERATOR, "generator.start_soc", 0.3, True),
        (GENERATOR | NO_BATTERY, "generator.start_soc", 0.3, False),
        (GENERATOR | {"generator.strategy": "load-following"}, "generator.stop_soc", 0.9, False),
    ],
)
def test_a_key_with_no_effect_gets_a_note(changes, key, value, is_used, tmp_path):
    scenario = load_scenario(fortnight(tmp_path), changes | {key: value})
    notes = list(notes_on_unused_keys(scenario, parts_of(scenario)))
    table, name = key.split(".")
    assert [note.partition(":")[0] for note in notes] == [f"In [{table}], nothing uses {name}"] * (
        not is_used
    )
