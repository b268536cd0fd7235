"""The `[weather]` and `[load]` sections of a scenario."""

from typing import Annotated, Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from heliostore.errors import suggestion
from heliostore.files.section import FilePath, Section
from heliostore.inputs.tables.zones import parse_zone

Watts = Annotated[float, Field(ge=0, le=1e12)]
WATTS_PER_UNIT = {"W": 1.0, "kW": 1e3, "MW": 1e6}
WATT_HOURS_PER_UNIT = {"Wh": 1.0, "kWh": 1e3, "MWh": 1e6}
POWER_UNITS = {unit.lower(): unit for unit in WATTS_PER_UNIT | WATT_HOURS_PER_UNIT}


class TimedFile(Section):
    """What a file of timed rows may leave unsaid."""

    time_column: str | None = Field(
        default=None, description="Column of time stamps, if it is not found by name"
    )
    day_first: bool | None = Field(
        default=None, description="Whether 01/02 is 1 February, if the dates do not show"
    )
    stamp: Literal["start", "middle", "end", "instant"] | None = Field(
        default=None, description="Where in its interval a row is stamped"
    )
    timezone: str | float | None = Field(
        default=None, description='"Europe/Paris", "UTC-5" or hours east of UTC'
    )
    sheet: str | None = Field(
        default=None, description="Sheet of a workbook; by default the first with numbers"
    )
    decimal: Literal[".", ","] | None = Field(
        default=None, description="Decimal mark, if the numbers do not show"
    )
    missing: float | None = Field(
        default=None, description="A number that stands for a missing value, such as -999"
    )
    max_gap_hours: float = Field(
        default=3, ge=0, le=744, description="Longest gap to fill by interpolation, h"
    )

    @field_validator("*", mode="before")
    @classmethod
    def _position_as_text(cls, value: object, info: ValidationInfo) -> object:
        return str(value) if type(value) is int and (info.field_name or "").endswith("column") else value

    @field_validator("timezone", "file_timezone", check_fields=False)
    @classmethod
    def _known_zone(cls, zone: str | float | None) -> str | float | None:
        if zone is not None:
            parse_zone(zone)
        return zone


class WeatherSection(TimedFile):
    file: FilePath = Field(
        description='A weather file, "pvlib:greensboro", "pvlib:sand-point" or "pvlib:miami"'
    )
    albedo: float = Field(default=0.2, ge=0, le=1, description="Share of the light that the ground reflects")
    latitude: float | None = Field(default=None, ge=-90, le=90, description="Degrees north")
    longitude: float | None = Field(default=None, ge=-180, le=180, description="Degrees east")
    altitude: float | None = Field(default=None, ge=-500, le=9000, description="Height above the sea, m")
    file_timezone: str | float | None = Field(
        default=None, description="Zone of the stamps, if not the site's"
    )
    ghi_column: str | None = Field(default=None, description="Column of global horizontal irradiance")
    dni_column: str | None = Field(default=None, description="Column of direct normal irradiance")
    dhi_column: str | None = Field(default=None, description="Column of diffuse horizontal irradiance")
    poa_column: str | None = Field(default=None, description="Column of irradiance in the plane of the array")
    temperature_column: str | None = Field(default=None, description="Column of air temperature")
    irradiance_unit: Literal["W/m2", "kW/m2", "Wh/m2", "kWh/m2", "J/m2", "kJ/m2", "MJ/m2", "J/cm2"] | None = (
        Field(
            default=None,
            description="Unit of irradiance, or of energy in each interval, if the header has none",
        )
    )
    temperature_unit: Literal["C", "K", "F"] | None = Field(
        default=None, description="If the header has none"
    )
    air_temperature_c: float | None = Field(
        default=None, ge=-90, le=65, description="A constant air temperature in place of the file's, °C"
    )


class _PowerColumn(TimedFile):
    column: str | None = Field(default=None, description="Column of power or energy, if there are several")
    unit: str | None = Field(default=None, description="W, kW or MW; or Wh, kWh or MWh in each interval")
    step_minutes: float | None = Field(
        default=None,
        gt=0,
        le=1440,
        description="Step of a file that has no stamps and starts with the weather, min",
    )
    scale: float = Field(default=1, ge=0, le=1e9, description="Factor on every value")

    @field_validator("unit")
    @classmethod
    def _known_unit(cls, unit: str | None) -> str | None:
        if unit is None:
            return None
        # Letter case is free, except that a milliwatt must never pass for a megawatt.
        if unit.lower() not in POWER_UNITS or unit.startswith("mW"):
            known = POWER_UNITS.values()
            raise ValueError(f"{unit!r} is not one of {', '.join(known)}.{suggestion(unit, known)}")
        return POWER_UNITS[unit.lower()]


class PowerFile(_PowerColumn):
    """A column of power, or of energy in each interval."""

    file: FilePath = Field(description="A CSV or xlsx file")


class LoadSection(_PowerColumn):
    file: FilePath | None = Field(default=None, description="A CSV or xlsx file")
    hourly_w: tuple[Watts, ...] | None = Field(
        default=None,
        min_length=24,
        max_length=24,
        description="Mean power in each hour from local midnight, W",
    )
    daily_wh: float | None = Field(
        default=None,
        ge=0,
        le=1e13,
        description="Energy a day, Wh: drawn evenly, or in the shape of hourly_w or file",
    )

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if self.file is None and self.hourly_w is None and self.daily_wh is None:
            raise ValueError("give daily_wh, hourly_w or file")
        if self.file is not None and self.hourly_w is not None:
            raise ValueError("give hourly_w or file, not both")
        return self
