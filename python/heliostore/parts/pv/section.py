"""The `[pv]` table of a scenario."""

import math
from typing import Any, Literal, Self

from pydantic import Field, TypeAdapter, field_validator, model_validator

from heliostore.files.section import FilePath, Section
from heliostore.inputs.weather.plane import Plane, Tracking
from heliostore.parts.pv.catalogue import find_module
from heliostore.parts.pv.datasheet import Datasheet, datasheet_module
from heliostore.parts.pv.fitted import fitted_module
from heliostore.parts.pv.horizon import Horizon, checked_horizon, skyline
from heliostore.parts.pv.losses import USUAL_LOSSES, Losses, Share
from heliostore.parts.pv.module import ZERO_CELSIUS, Module
from heliostore.parts.pv.strings import StringLimits, is_whole, module_limits, series_within

ROSS_COEFFICIENTS = {"free-standing": 0.02, "roof": 0.056}
ROOF_WARMING = 6.0
"""Kelvin that a roof some 5 cm behind the modules adds to their NOCT, as in SAM."""
TYPICAL_MODULE, TYPICAL_12_V_MODULE = "Typical 410 W", "Typical 100 W"
PLANE_KEYS = frozenset({"tilt", "azimuth", "tracking", "max_rotation", "ground_coverage", "horizon"})
"""The keys that shape the light on the array, and not the array itself."""
_RIVALS = (("module", "parameters"), ("noct_c", "mounting"), ("rated_w", "parallel"))


class PVSection(Section):
    # The key is read back through the property `rated_w`, which every array has.
    wanted_w: float | None = Field(
        None, alias="rated_w", ge=0, le=1e11, description="Watts peak, in place of `parallel`"
    )
    module: str | Datasheet = Field(
        "Siemens SM110-24",
        description="A library record, a CEC name, a maker and a power, or a table of datasheet values",
    )
    parameters: FilePath | None = Field(
        None, description="A PAN file or a file from `fit pv`, in place of `module`"
    )
    series: int = Field(1, ge=1, le=1000, description="Modules in a string")
    parallel: int = Field(1, ge=0, le=10_000_000, description="Strings in parallel")
    tilt: float = Field(
        30, ge=0, le=180, description="Degrees from the horizontal; a tracker's axis is level by default"
    )
    azimuth: float = Field(
        180, ge=0, le=360, description="Degrees clockwise from north; by default the array faces the equator"
    )
    tracking: Tracking = Field("fixed", description="Whether the array follows the sun")
    max_rotation: float = Field(
        60, gt=0, le=90, description="Degrees that a single-axis tracker turns each way"
    )
    ground_coverage: float | None = Field(
        None, gt=0, lt=1, description="Width of a tracker's rows over their distance; they then backtrack"
    )
    horizon: Horizon = Field(
        0.0, description="Its height in degrees: one, a list clockwise from north, or [azimuth, height] pairs"
    )
    losses: float | Losses = Field(
        0, description="Share lost to soiling, mismatch and wiring, or a table of such shares by cause"
    )
    reflection: bool = Field(True, description="Whether the glass reflects light that strikes it at a slant")
    degradation_per_year: float = Field(
        0, ge=0, le=0.1, description="Share of the new array's output lost each year; 0.005 is usual"
    )
    heating: Literal["noct", "wind"] | None = Field(
        None, description='"noct" ignores the wind, as `noct_c` and `mounting` do for a named module'
    )
    noct_c: float | None = Field(None, ge=20, le=100, description="Replaces the module's own NOCT")
    mounting: Literal["free-standing", "roof"] | None = Field(
        None, description="A roof keeps the cells warmer. Without wind, a Ross coefficient replaces NOCT"
    )

    @model_validator(mode="before")
    @classmethod
    def _module_as_meant(cls, table: Any) -> Any:
        """The typical module is written down, so that it stays when `parallel` supersedes `rated_w`."""
        if not isinstance(table, dict) or table.get("parameters") is not None:
            return table
        module = table.get("module")
        if isinstance(module, str) and module.lower().endswith(".pan"):
            return {key: value for key, value in table.items() if key != "module"} | {"parameters": module}
        if table.get("rated_w") is not None:
            return {"module": TYPICAL_MODULE} | table
        return table

    @field_validator("module", mode="wrap")
    @classmethod
    def _one_kind_of_module(cls, value: Any, _union: Any) -> str | Datasheet:
        """Left to the union, one mistake would be reported once for each alternative."""
        if isinstance(value, str):
            find_module(value)
            return value
        if isinstance(value, dict | Datasheet):
            return Datasheet.model_validate(value)
        raise ValueError("should be the name of a module or a table of datasheet values")

    @field_validator("losses", mode="wrap")
    @classmethod
    def _one_kind_of_losses(cls, value: Any, _union: Any) -> float | Losses:
        if isinstance(value, dict | Losses):
            return Losses.model_validate(value)
        if isinstance(value, bool):
            raise ValueError("should be a number")
        return _SHARE.validate_python(value)

    @field_validator("horizon", mode="wrap")
    @classmethod
    def _one_kind_of_horizon(cls, value: Any, _union: Any) -> Horizon:
        return checked_horizon(value)

    @model_validator(mode="after")
    def _each_thing_said_once(self) -> Self:
        if self.parameters:
            if "module" in self.model_fields_set:
                raise ValueError("module and parameters both choose the module; keep one of them")
            fitted_module(self.parameters)
        if self.wanted_w is not None and "parallel" in self.model_fields_set:
            raise ValueError("rated_w and parallel both set the size of the array; keep one of them")
        if self.wanted_w is not None and self.parameters and not self.product.fields["PRef"]:
            raise ValueError("rated_w needs a module with a rating; data.PRef is 0 in its parameters")
        if self.noct_c is not None and self.mounting:
            raise ValueError("noct_c and mounting both set the cell temperature; keep one of them")
        if self.tracking == "single-axis" and self.plane.tilt > 90:
            raise ValueError("the tilt of a tracker's axis should be 90 at most")
        return self

    def superseded_by(self, key: str) -> tuple[str, ...]:
        return tuple(rival for pair in _RIVALS if key in pair for rival in pair if rival != key)

    @property
    def product(self) -> Module:
        if self.parameters:
            return fitted_module(self.parameters)
        if isinstance(self.module, Datasheet):
            return datasheet_module(self.module)
        return find_module(self.module)

    @property
    def has_curve(self) -> bool:
        return self.product.has_curve

    @property
    def rated_w(self) -> float:
        if self.wanted_w is not None:
            return self.wanted_w
        return self.series * self.parallel * self.product.fields["PRef"]

    @property
    def strings(self) -> float:
        """`parallel`; or as many as give `rated_w`, which is seldom a whole number."""
        if self.wanted_w is None:
            return self.parallel
        return self.wanted_w / (self.series * self.product.fields["PRef"])

    @property
    def total_losses(self) -> float:
        return self.losses.total if isinstance(self.losses, Losses) else self.losses

    @property
    def is_typical(self) -> bool:
        return not self.parameters and self.product.name in (TYPICAL_MODULE, TYPICAL_12_V_MODULE)

    @property
    def feels_wind(self) -> bool:
        if self.heating:
            return self.heating == "wind"
        return self.is_typical or (self.noct_c is None and self.mounting is None)

    @property
    def plane(self) -> Plane:
        """All that the array's inputs depend on, beside the weather."""
        given, horizon = self.model_fields_set, skyline(self.horizon)
        azimuth = self.azimuth if "azimuth" in given else None
        if self.tracking == "fixed":
            return Plane(self.tilt, azimuth, horizon=horizon)
        if self.tracking == "dual-axis":
            return Plane(0, None, self.tracking, horizon=horizon)
        tilt = self.tilt if "tilt" in given else 0
        return Plane(tilt, azimuth, self.tracking, self.max_rotation, self.ground_coverage, horizon)

    def string_voltages(self, coldest_air_c: float, hottest_cell_c: float) -> StringLimits | None:
        """None for a module that has no curve."""
        if not self.has_curve:
            return None
        return module_limits(self.product, coldest_air_c, hottest_cell_c).times(self.series, self.strings)

    def strung_within(
        self, lowest_v: float, highest_v: float, coldest_air_c: float, hottest_cell_c: float
    ) -> Self:
        """With strings for a tracker's window of voltage, if `rated_w` has left their length open."""
        if not self._has_open_strings or not self.has_curve:
            return self
        module = module_limits(self.product, coldest_air_c, hottest_cell_c)
        return self.model_copy(update={"series": series_within(module, self.strings, lowest_v, highest_v)})

    def strung_for_battery(self, charging_v: float, hottest_cell_c: float) -> Self:
        """With the shortest strings that charge a battery directly, if `rated_w` has left them open."""
        if not self._has_open_strings or not self.has_curve:
            return self
        direct = self.model_copy(update={"module": TYPICAL_12_V_MODULE}) if self.is_typical else self
        module = module_limits(direct.product, 25, hottest_cell_c)
        return direct.model_copy(
            update={"series": max(math.ceil(charging_v / module.hot_maximum_power_v), 1)}
        )

    @property
    def _has_open_strings(self) -> bool:
        return self.wanted_w is not None and "series" not in self.model_fields_set

    @property
    def chosen(self) -> tuple[str, ...]:
        """What was settled for the user."""
        module, plane, sentences = self.product, self.plane, []
        if isinstance(self.module, str) and not self.parameters and module.is_one_of_many:
            sentences.append(f"{self.module!r} was taken to be the module {module.name!r}.")
        if self.wanted_w:
            count = self.series * self.strings
            sentences.append(
                f"The array of {self.wanted_w:,.0f} W is {count:,.{1 if count >= 1 else 2}f} times "
                f"the module {module.name!r}, with {self.series} in series."
            )
            if is_whole(count) and not is_whole(self.strings):
                sentences[-1] += f" That is {self.strings:.2f} strings, which cannot be wired; see series."
        if self.tracking == "single-axis":
            axis = f"an axis tilted by {plane.tilt:g}°" if plane.tilt else "a level axis"
            rows = "and backtracks" if self.ground_coverage else "with no other row to shade it"
            sentences.append(f"The tracker turns {self.max_rotation:g}° each way about {axis}, {rows}.")
        return tuple(sentences)

    @property
    def notes(self) -> tuple[str, ...]:
        """What a designer should know of the array, whatever the weather."""
        notes = [*self.product.notes]
        if "losses" not in self.model_fields_set and self.rated_w:
            notes.append(
                "The array loses nothing to soiling, mismatch and wiring, because its losses are not set. "
                f"losses = {USUAL_LOSSES} is usual; with some shade and outages, 0.14."
            )
        idle = {"fixed": ("max_rotation", "ground_coverage"), "single-axis": ()}.get(
            self.tracking, ("tilt", "azimuth", "max_rotation", "ground_coverage")
        )
        if unused := [key for key in idle if key in self.model_fields_set]:
            notes.append(f'With tracking = "{self.tracking}", the array ignores {" and ".join(unused)}.')
        return tuple(notes)

    def redeclare(self, prefix: str) -> dict[str, str]:
        return {prefix: self.product.array}

    def values(self, prefix: str) -> dict[str, float]:
        """Every numeric parameter of the array named `prefix`, by flat name."""
        own: dict[str, float] = {
            "series": self.series,
            "parallel": self.parallel,
            "losses": self.total_losses,
        }
        if self.wanted_w is not None:
            whole = max(round(self.strings), 1)
            own |= {"parallel": whole, "sizeFactor": self.strings / whole}
        if self.degradation_per_year:
            own["yearlyFade"] = self.degradation_per_year
        if not self.reflection:
            own["data.angularLoss"] = 0
        own |= self._heating()
        return self.product.values(f"{prefix}.data") | {f"{prefix}.{name}": own[name] for name in own}

    def _heating(self) -> dict[str, float]:
        own: dict[str, float] = {} if self.noct_c is None else {"data.TNoct": self.noct_c + ZERO_CELSIUS}
        if not self.feels_wind:
            return own | (
                {"useRoss": True, "ross": ROSS_COEFFICIENTS[self.mounting]} if self.mounting else {}
            )
        fields = self.product.fields
        if self.mounting == "roof":
            own["data.TNoct"] = fields["TNoct"] + ROOF_WARMING
        if "area" in fields:
            own["electricShare"] = min(fields["PRef"] / (1000 * fields["area"]), 0.5)
        return own | {"useWind": True}


_SHARE: TypeAdapter[float] = TypeAdapter(Share)
