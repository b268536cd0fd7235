"""The `[controller]` and `[inverter]` tables."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from heliostore.files.section import Section
from heliostore.parts.records import record_values

PACKAGE = "Heliostore.Control.PowerFlow"
CONTROLLERS = {"mppt": "MPPT", "pwm": "PWM", "series": "Series", "shunt": "Shunt", "diode": "Diode"}
SET_POINTS = {"sealed": "Sealed", "flooded-antimony": "FloodedAntimony", "flooded-calcium": "FloodedCalcium"}
# Scenario key: the field of the set-point record, and the factor to its unit.
SET_POINT_KEYS = {
    "absorption_v_cell": ("vAbsorption", 1),
    "float_v_cell": ("vFloat", 1),
    "off_v_cell": ("vOff", 1),
    "on_v_cell": ("vOn", 1),
    "equalise_v_cell": ("vEqualise", 1),
    "boost_v_cell": ("vBoost", 1),
    "disconnect_v_cell": ("vDisconnect", 1),
    "reconnect_v_cell": ("vReconnect", 1),
    "bulk_rate": ("bulkRate", 1),
    "absorption_h": ("absorptionTime", 3600),
    "equalise_days": ("equalisePeriod", 86400),
    "compensation_mv_k": ("compensation", 1e-3),
}
RISING_VOLTAGES = (
    ("disconnect_v_cell", "reconnect_v_cell", "float_v_cell", "absorption_v_cell"),
    ("on_v_cell", "off_v_cell"),
)


def _for_one_cell(volts: float) -> float:
    if not 1.5 <= volts <= 3:
        raise ValueError(f"should be 1.5 to 3 V for one cell, not {volts:g}. A 12 V battery has six cells")
    return volts


CellVolts = Annotated[float, AfterValidator(_for_one_cell)] | None


class ConverterSection(Section):
    rated_w: float | None = Field(None, ge=1e-3, le=1e12, description="Highest output")
    efficiency: float | None = Field(None, ge=0.1, le=1, description="The same at every load")
    efficiency_10: float | None = Field(None, ge=0.1, le=1, description="At 10 % of the rated output")
    efficiency_100: float | None = Field(None, ge=0.1, le=1, description="At the rated output")

    @model_validator(mode="after")
    def _a_possible_curve(self) -> Self:
        points = (self.efficiency_10, self.efficiency_100)
        if self.efficiency and any(points):
            raise ValueError("give efficiency, or efficiency_10 and efficiency_100, not both")
        if any(points) and not all(points):
            raise ValueError("give efficiency_10 and efficiency_100 together")
        if self.efficiency_10 and self.efficiency_100:
            light_loss, full_loss = 0.1 * (1 / self.efficiency_10 - 1), 1 / self.efficiency_100 - 1
            if not light_loss <= full_loss <= 100 * light_loss:
                raise ValueError(
                    "with these efficiencies the loss would fall as the load rises, or be negative at no "
                    "load. Bring efficiency_10 and efficiency_100 closer together"
                )
        return self

    def superseded_by(self, key: str) -> tuple[str, ...]:
        if key == "efficiency":
            return ("efficiency_10", "efficiency_100")
        return ("efficiency",) if key.startswith("efficiency_") else ()

    def curve(self) -> dict[str, float]:
        if self.efficiency:
            return {"eta10": self.efficiency, "eta100": self.efficiency, "K1": 1 / self.efficiency - 1}
        if self.efficiency_10 and self.efficiency_100:
            return {"eta10": self.efficiency_10, "eta100": self.efficiency_100}
        return {}


class InverterSection(ConverterSection):
    def values(self, prefix: str, usual_rating_w: float | None) -> dict[str, float]:
        rating = self.rated_w or usual_rating_w
        values = self.curve() | ({"PNominal": rating} if rating else {})
        return {f"{prefix}.{name}": value for name, value in values.items()}


class ControllerSection(ConverterSection):
    type: Literal["mppt", "pwm", "series", "shunt", "diode"] = "mppt"
    set_points: Literal["sealed", "flooded-antimony", "flooded-calcium"] = "sealed"
    absorption_v_cell: CellVolts = None
    float_v_cell: CellVolts = None
    off_v_cell: CellVolts = Field(None, description="Where an on/off regulator stops the charge")
    on_v_cell: CellVolts = Field(None, description="Where it resumes")
    equalise_v_cell: CellVolts = None
    boost_v_cell: CellVolts = Field(None, description="Where an on/off regulator equalises")
    disconnect_v_cell: CellVolts = None
    reconnect_v_cell: CellVolts = None
    disconnect_depth: float | None = Field(None, ge=0.1, le=1, description="Takes both from a table")
    bulk_rate: float | None = Field(None, ge=1e-3, le=100, description="Highest current over capacity, 1/h")
    absorption_h: float | None = Field(None, ge=0, le=24, description="Longest absorption")
    equalise_days: float | None = Field(None, ge=0, le=3650, description="Between equalisations; 0 for none")
    compensation_mv_k: float | None = Field(None, ge=-10, le=0, description="For one cell")

    @model_validator(mode="after")
    def _thresholds_in_order(self) -> Self:
        if self.disconnect_depth and (self.disconnect_v_cell or self.reconnect_v_cell):
            raise ValueError("give disconnect_depth, or disconnect_v_cell and reconnect_v_cell, not both")
        thresholds = self._thresholds()
        for keys in RISING_VOLTAGES:
            for lower, upper in pairwise(keys):
                low, high = (thresholds[SET_POINT_KEYS[key][0]] for key in (lower, upper))
                if low > high:
                    raise ValueError(f"{lower} ({low:.4g}) should not be above {upper} ({high:.4g})")
        return self

    @property
    def sets_lead_acid_keys(self) -> bool:
        return not self.model_fields_set.isdisjoint({*SET_POINT_KEYS, "set_points", "disconnect_depth"})

    def _thresholds(self) -> dict[str, float]:
        thresholds = {}
        for key, (field, factor) in SET_POINT_KEYS.items():
            if (value := getattr(self, key)) is not None:
                thresholds[field] = value * factor
        return record_values(f"{PACKAGE}.SetPoints.{SET_POINTS[self.set_points]}") | thresholds

    def redeclare(self, prefix: str) -> dict[str, str]:
        return {prefix: f"{PACKAGE}.{CONTROLLERS[self.type]}"}

    def values(self, prefix: str) -> dict[str, Any]:
        values = {}
        if self.sets_lead_acid_keys:
            values = {f"setPoints.{field}": value for field, value in self._thresholds().items()}
            values["disconnect.depth"] = self.disconnect_depth or 0
        if self.type == "mppt":
            values |= self.curve() | ({"PRated": self.rated_w} if self.rated_w else {})
        return {f"{prefix}.{name}": value for name, value in values.items()}
