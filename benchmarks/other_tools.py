"""The peers, set up for the same job as one of our runs: its battery, its array's power and its load."""

from typing import Any

import microgrids
import numpy as np
import pandas as pd
from PySAM import Battery, BatteryStateful

from benchmarks.measure import Afresh
from heliostore import Simulation
from heliostore.parts.battery.section import DEFAULT_SOC

_SELF_CONSUMPTION = 5
_CELL_KEYS = (
    *("chem", "C_rate", "Vnom_default", "Vcut", "Vexp", "Vfull", "Vnom", "resistance", "voltage_choice"),
    *("voltage_matrix", "calendar_choice", "calendar_a", "calendar_b", "calendar_c", "calendar_q0"),
)
_LEAD_ACID_FLOOR = 0.2  # about where a load disconnect acts


class PySam:
    """Its residential `Battery` on self-consumption, with its own cells of our chemistry at our size."""

    def __init__(
        self, simulation: Simulation, series: pd.DataFrame, load_w: np.ndarray | None = None
    ) -> None:
        scenario, years = simulation.scenario, len(series) // 8760
        battery = scenario.battery
        cells = {"lfp": "LFPGraphite", "nmc": "NMCGraphite"}.get(battery.chemistry)
        values = _bank(cells or ("NMCGraphite" if battery.managed else "LeadAcid"), battery)
        pv_kw = series["pv_available_w"].to_numpy() / 1000
        for way in ("charge", "discharge"):
            values |= {f"batt_power_{way}_max_kw{side}": pv_kw.max() for side in ("ac", "dc")}
            values[f"batt_current_{way}_max"] = 1000 * pv_kw.max() / battery.nominal_v
        lowest, first, highest = _window(battery)
        values |= {
            "batt_minimum_SOC": 100 * lowest,
            "batt_initial_SOC": 100 * first,
            "batt_maximum_SOC": 100 * highest,
            "batt_dispatch_choice": _SELF_CONSUMPTION,
            "analysis_period": years,
            "system_use_lifetime_output": int(years > 1),
            "batt_replacement_option": int(years > 1),
            "load": ((series["load_w"].to_numpy() if load_w is None else load_w)[:8760] / 1000).tolist(),
        }
        self._model = model = Battery.default("CustomGenerationBatteryResidential")
        for name, value in values.items():
            model.value(name, value)
        # `execute` adds the battery's power to `gen`, which would leave the next run nothing to do.
        self.contender = Afresh(lambda: model.value("gen", pv_kw.tolist()), model.execute)

    @property
    def discharged_kwh(self) -> float:
        return float(np.clip(self._model.Outputs.batt_power, 0, None).sum())


def _bank(chemistry: str, battery: Any) -> dict[str, Any]:
    cell = BatteryStateful.default(chemistry).export()["ParamsCell"]
    series = round(battery.nominal_v / cell["Vnom_default"])
    ah = 1000 * battery.nominal_kwh / (series * cell["Vnom_default"])
    values = {f"batt_{key}": cell[key] for key in _CELL_KEYS if key in cell}
    values |= {f"batt_{q}": cell[q] * ah / cell["Qfull"] for q in ("Qfull", "Qnom", "Qexp") if q in cell}
    values["batt_resistance"] *= cell["Qfull"] / ah
    if chemistry == "LeadAcid":
        for q in ("q10", "q20", "qn"):
            values[f"LeadAcid_{q}_computed"] = cell[f"leadacid_{q}"] * ah / cell["leadacid_q20"]
    return values | {
        "batt_lifetime_matrix": cell["cycling_matrix"],
        "batt_computed_series": series,
        "batt_computed_strings": 1,
        "batt_computed_bank_capacity": battery.nominal_kwh,
    }


def _window(battery: Any) -> tuple[float, float, float]:
    """The lowest, the first and the highest state of charge."""
    lowest = battery.data["socMin"] or (0 if battery.managed else _LEAD_ACID_FLOOR)
    highest = battery.data["socMax"]
    first = DEFAULT_SOC if battery.initial_soc is None else battery.initial_soc
    return lowest, min(max(first, lowest), highest), highest


def microgrids_py(simulation: Simulation, series: pd.DataFrame) -> microgrids.Microgrid:
    """A generator stands in for the grid."""
    pv_kw, load_kw = (series[name].to_numpy() / 1000 for name in ("pv_available_w", "load_w"))
    battery = simulation.scenario.battery
    return microgrids.Microgrid(
        microgrids.Project(20, 0.05, 1.0),
        load_kw,
        microgrids.DispatchableGenerator(load_kw.max(), 0, 0.24, 1, 400, 0.02, 15_000),
        microgrids.Battery(battery.nominal_kwh, 350, 10, 15, 3000, 1, 1, 0.05, *_window(battery)[:2]),
        {"pv": microgrids.Photovoltaic(pv_kw.max(), pv_kw / pv_kw.max(), 1200, 20, 25, 1)},
    )
