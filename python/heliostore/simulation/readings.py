"""The meters of any system as a summary, a time series and an account of its operation."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from heliostore.parts.base import Flow, Part, Role
from heliostore.parts.conditions import ZERO_CELSIUS
from heliostore.parts.trace import JOULES_PER_KWH, NEGLIGIBLE_KWH, Trace, share
from heliostore.simulation.economics import Operation

# The meters of `PartialSystem`, which the busbars add up.
TOTALS = (
    Flow("pv_available", "pvAvailableEnergy", "the sun", "renewable", "sun"),
    Flow("spilled", "spilledEnergy", "spilled", "detail"),
    Flow("load", "loadEnergy", "the load", "detail"),
    Flow("served", "servedEnergy", "served", "detail"),
    Flow("shed", "shedEnergy", "shed", "detail"),
    Flow("battery_charge", "chargeEnergy", "the battery", "detail"),
    Flow("battery_discharge", "dischargeEnergy", "the battery", "detail"),
    Flow("losses", "lossEnergy", "losses", "detail"),
)
VARIABLES = ("irradiation", "outageTime", *(flow.meter for flow in TOTALS))
# Every system with a load reports these, whichever parts it has.
LOSSES = ("converter_loss", "mismatch", "inverter_loss", "dumped")


@dataclass(frozen=True, eq=False)
class Readings:
    parts: Sequence[Part]
    """Those that are fitted."""
    trace: Trace
    own_outputs: Sequence[str] = ()

    @cached_property
    def _meters(self) -> list[Flow]:
        flows = (*TOTALS, *(flow for part in self.parts for flow in part.flows()))
        return [flow for flow in flows if flow.meter in self.trace]

    def flows(self, *roles: Role) -> list[Flow]:
        """One for each key."""
        return list({flow.key: flow for flow in self._meters if flow.role in roles}.values())

    @property
    def has_load(self) -> bool:
        return "servedEnergy" in self.trace

    def summary(self) -> dict[str, Any]:
        trace = self.trace
        kwh = dict.fromkeys((*(flow.key for flow in TOTALS), *(LOSSES if self.has_load else ())), 0.0)
        for flow in self._meters:
            kwh[flow.key] = kwh.get(flow.key, 0) + trace.kwh(flow.meter)
        figures: dict[str, Any] = {
            "poa_kwh_m2": float(self._irradiance.sum()) * trace.timeline.step / JOULES_PER_KWH,
            **{f"{key}_kwh": energy for key, energy in kwh.items()},
            "lpsp": min(share(kwh["shed"], kwh["load"]), 1.0),
        }
        if "outageTime" in trace:
            figures["outage_h"] = trace.hours("outageTime")
        for part in self.parts:
            figures |= part.summary(trace)
        renewable, backup, uses = (
            sum(kwh[flow.key] for flow in self.flows(role)) for role in ("renewable", "backup", "use")
        )
        if "generator" in kwh or "grid_import" in kwh:
            figures |= _independence(kwh, renewable)
        supplied = renewable + backup + kwh["battery_discharge"]
        used = uses + kwh["served"] + kwh["spilled"] + kwh["losses"] + kwh["battery_charge"]
        figures["balance_error"] = abs(supplied - used) / max(supplied, NEGLIGIBLE_KWH)
        return {name: trace.final(name) for name in self.own_outputs} | figures

    def timeseries(self) -> dict[str, Any]:
        trace = self.trace
        columns: dict[str, Any] = {
            "poa_w_m2": self._irradiance,
            "air_temperature_c": trace.at_starts("TAmbient") - ZERO_CELSIUS,
        }
        for flow in self._meters:
            key, watts = f"{flow.key}_w", trace.rate(flow.meter)
            columns[key] = columns[key] + watts if key in columns else watts
        if self.has_load:
            columns |= {
                f"{key}_w": np.zeros(len(self._irradiance)) for key in LOSSES if f"{key}_w" not in columns
            }
        for part in self.parts:
            columns |= part.timeseries(trace)
        if "outageTime" in trace:
            columns["outage"] = trace.rate("outageTime", most=1)
        return columns | {name: trace.at_starts(name) for name in self.own_outputs if name not in columns}

    def operation(self) -> Operation:
        trace = self.trace
        payments: dict[str, Any] = defaultdict(float)
        for part in self.parts:
            for category, amounts in part.payments(trace).items():
                payments[category] += np.asarray(amounts)
        delivered = trace["servedEnergy" if self.has_load else "exportEnergy"]
        equipment = [one for part in self.parts for one in part.equipment(trace)]
        if "shedEnergy" in trace:
            payments["unserved_kwh"] = trace.yearly(trace["shedEnergy"]).clip(0) / JOULES_PER_KWH
        return Operation(equipment, trace.yearly(delivered) / JOULES_PER_KWH, **payments)

    @cached_property
    def _irradiance(self) -> np.ndarray:
        """On the arrays, each weighted by its rating."""
        trace = self.trace
        planes = [plane for part in self.parts if (plane := part.sunlight(trace))]
        if len(planes) < 2 or not (total := sum(rating for rating, _ in planes)):
            return trace.at_starts("G") if "G" in trace else np.zeros(len(trace.timeline))
        return np.sum([rating / total * irradiance for rating, irradiance in planes], axis=0)


def _independence(kwh: dict[str, float], renewable: float) -> dict[str, float]:
    harvested = renewable - kwh["spilled"] - kwh["mismatch"]
    bought_in = kwh.get("grid_import", 0) + kwh.get("generator", 0) - kwh["dumped"]
    return {
        "self_consumption": max(share(harvested - kwh.get("grid_export", 0), harvested), 0.0),
        "self_sufficiency": min(max(share(kwh["served"] - bought_in, kwh["load"]), 0.0), 1.0),
    }
