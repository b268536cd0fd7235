"""How the battery is charged, and through what: `[controller]`."""

from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from heliostore.parts.base import Part
from heliostore.parts.conditions import Conditions
from heliostore.parts.converters import ControllerPrices, TrackerSection
from heliostore.parts.records import record_values

PACKAGE = "Heliostore.Control.PowerFlow"
CONTROLLERS = {"mppt": "MPPT", "pwm": "PWM", "series": "Series", "shunt": "Shunt", "diode": "Diode"}
SET_POINTS = {
    "sealed": "Sealed",
    "flooded-antimony": "FloodedAntimony",
    "flooded-calcium": "FloodedCalcium",
    "agm": "AGM",
    "gel": "Gel",
    "flooded": "Flooded",
    "tubular": "Tubular",
}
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
LEAD_ACID_KEYS = (*SET_POINT_KEYS, "set_points", "disconnect_depth")
RISING_VOLTAGES = (
    ("disconnect_v_cell", "reconnect_v_cell", "float_v_cell", "absorption_v_cell"),
    ("on_v_cell", "off_v_cell"),
)


def _for_one_cell(volts: float) -> float:
    if not 1.5 <= volts <= 3:
        raise ValueError(f"should be 1.5 to 3 V for one cell, not {volts:g}. A 12 V battery has six cells")
    return volts


CellVolts = Annotated[float, AfterValidator(_for_one_cell)] | None


class ControllerSection(TrackerSection):
    type: Literal["mppt", "pwm", "series", "shunt", "diode"] = Field(
        "mppt", description="How arrays on the DC bus meet the battery"
    )
    set_points: Literal[
        "sealed", "flooded-antimony", "flooded-calcium", "agm", "gel", "flooded", "tubular"
    ] = Field("sealed", description="By default those of the battery's chemistry")
    absorption_v_cell: CellVolts = Field(None, description="Held after bulk")
    float_v_cell: CellVolts = Field(None, description="Held in a full battery")
    off_v_cell: CellVolts = Field(None, description="Where an on/off regulator stops the charge")
    on_v_cell: CellVolts = Field(None, description="Where it resumes")
    equalise_v_cell: CellVolts = Field(None, description="Held while equalising")
    boost_v_cell: CellVolts = Field(None, description="Where an on/off regulator equalises")
    disconnect_v_cell: CellVolts = Field(None, description="Where the load is cut off")
    reconnect_v_cell: CellVolts = Field(None, description="Where it returns")
    disconnect_depth: float | None = Field(None, ge=0.1, le=1, description="Takes both from a table")
    bulk_rate: float | None = Field(None, ge=1e-3, le=100, description="Highest current over capacity, 1/h")
    absorption_h: float | None = Field(None, ge=0, le=24, description="Longest absorption")
    equalise_days: float | None = Field(None, ge=0, le=3650, description="Between equalisations; 0 for none")
    compensation_mv_k: float | None = Field(None, ge=-10, le=0, description="For one cell")

    @model_validator(mode="after")
    def _one_way_to_disconnect(self) -> Self:
        if self.disconnect_depth and (self.disconnect_v_cell or self.reconnect_v_cell):
            raise ValueError("give disconnect_depth, or disconnect_v_cell and reconnect_v_cell, not both")
        return self

    @property
    def sets_lead_acid_keys(self) -> bool:
        return not self.model_fields_set.isdisjoint(LEAD_ACID_KEYS)

    def thresholds(self, record: str) -> dict[str, float]:
        thresholds = {}
        for key, (field, factor) in SET_POINT_KEYS.items():
            if (value := getattr(self, key)) is not None:
                thresholds[field] = value * factor
        return record_values(f"{PACKAGE}.SetPoints.{record}") | thresholds


class Charging(Part):
    """It has no component: its set-points are the battery's, and its converter the array's."""

    table, title, order = "controller", "Charge controller", 21
    tables = {"controller": (ControllerSection, Field(default_factory=ControllerSection))}
    prices = {"controller": ControllerPrices}

    @classmethod
    def found_in(cls, scenario: Any, system: Sequence[Part]) -> list[Self]:
        is_needed = scenario.package is not None or any(part.table == "battery" for part in system)
        return [cls(scenario, system, scenario.controller)] if is_needed and not scenario.plant else []

    @classmethod
    def unused_keys(cls, scenario: Any, system: Sequence[Part]) -> Iterator[tuple[Collection[str], str]]:
        if not any(part.table == "pv" and part.bus == "dc" for part in system):
            yield TrackerSection.model_fields, "no array is on the DC bus"
        if not any(part.table == "battery" for part in system):
            yield LEAD_ACID_KEYS, "this system has no battery"

    @property
    def bus(self) -> None:
        return None

    def check(self) -> None:
        thresholds = self._thresholds()
        for keys in RISING_VOLTAGES:
            for lower, upper in pairwise(keys):
                low, high = (thresholds[SET_POINT_KEYS[key][0]] for key in (lower, upper))
                if low > high:
                    raise ValueError(
                        f"controller: {lower} ({low:.4g}) should not be above {upper} ({high:.4g})"
                    )

    def drawn_classes(self) -> dict[str, str]:
        is_chosen = "type" in self.section.model_fields_set
        return {"controller": f"{PACKAGE}.{CONTROLLERS[self.section.type]}"} if is_chosen else {}

    def parameters(self, conditions: Conditions) -> dict[str, Any]:
        section, values = self.section, dict[str, Any]()
        if section.sets_lead_acid_keys or self._record != "Sealed":
            values = {f"setPoints.{field}": value for field, value in self._thresholds().items()}
            values["disconnect.depth"] = section.disconnect_depth or 0
        if not self.is_drawn and section.type in ("series", "shunt"):
            values["stages.onOff"] = True
        if not self.is_drawn and section.type == "diode":
            values["regulated"] = False
        return {f"battery.{name}": value for name, value in values.items()}

    def notes(self, conditions: Conditions) -> Iterator[str]:
        battery = self.scenario.battery
        if self.section.sets_lead_acid_keys and battery and battery.managed:
            yield "This battery manages itself, so the controller's lead-acid set-points are not used."

    @property
    def _record(self) -> str:
        battery = self.scenario.battery
        usual = battery.set_points if battery and "set_points" not in self.section.model_fields_set else None
        return usual or SET_POINTS[self.section.set_points]

    def _thresholds(self) -> dict[str, float]:
        return self.section.thresholds(self._record)
