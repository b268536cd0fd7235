"""What a planner reads from a running system."""

from collections.abc import Mapping, Sequence

import numpy as np

from heliostore.errors import InputError
from heliostore.fmi.runtime.stepping import Run
from heliostore.parts.dispatch import Dispatch
from heliostore.parts.grid import UNLIMITED_W
from heliostore.parts.prices import Equipment
from heliostore.parts.trace import JOULES_PER_KWH
from heliostore.simulation.planning.forecast import Powers
from heliostore.simulation.planning.site import Backup, Link, Site, Storage
from heliostore.simulation.setup import Setup

_BANK = "battery.bank."
_OF_THE_CELLS = (
    *("socMin", "socMax", "capacityFactor", "maxChargeRate", "maxDischargeRate"),
    *("cycleLife", "cycleDepth", "standbyRate"),
)
_METERS = ("chargeEnergy", "dischargeEnergy", f"{_BANK}storedEnergy")
_NEEDED = (
    *(f"{_BANK}data.{name}" for name in _OF_THE_CELLS),
    *(f"{_BANK}{name}" for name in ("nominalEnergy", "managed", "ageing.capacityFraction")),
    *("soc", *_METERS),
)
_CONVERTERS = ("battery.converter", "inverter")
_WHERE_PRESENT = (
    *(
        f"{converter}.{name}"
        for converter in _CONVERTERS
        for name in ("PNominal", "eta100", "K0", "PStandby")
    ),
    "fuelCell.unit.PMax",
)
_SUPPLIES = ("dcBus.terminal.renewable.total", "acBus.terminal.renewable.total")
_LEAD_ACID_WINDOW = (0.35, 0.95)
"""Under it the load disconnect is near, and above it the charge stages allow little current."""
_OFF_GRID_MARGIN = 0.05
_USUAL_LOSS = 0.03
_MONTH = 30 * 86400
_HYDROGEN_OVER_FUEL = 0.5
"""Only the order matters: stored hydrogen goes before bought fuel."""


def unplanned(setup: Setup, also: Sequence[str] = ()) -> tuple[np.ndarray, dict[str, np.ndarray]]:
    """From a run without a plan: sun and wind on offer on the DC and the AC bus in W, and other variables."""
    names = [setup.built.names.find(name) for name in _SUPPLIES]
    if not any(names):
        raise InputError(f"{setup.scenario.system} has no busbar named dcBus or acBus. Rename its busbars.")
    seconds, wanted = setup.conditions.timeline.seconds, [*filter(None, names), *also]
    recorded = setup.built.fmu.simulate(seconds, setup.inputs, setup.parameters, wanted, setup.tolerance)
    return np.array([recorded[name][:-1] if name else np.zeros(len(seconds) - 1) for name in names]), recorded


def watched(setup: Setup) -> list[str]:
    """The variables that an `Observer` needs recorded."""
    find = setup.built.names.find
    if lacking := [name for name in _NEEDED if find(name) != name]:
        raise InputError(
            f"{setup.scenario.system} has no {lacking[0]}, which a plan needs. "
            "Give it a battery of Heliostore.Parts named battery."
        )
    return [name for name in (*_NEEDED, *_WHERE_PRESENT) if find(name) == name]


class Observer:
    """The system at the run's present row. The plan's DC bus is the battery's side of its converter."""

    def __init__(self, setup: Setup, dispatch: Dispatch, run: Run) -> None:
        self._setup, self._dispatch, self._run = setup, dispatch, run
        self._cells = {name: self._first(f"{_BANK}data.{name}") for name in _OF_THE_CELLS}
        self._rated_kwh = self._first(f"{_BANK}nominalEnergy") / JOULES_PER_KWH
        self.is_ac_coupled = "battery.converter.PNominal" in run.outputs
        self._link = self._link_through(_CONVERTERS[0] if self.is_ac_coupled else _CONVERTERS[1])
        self._backups = tuple(sorted(map(self._backup, dispatch.backups), key=lambda one: one.cost_per_kwh))
        self.wear_per_kwh = self._wear()
        self._supply_w, recorded = unplanned(setup, _METERS)
        knows_it = dispatch.section.forecast == "perfect"
        self._guessed_loss = self._loss(recorded, -1, _USUAL_LOSS) if knows_it else _USUAL_LOSS

    @property
    def capacity_kwh(self) -> float:
        return self._rated_kwh * self._cells["capacityFactor"] * self._now(f"{_BANK}ageing.capacityFraction")

    @property
    def stored_kwh(self) -> float:
        return self.stored_before(0)

    def stored_before(self, steps: int) -> float:
        return float(self._run.outputs["soc"][max(self._run.row - steps, 0)]) * self.capacity_kwh

    def powers(self) -> Powers:
        columns, supply = self._setup.conditions.columns, self._supply_w / 1000
        load = np.array([np.resize(columns.get(name, 0), supply.shape[1]) for name in ("dcDemand", "demand")])
        idle_w = np.array([[self._first("inverter.K0")], [self._first("battery.converter.PStandby")]])
        load = (load + idle_w) / 1000
        if not self.is_ac_coupled:
            return Powers(supply, load)
        inverter = self._link_through("inverter")
        arriving = np.minimum(supply[0] * inverter.efficiency, inverter.inverting_kw + load[0])
        nothing = np.zeros(len(arriving))
        return Powers(np.array([nothing, supply[1] + arriving]), np.array([nothing, load.sum(axis=0)]))

    def site(self) -> Site:
        section, grid, cells = self._dispatch.section, self._setup.scenario.grid, self._cells
        capacity = self.capacity_kwh
        empty, full = cells["socMin"], cells["socMax"]
        if not self._first(f"{_BANK}managed"):
            empty, full = np.clip(_LEAD_ACID_WINDOW, empty, full)
        loss = self._loss(self._run.outputs, self._run.row, self._guessed_loss)
        storage = Storage(
            empty_kwh=empty * capacity,
            full_kwh=full * capacity,
            charge_kw=cells["maxChargeRate"] * capacity,
            discharge_kw=cells["maxDischargeRate"] * capacity,
            efficiency=1 - round(200 * loss) / 200,  # each new value needs a new programme
            wear_per_kwh=self.wear_per_kwh,
            reserve_kwh=max(section.reserve_soc, 0 if grid else empty + _OFF_GRID_MARGIN) * capacity,
        )
        bought, sold = (_kw(grid.import_limit_w), _kw(grid.export_limit_w)) if grid else (0, 0)
        return Site(
            storage, self._link, self._backups, bought, sold, section.grid_charging, section.battery_export
        )

    def _first(self, name: str) -> float:
        return float(self._run.outputs[name][0]) if name in self._run.outputs else 0.0

    def _now(self, name: str) -> float:
        return float(self._run.outputs[name][self._run.row])

    def _link_through(self, converter: str) -> Link:
        if not (rated_kw := self._first(f"{converter}.PNominal") / 1000):
            return Link()
        return Link(rated_kw, rated_kw, self._first(f"{converter}.eta100"))

    def _loss(self, recorded: Mapping[str, np.ndarray], row: int, guess: float) -> float:
        """One way, as metered. A guess keeps some weight, or self-discharge would condemn an idle battery."""
        seconds, rated = self._run.times[row], self._rated_kwh * JOULES_PER_KWH
        charged, given, kept = (recorded[name][row] - recorded[name][0] for name in _METERS)
        lost = charged - given - kept - self._cells["standbyRate"] * rated * seconds / 3600
        guessed = rated * (0.1 + seconds / _MONTH)
        return min(max(float(lost + guess * guessed) / (charged + given + guessed), 0), 0.3)

    def _wear(self) -> float:
        scenario, given = self._setup.scenario, self._dispatch.section.wear_cost_per_kwh
        if given is not None:
            return given
        prices = scenario.economics.battery
        a_kwh = Equipment(
            "battery", 1, usual_price=scenario.battery.price_per_kwh if scenario.battery else None
        )
        return (
            prices.price(a_kwh) * prices.replacement / (self._cells["cycleLife"] * self._cells["cycleDepth"])
        )

    def _backup(self, name: str) -> Backup:
        scenario = self._setup.scenario
        engine, prices = scenario.generator, scenario.economics.generator
        if name == "generator":
            running = engine.fuel_idle_l_kwh * prices.fuel_price_per_l + prices.upkeep_per_kw_hour
            running += prices.replacement * prices.price_per_kw / prices.life_hours
            rated_kw, cost = engine.rated_w / 1000, engine.fuel_l_kwh * prices.fuel_price_per_l + running
            return Backup(
                name,
                rated_kw,
                cost,
                False,
                engine.min_load * rated_kw,
                engine.stop_soc - engine.start_soc,
                running,
            )
        cost = _HYDROGEN_OVER_FUEL * self._backup("generator").cost_per_kwh if engine else 1
        stack, rated_kw = scenario.fuel_cell, self._first("fuelCell.unit.PMax") / 1000
        on_dc = not self.is_ac_coupled and any(p.name == name and p.bus == "dc" for p in self._setup.parts)
        return Backup(
            name, rated_kw, cost, on_dc, stack.usual_load * rated_kw, stack.stop_soc - stack.start_soc
        )


def _kw(limit_w: float) -> float:
    return np.inf if limit_w >= UNLIMITED_W else limit_w / 1000
