"""An array's voltages against those of its converter and battery."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from heliostore.parts.converters import TrackerSection
from heliostore.parts.pv.coupling import ArraySection
from heliostore.parts.pv.strings import StringLimits

CELL_OVER_AIR_K = 30  # in full sun
CHARGING_OVER_NOMINAL = {True: 1.1, False: 1.2}  # by whether the battery manages itself
START_MARGIN_V = 5  # that a step-down tracker needs above the battery
# By the battery's highest nominal voltage: what a usual controller takes, and what the best take.
CONTROLLERS = ((30, 100, 250), (70, 250, 600), (math.inf, 1000, 1500))
HOUSE_INVERTER = (120, 600, 1000)  # its least, its usual most, and the best's most
PLANT_INVERTER = (500, 1000, 1500)
LARGEST_HOUSE_W = 30e3


@dataclass(frozen=True)
class Stringing:
    given: ArraySection
    converter: TrackerSection
    regulator: str
    battery: Any
    """The battery behind a charge controller, of which only voltage and management count; else None."""
    coldest_c: float
    hottest_air_c: float

    @cached_property
    def section(self) -> ArraySection:
        """With the length of its strings chosen, if the scenario leaves that open."""
        if self.regulator != "mppt":
            return self.given.strung_for_battery(self._charging_v, self._hottest_cell_c)
        lowest, usual, _ = self._usual_volts
        converter = self.converter
        highest = min(filter(None, (converter.mppt_max_v, converter.max_voltage_v)), default=usual)
        lowest = min(converter.mppt_min_v or lowest, highest)
        return self.given.strung_within(lowest, highest, self.coldest_c, self._hottest_cell_c)

    def notes(self, array: str) -> Iterator[str]:
        """`array` names it, as in "the array"."""
        limits = self._limits
        if limits is None or not self.given.rated_w:
            return
        cold, hot = limits.cold_open_circuit_v, limits.hot_maximum_power_v
        what = (
            f"charge controller for a {self.battery.nominal_v:.3g} V battery" if self.battery else "inverter"
        )
        reaches = f"At {self.coldest_c:.0f} °C a string of {array} reaches {cold:,.0f} V"
        if cold > (limit := self.converter.max_voltage_v or math.inf):
            yield f"{reaches}, over max_voltage_v ({limit:g} V). That destroys the converter: lower series."
        elif math.isinf(limit) and cold > self._usual_volts[2]:
            yield (
                f"{reaches}, and hardly any {what} takes over {self._usual_volts[2]:,} V. Lower series, or "
                "give the converter's max_voltage_v."
            )
        falls = f"On hot days a string of {array} works best at {hot:,.1f} V"
        if self.regulator == "mppt" and hot < (self.converter.mppt_min_v or 0):
            yield (
                f"{falls}, under mppt_min_v ({self.converter.mppt_min_v:g} V), and loses power. Raise series."
            )
        elif self.regulator == "mppt" and self.battery and hot < 0.75 * self.battery.nominal_v:
            yield (
                f"{falls}, far under the battery's {self.battery.nominal_v:.3g} V. Most charge controllers "
                "only step down: raise series, or buy one that boosts."
            )
        elif self.regulator != "mppt" and hot < self.battery.nominal_v:
            yield (
                f"{falls}, under the battery's voltage ({self._charging_v:.1f} V when charging), so a "
                f'{self.regulator} regulator gets little or no current. Raise series, or choose "mppt".'
            )
        elif self.regulator != "mppt" and hot > 1.5 * self._charging_v:
            yield (
                f"{falls}, and a {self.regulator} regulator holds it at the battery's voltage "
                f"({self._charging_v:.1f} V when charging), which wastes the rest. Lower series, or choose "
                '"mppt".'
            )

    @cached_property
    def _limits(self) -> StringLimits | None:
        return self.section.string_voltages(self.coldest_c, self._hottest_cell_c)

    @property
    def _hottest_cell_c(self) -> float:
        return self.hottest_air_c + CELL_OVER_AIR_K

    @property
    def _charging_v(self) -> float:
        return self.battery.nominal_v * CHARGING_OVER_NOMINAL[self.battery.managed]

    @property
    def _usual_volts(self) -> tuple[float, float, float]:
        if not self.battery:
            return HOUSE_INVERTER if self.given.rated_w <= LARGEST_HOUSE_W else PLANT_INVERTER
        _, usual, best = next(row for row in CONTROLLERS if self.battery.nominal_v <= row[0])
        return self._charging_v + START_MARGIN_V, usual, best
