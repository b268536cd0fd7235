"""Wind turbines: `[wind]`."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from heliostore.errors import InputError
from heliostore.files.section import Section
from heliostore.parts import sizes
from heliostore.parts.base import AIR, WIND, Bus, Component, Figure, Flow, Input, Part, Size
from heliostore.parts.conditions import Conditions
from heliostore.parts.prices import Equipment, PowerPrices, Price, Share, Years
from heliostore.parts.trace import Trace, share

PRESSURE = Input("pressure", "Pa", 101325, "Air pressure at the ground")
MOST_POINTS = 200
LEAST_CAPACITY_FACTOR = 0.08
HOURS_PER_YEAR = 8760

Speeds = Annotated[tuple[Annotated[float, Field(ge=0, le=100)], ...], Field(max_length=MOST_POINTS)]
Powers = tuple[Annotated[float, Field(ge=0, le=1e12)], ...]


class WindSection(Section):
    rated_w: float | None = Field(None, ge=0, le=1e12, description="Of one turbine; it scales the curve")
    count: int = Field(1, ge=0, le=10_000, description="Turbines")
    curve_m_s: Speeds = Field((), description="Wind speeds of your own power curve; it stops above the last")
    curve_w: Powers = Field((), description="The power at each of them")
    hub_height_m: float = Field(18, ge=1, le=300, description="Above the ground")
    shear_exponent: float = Field(1 / 7, ge=0, le=1, description="Of the rise of the wind with height")
    roughness_m: float | None = Field(None, gt=0, le=2, description="For a logarithmic rise instead")
    air_density: bool = Field(True, description="Correct the curve for temperature and pressure")
    losses: float = Field(0, ge=0, lt=1, description="Share lost to downtime, wakes and cables")
    coupling: Bus | None = Field(None, description='"ac", or "dc" in a system that has no AC bus')

    @model_validator(mode="after")
    def _a_usable_curve(self) -> Self:
        speeds, powers = self.curve_m_s, self.curve_w
        if len(speeds) != len(powers):
            raise ValueError(
                f"curve_m_s has {len(speeds)} values and curve_w {len(powers)}. Give as many of each"
            )
        if not speeds and self.rated_w is None:
            raise ValueError("needs rated_w, or a power curve as curve_m_s and curve_w")
        if speeds and (len(speeds) < 2 or any(low >= high for low, high in pairwise(speeds))):
            raise ValueError("curve_m_s should be two or more speeds, each above the one before")
        if speeds and not max(powers):
            raise ValueError("curve_w should hold a power above zero")
        if self.roughness_m and "shear_exponent" in self.model_fields_set:
            raise ValueError("shear_exponent and roughness_m both give the wind at the hub; keep one of them")
        if (self.roughness_m or 0) >= self.hub_height_m:
            raise ValueError("hub_height_m should be above roughness_m")
        return self

    def superseded_by(self, key: str) -> tuple[str, ...]:
        return {"roughness_m": ("shear_exponent",), "shear_exponent": ("roughness_m",)}.get(key, ())

    @property
    def total_w(self) -> float:
        return self.count * (max(self.curve_w) if self.rated_w is None else self.rated_w)


class WindPrices(PowerPrices):
    label, colour = "Wind turbine", "wind"

    price_per_kw: Price = Field(3500, description="For each rated kW, with the mast")
    upkeep: Share = 0.025
    life_years: Years = 20


class Wind(Part):
    table, title, order, marker = "wind", "Wind", 15, "hubSpeed"
    tables = {"wind": (WindSection | None, None)}
    prices = {"wind": WindPrices}
    gives = True
    figures = (
        Figure("wind_hub_m_s", "Mean speed at the hub", "m/s"),
        Figure("wind_capacity_factor", "Capacity factor", "%"),
    )

    @property
    def bus(self) -> Bus:
        if self.section and self.section.coupling:
            return self.section.coupling
        has_ac = any(part.bus == "ac" for part in self.system if not isinstance(part, Wind))
        return "ac" if has_ac else "dc"

    def components(self) -> list[Component]:
        inputs = {"windSpeed": WIND, "TAmbient": AIR, "pressure": PRESSURE}
        points = len(self.section.curve_m_s)
        shape = {"speeds": _placeholders(points), "curve": _placeholders(points)} if points else {}
        return [self.on_bus("Wind", "Wind turbines", inputs=inputs, modifiers=shape)]

    def inputs(self, conditions: Conditions) -> dict[str, Any]:
        weather = conditions.weather
        if (speed := weather.wind_speed) is None:
            raise InputError(
                f"{weather.source} holds no wind speed, which [wind] needs. Use weather that has it, or name "
                "its column in [weather]."
            )
        columns: dict[str, Any] = {WIND.name: conditions.held(WIND.name, None, lambda: speed)}
        if (pressure := weather.pressure) is None:
            from pvlib.atmosphere import alt2pres

            return columns | {PRESSURE.name: float(alt2pres(weather.site.altitude))}
        return columns | {PRESSURE.name: conditions.held(PRESSURE.name, None, lambda: pressure)}

    def parameters(self, conditions: Conditions) -> dict[str, Any]:
        section = self.section
        values = {
            "PRated": section.total_w,
            "hubHeight": section.hub_height_m,
            "shear": section.shear_exponent,
            "roughness": section.roughness_m or 0,
            "followsDensity": section.air_density,
            "losses": section.losses,
        }
        if section.curve_w:
            peak = max(section.curve_w)
            values |= {"speeds": section.curve_m_s, "curve": [watts / peak for watts in section.curve_w]}
        return self.named(values)

    def flows(self) -> Sequence[Flow]:
        return [Flow("wind", f"{self.name}.availableEnergy", "the wind", "renewable", "wind")]

    def variables(self) -> Iterable[str]:
        return f"{self.name}.PRated", f"{self.name}.hubSpeed"

    def summary(self, trace: Trace) -> dict[str, Any]:
        return {
            "wind_hub_m_s": float(trace.at_starts(f"{self.name}.hubSpeed").mean()),
            "wind_capacity_factor": self._capacity_factor(trace),
        }

    def timeseries(self, trace: Trace) -> dict[str, Any]:
        return {"wind_hub_m_s": trace.at_starts(f"{self.name}.hubSpeed")}

    def equipment(self, trace: Trace) -> list[Equipment]:
        return [Equipment("wind", trace.final(f"{self.name}.PRated") / 1000)]

    def warnings(self, trace: Trace) -> Iterator[str]:
        if trace.final(f"{self.name}.PRated") and self._capacity_factor(trace) < LEAST_CAPACITY_FACTOR:
            yield (
                f"The wind turbine gives {self._capacity_factor(trace):.1%} of its rating on average: "
                "the site is too calm for it, or the mast too low."
            )

    def sizes(self, by_rule: Mapping[str, float]) -> dict[str, Size]:
        section = self.section
        if section.curve_w or "count" in section.model_fields_set:
            return {"wind.count": sizes.counts(section.count, 0, 4, may_be_none=True)}
        return {"wind.rated_w": sizes.amounts(section.rated_w, may_be_none=True)}

    def size_in_words(self) -> tuple[float, str, str]:
        return self.section.total_w, "W", "{} of wind" if self.section.total_w else "no wind turbine"

    def _capacity_factor(self, trace: Trace) -> float:
        at_rating = trace.final(f"{self.name}.PRated") / 1000 * HOURS_PER_YEAR * trace.years
        return share(trace.kwh(f"{self.name}.availableEnergy"), at_rating)


def _placeholders(count: int) -> str:
    """An array's length needs a build; its values do not."""
    return "{" + ", ".join(f"{place}.0" for place in range(count)) + "}"
