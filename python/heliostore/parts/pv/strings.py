"""The voltages of a string of modules, and the length of string that suits a converter."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

from heliostore.parts.pv.module import SINGLE_DIODE, Module
from heliostore.parts.pv.tracer import trace

_MOST_IN_SERIES = 1000


@dataclass(frozen=True)
class StringLimits:
    """All at 1000 W/m². The cold cells are as cold as the air, as on a clear morning."""

    cold_open_circuit_v: float
    hot_maximum_power_v: float
    short_circuit_a: float  # hot, of all the strings together

    def times(self, series: int, strings: float) -> "StringLimits":
        return replace(
            self,
            cold_open_circuit_v=series * self.cold_open_circuit_v,
            hot_maximum_power_v=series * self.hot_maximum_power_v,
            short_circuit_a=strings * self.short_circuit_a,
        )


def module_limits(module: Module, coldest_c: float, hottest_c: float) -> StringLimits:
    """A second diode is left out, which puts the voltages up to 4 % high."""
    fields = tuple((name, value) for name, value in module.fields.items() if name != "I02Ref")
    return _traced(fields, float(coldest_c), float(hottest_c))


@lru_cache(maxsize=64)
def _traced(fields: tuple[tuple[str, float], ...], coldest_c: float, hottest_c: float) -> StringLimits:
    points = trace(Module("", dict(fields), SINGLE_DIODE), 1000, [coldest_c, hottest_c])
    return StringLimits(float(points["vOc"][0]), float(points["vMp"][1]), float(points["iSc"][1]))


def is_whole(count: float) -> bool:
    return abs(count - round(count)) < 1e-6


def series_within(module: StringLimits, modules: float, lowest_v: float, highest_v: float) -> int:
    """Even strings, as few as `highest_v` allows, and long enough for `lowest_v` if both can be had."""
    longest = max(math.floor(min(highest_v / module.cold_open_circuit_v, _MOST_IN_SERIES)), 1)
    shortest = math.ceil(lowest_v / module.hot_maximum_power_v)
    for series in range(longest, max(shortest, 1) - 1, -1):
        if is_whole(modules / series) and 2 * series >= min(longest, modules) > 0:
            return series  # whole strings, which can really be built
    even = round(modules / max(math.ceil(modules / longest), 1))
    return min(max(even, shortest, 1), longest)
