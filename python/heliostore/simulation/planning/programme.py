"""The linear programme: the cheapest flows over a horizon, solved again and again as it rolls on."""

from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np
from scipy import sparse

from heliostore.errors import SimulationError
from heliostore.simulation.planning.site import Site

# The columns of each interval. The store is in two parts, so that keeping the reserve can earn a reward.
CHARGE, DISCHARGE, RESERVED, FREE, INVERT, RECTIFY, IMPORT, EXPORT, SHED_DC, SHED_AC, BACKUPS = range(11)
DC_BUS, AC_BUS, STORE, PEAKS = range(4)
TRACE_KW = 1e-6
_NUDGE = 2e-5
"""Breaks ties, as a share of the typical price: far above the solver's tolerance, far below any saving."""
_SHEDDING = 1000
_BREAKING_THE_RESERVE = 3
"""For each kWh and hour, in typical prices: more than any trade gains, and less than shedding load."""


@dataclass(frozen=True, eq=False)
class Outlook:
    """What is expected in each interval of a horizon."""

    dc_kw: np.ndarray
    """The surplus on the DC bus; negative for a deficit."""
    ac_kw: np.ndarray
    buy: np.ndarray
    sell: np.ndarray
    connected: np.ndarray
    reserve_kwh: np.ndarray
    paid_peak_kw: np.ndarray
    """By demand charge and interval: the import that costs no more. Infinite where it does not apply."""
    peak_price: np.ndarray
    final_worth: float
    """Of a kWh that is left in store."""


@dataclass(frozen=True, eq=False)
class Plan:
    flows: np.ndarray
    """By column and interval."""
    worth: np.ndarray
    """Of one more kWh in store, in each interval."""
    spilled_kw: np.ndarray
    excess_kw: np.ndarray
    """By demand charge, above the peak that was paid for."""

    @property
    def battery_kw(self) -> np.ndarray:
        return self.flows[CHARGE] - self.flows[DISCHARGE]

    @property
    def grid_kw(self) -> np.ndarray:
        return self.flows[IMPORT] - self.flows[EXPORT]


class Programme:
    """Intervals take their places in a ring, so that the last basis still fits when the horizon moves on.

    The one spare place stands for the interval just past, and holds the measured charge.
    """

    def __init__(self, site: Site, hours: float, horizon: int, charges: int) -> None:
        self._hours = hours
        self._places = horizon + 1
        self._shape = (BACKUPS + len(site.backups), self._places)
        matrix = _matrix(site, hours, self._places, charges)
        lp = highspy.HighsLp()
        lp.num_row_, lp.num_col_ = rows, columns = matrix.shape
        lp.col_cost_ = lp.col_lower_ = lp.col_upper_ = np.zeros(columns)
        lp.row_lower_ = lp.row_upper_ = np.zeros(rows)
        lp.a_matrix_.start_, lp.a_matrix_.index_ = matrix.indptr, matrix.indices
        lp.a_matrix_.value_ = matrix.data
        self._columns, self._rows = np.arange(columns, dtype=np.int32), np.arange(rows, dtype=np.int32)
        self._solver: Any = highspy.Highs()
        for option, value in _OPTIONS.items():
            self._solver.setOptionValue(option, value)
        self._solver.passModel(lp)

    def solve(self, site: Site, outlook: Outlook, stored_kwh: float, now: int = 0) -> Plan:
        """`now` counts intervals. The site may differ from the first in all but its efficiencies."""
        places = (now + np.arange(len(outlook.buy))) % self._places
        past = (now - 1) % self._places
        price = typical_price(site, outlook)
        costs, lower, upper = np.zeros((3, *self._shape))
        costs[:, places] = _costs(site, outlook, price, self._hours) / price
        upper[:, places] = _limits(site, outlook)
        usable_kwh = site.storage.full_kwh - site.storage.empty_kwh
        lower[FREE, past] = upper[FREE, past] = min(max(stored_kwh - site.storage.empty_kwh, 0), usable_kwh)
        charges = len(outlook.peak_price)
        least, most = np.full((2, PEAKS + charges, self._places), np.inf) * [[[-1]], [[1]]]
        surplus = np.array([outlook.dc_kw, outlook.ac_kw])
        least[:STORE, places], most[:STORE, places] = -surplus, np.maximum(-surplus, 0)
        least[STORE, places] = most[STORE, places] = 0
        most[PEAKS:, places] = outlook.paid_peak_kw
        solver, count = self._solver, len(self._columns)
        solver.changeColsCost(count, self._columns, np.append(costs, outlook.peak_price / price))
        solver.changeRowsBounds(len(self._rows), self._rows, least.ravel(), most.ravel())
        while True:
            bounds = np.append(lower, np.zeros(charges)), np.append(upper, np.full(charges, np.inf))
            solver.changeColsBounds(count, self._columns, *bounds)
            solution = self._run()
            values = np.array(solution.col_value)
            flows = values[: costs.size].reshape(self._shape)
            if not _forbid_circles(flows, upper):
                break
        worth = np.array(solution.row_dual[STORE * self._places : PEAKS * self._places]) * price
        over = np.array(solution.row_value[: STORE * self._places]).reshape(STORE, -1)[:, places] + surplus
        return Plan(flows[:, places], worth[places], over.sum(axis=0), values[costs.size :])

    def _run(self) -> highspy.HighsSolution:
        for _ in range(2):
            self._solver.run()
            status = self._solver.getModelStatus()
            if status == highspy.HighsModelStatus.kOptimal:
                return self._solver.getSolution()
            self._solver.clearSolver()  # the old basis may be to blame
        raise SimulationError(
            f"No plan was found for the battery: {self._solver.modelStatusToString(status)}. "
            "Check the sizes and prices, or choose another dispatch.strategy."
        )


_OPTIONS: dict[str, bool | float | str] = {
    "output_flag": False,
    "solver": "simplex",
    "presolve": "off",
    "simplex_scale_strategy": 0,
    "simplex_dual_edge_weight_strategy": 0,
    "dual_simplex_cost_perturbation_multiplier": 0.0,
}


def typical_price(site: Site, outlook: Outlook) -> float:
    prices = (np.abs(outlook.buy).max(), np.abs(outlook.sell).max(), *(b.cost_per_kwh for b in site.backups))
    return float(max(prices)) or 1.0


def _matrix(site: Site, hours: float, places: int, charges: int) -> sparse.csc_array:
    battery, link = site.storage.efficiency, site.link.efficiency
    own = np.zeros((PEAKS + charges, BACKUPS + len(site.backups)))
    own[DC_BUS, [CHARGE, DISCHARGE, INVERT, RECTIFY, SHED_DC]] = -1, 1, -1 / link, link, 1
    own[AC_BUS, [INVERT, RECTIFY, IMPORT, EXPORT, SHED_AC]] = 1, -1, 1, -1, 1
    own[STORE, [CHARGE, DISCHARGE, RESERVED, FREE]] = hours * battery, -hours / battery, -1, -1
    own[PEAKS:, IMPORT] = 1
    for column, backup in enumerate(site.backups, start=BACKUPS):
        own[DC_BUS if backup.on_dc else AC_BUS, column] = 1
    carried = np.zeros_like(own)
    carried[STORE, [RESERVED, FREE]] = 1
    previous = sparse.eye_array(places, k=-1) + sparse.eye_array(places, k=places - 1)
    flows = sparse.kron(own, sparse.eye_array(places), "coo") + sparse.kron(carried, previous, "coo")
    excess = sparse.kron(-np.eye(PEAKS + charges)[:, PEAKS:], np.ones((places, 1)), "coo")
    return sparse.hstack([flows, excess], format="csc")


def _costs(site: Site, outlook: Outlook, price: float, hours: float) -> np.ndarray:
    buy, sell = outlook.buy, outlook.sell
    if (sell > buy).any():
        # One meter cannot import and export at once. Both take the price of the way that the power would
        # flow with the battery at rest, which never makes a move look better than it is.
        resting = np.where(site.shortfall(outlook.dc_kw, outlook.ac_kw) > 0, buy, sell)
        buy, sell = np.where(sell > buy, resting, buy), np.where(sell > buy, resting, sell)
    nudge = _NUDGE * price
    # Among equal plans, take the one that turns to the grid last: it loses least if the forecast is wrong.
    sooner = nudge * np.linspace(2, 1, len(buy)) * len(buy) / 10
    costs = np.zeros((BACKUPS + len(site.backups), len(buy)))
    costs[DISCHARGE] = site.storage.wear_per_kwh + nudge * len(buy) / 2
    costs[RECTIFY] = nudge
    costs[RESERVED] = -_BREAKING_THE_RESERVE * price
    costs[IMPORT], costs[EXPORT] = buy + sooner, sooner - sell
    costs[SHED_DC] = costs[SHED_AC] = _SHEDDING * (price + outlook.peak_price.sum()) + sooner
    for column, backup in enumerate(site.backups, start=BACKUPS):
        costs[column] = backup.cost_per_kwh + sooner
    costs *= hours
    costs[[RESERVED, FREE], -1] -= outlook.final_worth
    return costs


def _limits(site: Site, outlook: Outlook) -> np.ndarray:
    storage = site.storage
    shortfall = site.shortfall(outlook.dc_kw, outlook.ac_kw)
    upper = np.empty((BACKUPS + len(site.backups), len(shortfall)))
    upper[CHARGE], upper[DISCHARGE] = storage.charge_kw, storage.discharge_kw
    usable_kwh = storage.full_kwh - storage.empty_kwh
    upper[RESERVED] = np.clip(outlook.reserve_kwh - storage.empty_kwh, 0, usable_kwh)
    upper[FREE] = usable_kwh - upper[RESERVED]
    # Bounds that no flow can pass keep every column boxed, which the dual simplex method starts from fastest.
    most_kw = 2 * (storage.charge_kw + storage.discharge_kw + np.abs(outlook.dc_kw) + np.abs(outlook.ac_kw))
    most_kw = (most_kw + sum(backup.rated_kw for backup in site.backups)) / site.link.efficiency
    upper[INVERT] = np.minimum(site.link.inverting_kw, most_kw)
    upper[RECTIFY] = np.minimum(site.link.rectifying_kw, most_kw)
    bought = most_kw if site.grid_charging else np.maximum(shortfall, 0)
    sold = most_kw if site.battery_export else np.maximum(-shortfall, 0)
    upper[IMPORT] = np.minimum(site.import_kw, bought) * outlook.connected
    upper[EXPORT] = np.minimum(site.export_kw, sold) * outlook.connected
    upper[SHED_DC], upper[SHED_AC] = np.maximum(-outlook.dc_kw, 0), np.maximum(-outlook.ac_kw, 0)
    for column, backup in enumerate(site.backups, start=BACKUPS):
        upper[column] = backup.rated_kw
    return upper


def _forbid_circles(flows: np.ndarray, upper: np.ndarray) -> bool:
    """At a negative price it pays to burn energy by running both ways at once. Close the lesser way."""
    found = False
    for one, other in ((CHARGE, DISCHARGE), (INVERT, RECTIFY)):
        both = np.flatnonzero(np.minimum(flows[one], flows[other]) > TRACE_KW)
        if len(both):
            upper[np.where(flows[one, both] < flows[other, both], one, other), both] = 0
            found = True
    return found
