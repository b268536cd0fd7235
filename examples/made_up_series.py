"""Write the prices and the shop's load that two examples read. Both are made up from Greensboro's weather."""

from pathlib import Path

import numpy as np
import pandas as pd
import pvlib
from scipy.signal import lfilter

weather, _ = pvlib.iotools.read_tmy3(Path(pvlib.__file__).parent / "data" / "723170TYA.CSV")
sun, air = weather["ghi"].to_numpy() / 1000, weather["temp_air"].to_numpy()
hour, weekday = np.arange(8760) % 24, np.arange(8760) // 24 % 7
random = np.random.default_rng(2001)


def wandering(hours: float) -> np.ndarray:
    """Noise with a spread of 1 that lasts about this long."""
    kept = np.exp(-1 / hours)
    return lfilter([np.sqrt(1 - kept**2)], [1, -kept], random.standard_normal(8760))


def around(peak: float, width: float) -> np.ndarray:
    return np.exp(-(((hour - peak) / width) ** 2))


def write(name: str, header: str, values: np.ndarray) -> None:
    table = pd.Series(values.round().astype(int), name=header)
    table.to_csv(Path(__file__).with_name(name), index=False, lineterminator="\n")


# A market with much sun and wind: dear mornings and evenings, and negative prices on bright weekends.
scarcity = np.exp(0.5 * wandering(48))
peaks = scarcity * (35 * around(7, 2) + 75 * around(19, 2.5))
market = 85 + peaks + 1.5 * abs(air - 17) - 110 * sun - 20 * (weekday >= 5) + 22 * wandering(36)
write("dynamic-home-prices.csv", "price (EUR/MWh)", market)

# A bakery with a shop, shut on Sundays: refrigeration, ovens before dawn, lights and air conditioning.
is_open = (weekday < 6) & (hour >= 7) & (hour < 19)
ovens = (weekday < 6) * (hour >= 4) * (hour < 7) * 14 * (1 + 0.12 * wandering(12))
trade = is_open * (7 + 6 * around(12, 1.5) + 0.45 * np.maximum(air - 21, 0)) * (1 + 0.12 * wandering(3))
write("shop-load.csv", "load (W)", 1000 * (3.5 + 0.04 * air + ovens + trade))
