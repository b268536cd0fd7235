"""The `[weather]` and `[load]` sections of a scenario."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, ValidationInfo, field_validator, model_validator

from heliostore.errors import suggestion
from heliostore.files.section import FilePath, Section
from heliostore.inputs.appliance import Appliance
from heliostore.inputs.tables.zones import parse_zone

Watts = Annotated[float, Field(ge=0, le=1e12)]
WATTS_PER_UNIT = {"W": 1.0, "kW": 1e3, "MW": 1e6}
WATT_HOURS_PER_UNIT = {"Wh": 1.0, "kWh": 1e3, "MWh": 1e6}
POWER_UNITS = {unit.lower(): unit for unit in WATTS_PER_UNIT | WATT_HOURS_PER_UNIT}


def _as_text(value: object) -> object:
    if isinstance(value, dict):
        return {key: _as_text(inner) for key, inner in value.items()}
    if isinstance(value, list | tuple):
        return tuple(map(_as_text, value))
    return str(value) if type(value) is int else value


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
    fill_gaps: bool = Field(default=True, description="Whether longer gaps are filled from like days")

    @field_validator("*", mode="before")
    @classmethod
    def _position_as_text(cls, value: object, info: ValidationInfo) -> object:
        return _as_text(value) if (info.field_name or "").endswith(("column", "where")) else value

    @field_validator("timezone", "file_timezone", check_fields=False)
    @classmethod
    def _known_zone(cls, zone: str | float | None) -> str | float | None:
        if zone is not None:
            parse_zone(zone)
        return zone


class WeatherSection(TimedFile):
    file: FilePath | None = Field(
        default=None, description='A weather file, "pvlib:greensboro", "pvlib:sand-point" or "pvlib:miami"'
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
    bhi_column: str | None = Field(default=None, description="Column of direct irradiance on the horizontal")
    poa_column: str | None = Field(default=None, description="Column of irradiance in the plane of the array")
    temperature_column: str | None = Field(default=None, description="Column of air temperature")
    wind_speed_column: str | None = Field(default=None, description="Column of wind speed")
    pressure_column: str | None = Field(default=None, description="Column of air pressure at the site")
    wind_speed_unit: Literal["m/s", "km/h", "mph", "kn"] | None = Field(
        default=None, description="If the header has none"
    )
    wind_height_m: float | None = Field(
        default=None, ge=0.5, le=300, description="Height of the wind speed, if the header has none, m"
    )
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


class Rows(dict[str, str | tuple[str, ...]]):
    """A pattern, or several, for each column named. It can be hashed, as every section can."""

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))


class Columns(TimedFile):
    """Which values of a table are meant."""

    column: str | Annotated[tuple[str, ...], Field(min_length=1)] | None = Field(
        default=None, description="Column to read, if there are several; a list is summed"
    )
    where: Annotated[dict[str, str | tuple[str, ...]], AfterValidator(Rows)] | None = Field(
        default=None, description='The rows to keep, such as { Register = "Import*" }'
    )
    keep_weekdays: bool = Field(
        default=False, description="Move another year's record by up to 3 days, onto the weather's weekdays"
    )
    step_minutes: float | None = Field(
        default=None,
        gt=0,
        le=1440,
        description="Step of a file that has no stamps and starts with the weather, min",
    )
    scale: float = Field(default=1, ge=0, le=1e9, description="Factor on every value")


class ColumnFile(Columns):
    """A column of any quantity, such as a price."""

    file: FilePath | None = Field(default=None, description="A CSV or xlsx file")


class _PowerColumn(Columns):
    unit: str | None = Field(default=None, description="W, kW or MW; or Wh, kWh or MWh in each interval")
    running_total: bool | None = Field(
        default=None, description="Whether the values are a meter's readings, if they do not show"
    )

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

    appliances: tuple[Appliance, ...] | None = Field(
        default=None, min_length=1, max_length=1000, description="What is switched on, and when"
    )
    growth_per_year: float = Field(
        default=0, ge=-0.5, le=0.5, description="Share by which the load grows from one year to the next"
    )

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        shapes = [key for key in ("hourly_w", "appliances", "file") if getattr(self, key) is not None]
        if len(shapes) > 1:
            raise ValueError(f"give {shapes[0]} or {shapes[1]}, not both")
        if not self.has_source and self.unit is None:  # a unit alone describes a pandas Series
            raise ValueError("give daily_wh, hourly_w, appliances or file")
        return self

    @property
    def has_source(self) -> bool:
        return any(each is not None for each in (self.file, self.hourly_w, self.appliances, self.daily_wh))
