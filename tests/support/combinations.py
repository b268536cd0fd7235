"""Seeded random combinations of parts."""

from random import Random

from heliostore import InputError, load_scenario
from support.scenarios import CLIMATES, random_load, sometimes, spread

SEEDS_OF_A_STRUCTURE = 5  # each structure needs a build, so a few sets of numbers share one
CHEMISTRIES = (("agm", "gel", "flooded", "tubular"), ("lfp", "nmc"), ("lead-acid",))


def random_combination(seed):
    """A scenario that is not refused."""
    structure = Random(f"structure {seed // SEEDS_OF_A_STRUCTURE}")
    while True:
        try:
            return load_scenario(_tables(Random(structure.random()), Random(seed)))
        except InputError as refusal:
            assert any(
                word in str(refusal) for word in ("nothing", "follows a voltage", "switches the array")
            )


def _tables(structure, random):
    daily_wh = spread(random, 100, 1e6)
    mean_w = daily_wh / 24

    def has(chance):
        return structure.random() < chance

    def converter():
        return sometimes(
            random, rated_w=mean_w * spread(random, 0.5, 20), idle_w=mean_w * random.uniform(0, 0.1)
        )

    tables = {"weather": {"file": random.choice(CLIMATES)}, "inverter": converter()}
    arrays = [
        {
            "rated_w": mean_w * spread(random, 0.5, 20),
            "tilt": random.uniform(0, 90),
            "azimuth": random.uniform(0, 360),
            "coupling": structure.choice(["dc", "ac"]),
            **sometimes(random, converter=converter(), tracking=random.choice(["single-axis", "dual-axis"])),
        }
        for _ in range(structure.choice([0, 1, 1, 2, 3]))
    ]
    if arrays:
        tables["pv"] = arrays
    if has(0.1):
        tables["controller"] = {"type": random.choice(["pwm", "series", "shunt"])}
    if has(0.75):
        tables["battery"] = {
            "chemistry": random.choice(structure.choice(CHEMISTRIES)),
            "capacity_kwh": daily_wh / 1000 * spread(random, 0.05, 5),
            "coupling": structure.choice(["dc", "dc", "ac"]),
            "initial_soc": random.random(),
            **sometimes(random, soc_min=random.uniform(0, 0.5), temperature_c=random.uniform(-10, 40)),
        }
    for table, chance in (("load", 0.8), ("dc_load", 0.35)):
        if has(chance):
            tables[table] = random_load(random, daily_wh)
    if has(0.35):
        tables["wind"] = {"rated_w": mean_w * spread(random, 0.3, 20), "hub_height_m": random.uniform(6, 80)}
    if has(0.4):
        strategy = random.choice(["cycle-charging", "load-following"])
        tables["generator"] = {"rated_w": mean_w * spread(random, 0.3, 20), "strategy": strategy}
        tables["generator"] |= sometimes(random, min_load=random.random(), rest_h=random.uniform(0, 6))
    if has(0.35):
        limits = {
            "import_limit_w": mean_w * random.uniform(0, 3),
            "export_limit_w": mean_w * random.uniform(0, 5),
        }
        tables["grid"] = sometimes(random, **limits)
    if has(0.25):
        for stack in structure.choice(
            [("electrolyser", "fuel_cell")] * 3 + [("electrolyser",), ("fuel_cell",)]
        ):
            tables[stack] = {"rated_w": mean_w * spread(random, 0.5, 8)}
        tables["tank"] = {
            "volume_m3": daily_wh / 1000 * spread(random, 0.3, 30),
            "initial_fill": random.random(),
        }
    return tables
