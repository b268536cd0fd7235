"""The map model and plain hourly stepping, beside the dynamic model, on one Intensium container."""

import numpy as np

from heliostore import Fmu, build_fmu
from heliostore.inputs.sections import WeatherSection
from heliostore.inputs.weather.reading import load_weather
from heliostore.parts.battery import BatterySection
from heliostore.parts.battery.catalogue import MODELS

HOUR = 3600
PLANT_W = 3.42e6


def hundred_kilowatts() -> np.ndarray:
    return np.repeat([-100e3, 100e3], 11)


def week_behind_a_plant() -> np.ndarray:
    """What takes a plant in Miami back to within 15 % of its rating of the day before's power."""
    sun = load_weather(WeatherSection(file="pvlib:miami")).plane_of_array(20, 180)
    days = PLANT_W / 1000 * sun[151 * 24 : 159 * 24]
    surprise = days[24:] - days[:-24]
    return surprise - np.clip(surprise, -0.15 * PLANT_W, 0.15 * PLANT_W)


def container(model: str) -> tuple[Fmu, dict]:
    battery = BatterySection(model=model, product="Saft Intensium Max 20M", initial_soc=0.9, ageing=False)
    return Fmu(build_fmu(MODELS[model].block)), battery.values("battery", HOUR)


def simulated(model: str, power: np.ndarray) -> tuple[float, float]:
    """kWh discharged and charged."""
    fmu, parameters = container(model)
    times = np.arange(power.size + 1.0) * HOUR
    run = fmu.simulate(times, {"power": np.append(power, 0)}, parameters, tolerance=1e-8)
    return run["discharged"][-1] / 3.6e6, run["charged"][-1] / 3.6e6


def plainly_stepped(power: np.ndarray) -> tuple[float, float]:
    """The current and the limits are worked out at the start of each hour, and hold to its end."""
    fmu, parameters = container("tremblay")
    discharged = charged = 0.0
    for request in power:
        current = fmu.simulate([0, 1], {"power": request}, parameters)["i"][0]
        hour = fmu.simulate([0, HOUR], {"current": current}, parameters)
        kwh = current * hour["v"][0] / 1000
        discharged, charged = discharged + max(-kwh, 0), charged + max(kwh, 0)
        parameters["battery.socStart"] = hour["soc"][-1]
    return discharged, charged


if __name__ == "__main__":
    print("discharged / charged")
    for profile in (hundred_kilowatts, week_behind_a_plant):
        power = profile()
        dynamic = np.array(simulated("tremblay", power))
        print(f"{profile.__name__:20} dynamic {dynamic[0]:.1f} / {dynamic[1]:.1f} kWh", end="")
        for name, energies in (("map", simulated("map", power)), ("plain", plainly_stepped(power))):
            errors = 100 * (energies / dynamic - 1)
            print(f"   {name} {errors[0]:+.3f} / {errors[1]:+.3f} %", end="")
        print()
