"""The `[plant]` and `[forecast]` tables."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from heliostore.files.section import FilePath, Section
from heliostore.inputs.sections import PowerFile

BAND_STEPS = 3
# The model always has a battery. With no containers it is cut off, and does not age.
NO_STORAGE = {
    "converter.PNominal": 1e-3,
    "battery.bank.ages": False,
    "battery.bank.data.calendarLifeYears": 1e12,
}
REFERENCE_INVERTER_W = 540e3
REFERENCE_TRANSFORMER = {"SNominal": 540e3, "noLoadLoss": 760, "loadLoss": 4900}


class PlantSection(Section):
    inverters: int = Field(8, ge=1, le=100_000, description="Each has a transformer of the same rating")
    inverter_w: float = Field(REFERENCE_INVERTER_W, ge=1, le=1e9, description="Most that one inverter draws")
    containers: int = Field(1, ge=0, le=1000, description="Each holds the battery of [battery]")
    container_w: float = Field(1e6, ge=1, le=1e10, description="Rating of one container's converter")
    band: tuple[Annotated[float, Field(ge=0, le=1, strict=True)], ...] = Field(
        (0.25, 0.2, 0.15),
        min_length=1,
        max_length=BAND_STEPS,
        description="Allowed deviation over the installed power, by year; the last holds from then on",
    )
    tariff_per_kwh: float = Field(0, ge=0, le=1e9, description="Paid for the energy delivered")

    @field_validator("band", mode="before")
    @classmethod
    def _one_for_all_years(cls, band: Any) -> Any:
        return (band,) if isinstance(band, int | float) else band

    def farm_values(self) -> dict[str, float]:
        scale = self.inverter_w / REFERENCE_INVERTER_W
        transformer = {f"transformer.{name}": scale * value for name, value in REFERENCE_TRANSFORMER.items()}
        return {"inverters": self.inverters, "inverter.PNominal": self.inverter_w, **transformer}

    def storage_values(self, strings_per_container: int) -> dict[str, float]:
        if not self.containers:
            return NO_STORAGE
        return {
            "battery.bank.parallel": self.containers * strings_per_container,
            "converter.PNominal": self.containers * self.container_w,
        }

    @property
    def band_by_year(self) -> list[float]:
        return [*self.band, *self.band[-1:] * BAND_STEPS][:BAND_STEPS]


class ForecastSection(PowerFile):
    file: FilePath | None = Field(None, description="Announced export, in place of a method")  # type: ignore[assignment]
    method: Literal["persistence", "perfect"] = Field(
        "persistence", description="As on the days before, or exactly what comes"
    )
    days: int = Field(1, ge=1, le=60, description="Past days that persistence averages, hour by hour")

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        of_method = self.model_fields_set & {"method", "days"}
        of_file = self.model_fields_set - of_method - {"scale"}
        if self.file and of_method:
            raise ValueError(f"give file or {min(of_method)}, not both")
        if of_file and not self.file:
            raise ValueError(f"{min(of_file)} describes a file. Add file, or remove it")
        return self

    def superseded_by(self, key: str) -> tuple[str, ...]:
        if key == "file":
            return ("method", "days")
        return tuple(PowerFile.model_fields.keys() - {"scale"}) if key in ("method", "days") else ()
