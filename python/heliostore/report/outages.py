"""When the load went without, and why."""

from collections.abc import Callable, Iterator

import numpy as np

from heliostore.report import words
from heliostore.report.page import Section, Table, Tone
from heliostore.report.record import DAY, HOUR, Record, spells

NOISE = 1e-5  # of the peak load
ALMOST = 0.01
WORTH_A_MENTION = 0.1  # of the energy shed
LONGEST_LISTED = 6
WELL_CHARGED = 0.7
CHARGE_LEFT = 0.1  # above the lowest state of charge of the run


class Outages:
    def __init__(self, record: Record) -> None:
        self.record = record
        self.is_out = record["shed_w"] > max(NOISE * record["load_w"].max(), 1e-6)
        self.shed_w = record["shed_w"] * self.is_out
        self.starts, self.ends = spells(self.is_out)
        share_out = record["outage"] * self.is_out if "outage" in record else self.is_out
        self.hours = np.add.reduceat(share_out * record.step / HOUR, self.starts) if self else np.zeros(0)

    def __len__(self) -> int:
        return len(self.starts)

    def answer(self) -> tuple[str, Tone]:
        record, lpsp = self.record, self.record.summary["lpsp"]
        if record.total_kwh("load") <= 0:
            return "There is no load to serve.", "neutral"
        if not self:
            return f"Yes. The load was served in full {record.throughout}.", "good"
        extent = (
            f"{words.percent(lpsp).capitalize()} of the load went unserved, in "
            f"{words.counted(len(self), 'outage')} over {record.length}."
        )
        return (f"Almost. {extent}", "fair") if lpsp < ALMOST else (f"No: {extent}", "poor")

    def reasons(self) -> list[str]:
        """Each interval with shed load is put down to the first cause that fits it; largest first."""
        unexplained, found = self.shed_w, []
        for fits, reason in self._causes():
            blamed = unexplained * fits
            if blamed.sum() > WORTH_A_MENTION * self.shed_w.sum():
                found.append((blamed.sum() / self.shed_w.sum(), reason(blamed)))
            unexplained = unexplained - blamed
        return [
            f"{reason} This accounts for {words.percent(share)} of the unserved energy."
            if share < 0.98
            else reason
            for share, reason in sorted(found, reverse=True)
        ] + list(self._aggravations())

    def backup_limit(self, column: str, name: str) -> str:
        given, asked = (words.power(self.record[flow][self.is_out].max()) for flow in (column, "load_w"))
        return f"During the outages the {name} gave {given} at most, and the load asked for up to {asked}."

    def section(self) -> list[Section]:
        if not self:
            return []
        record = self.record
        kwh = np.add.reduceat(self.shed_w, self.starts) * record.step / HOUR / 1000
        longest = np.argsort(-self.hours, kind="stable")
        if record.spans_years and len(self) > LONGEST_LISTED:  # repeated weather repeats its outages
            dates = np.take(record.dates.labels, record.dates.of_row[self.starts[longest]])
            longest = longest[np.sort(np.unique(dates, return_index=True)[1])]
        rows = [
            (
                f"{record.date(self.starts[n])}, {record.moment(self.starts[n]):%H:%M}",
                words.duration(self.hours[n]),
                words.energy(kwh[n]),
            )
            for n in longest[:LONGEST_LISTED]
        ]
        text = (
            f"The load was short of power for {words.duration(self.hours.sum())} in all, on "
            f"{words.counted(self._days_with(self.shed_w), 'day')}, "
            f"and went without {words.energy(kwh.sum())}."
        )
        title = "Every outage" if len(self) <= LONGEST_LISTED else f"The longest of {len(self):,}"
        title += ", each date once" if len(longest) < len(self) else ""
        return [Section("Outages", [text, Table(title, rows, ("Began", "Lasted", "Not served"))])]

    def _causes(self) -> Iterator[tuple[np.ndarray | bool, Callable[[np.ndarray], str]]]:
        """For each cause, the rows that it fits and what to say about the shed load that it gets."""
        record = self.record
        if rating := record.scenario.inverter.rated_w:
            yield (record["load_w"] > rating) & (record["served_w"] > 0.99 * rating), self._inverter
        if "soc" not in record:
            yield True, self._no_battery
            return
        yield self._is_held_back(), self._power
        needed, offered = self._need_and_offer()
        if offered.sum() < needed.sum():
            yield True, self._array
        has_been_charged = np.maximum.accumulate(record["soc"]) > WELL_CHARGED
        yield ~has_been_charged & (np.arange(len(record)) * record.step < 7 * DAY), self._start
        if record.seasons.kind == "month":
            is_dark = record.seasons.total(offered) < record.seasons.total(needed)
            yield is_dark[record.seasons.of_row], self._season
        yield True, self._storage

    def _is_held_back(self) -> np.ndarray:
        """Where the battery had charge, yet was cut off or could not give enough power."""
        record = self.record
        soc = np.minimum(record["soc"], np.append(record["soc"][1:], 1))
        has_charge_left = soc > min(record.summary["soc_min"] + CHARGE_LEFT, WELL_CHARGED)
        is_giving_its_most = (record["battery_discharge_w"] > 0.05 * record["load_w"]) & (
            record["outage"] > 0.99
        )
        # A disconnected load stays off while the battery recovers: judge an outage by how it began.
        began = self.starts[np.searchsorted(self.starts, np.arange(len(record)), "right") - 1]
        return has_charge_left & (is_giving_its_most | (soc[began] > WELL_CHARGED))

    def _need_and_offer(self) -> tuple[np.ndarray, np.ndarray]:
        """The load, marked up by the losses that the run met on the way to it; and the array's offer."""
        record = self.record
        lost = record.total_kwh("losses") - record.total_kwh("mismatch") - record.total_kwh("dumped")
        lost += max(record.total_kwh("battery_charge") - record.total_kwh("battery_discharge"), 0)
        useful = sum(map(record.total_kwh, ("served", *(flow.key for flow in record.flows("use")))))
        markup = 1 + min(lost / useful, 1) if useful > 0 else 1
        return markup * record["load_w"], record.offer_w - record["mismatch_w"]

    def _days_with(self, shed_w: np.ndarray) -> int:
        return int(np.count_nonzero(self.record.dates.total(shed_w)))

    def _daily(self, rows: np.ndarray | slice) -> tuple[str, str]:
        needed, offered = (words.energy(watts[rows].mean() * 24 / 1000) for watts in self._need_and_offer())
        return needed, offered

    def _inverter(self, _blamed: np.ndarray) -> str:
        return (
            f"The inverter is too small: the load peaks at {words.power(self.record['load_w'].max())}, and "
            f"it passes {words.power(self.record['served_w'].max())}. Raise inverter.rated_w."
        )

    def _no_battery(self, _blamed: np.ndarray) -> str:
        return "There is no battery, so the load goes short whenever the sources give less than it asks for."

    def _power(self, blamed: np.ndarray) -> str:
        soc = float(np.average(self.record["soc"], weights=blamed))
        return (
            f"The battery still held {words.percent(soc)} of its charge while the power failed: a limit on "
            "its current, voltage or depth stopped it. A larger battery, or wider limits, would help."
        )

    def _array(self, _blamed: np.ndarray) -> str:
        needed, offered = self._daily(slice(None))
        opening = "The array is too small. It offers"
        if len(self.record.flows("renewable")) > 1:
            opening = f"The sources are too small: {self.record.offerer}"
        return (
            f"{opening} {offered} on an average day, and the load needs {needed} "
            "with its losses. No battery can close that gap: add modules or use less."
        )

    def _start(self, _blamed: np.ndarray) -> str:
        return (
            f"The battery began at {words.percent(self.record['soc'][0])} and ran down before the sun first "
            "filled it. That is a matter of battery.initial_soc more than of the design."
        )

    def _season(self, blamed: np.ndarray) -> str:
        months = self.record.seasons
        shed = months.total(blamed)
        # A winter reads from November on, not from January.
        first = int(((shed > 0) & (np.roll(shed, 1) == 0)).argmax())
        names = [months.labels[month] for month in np.roll(np.arange(len(shed)), -first) if shed[month]]
        needed, offered = self._daily(months.of_row == shed.argmax())
        return (
            f"There is too little sun in {words.listed(names)}. In {months.labels[shed.argmax()]} "
            f"{self.record.offerer} {offered} a day, and the load needs {needed} with its losses. "
            "More modules, or a tilt that suits that season, would help more than a larger battery."
        )

    def _storage(self, blamed: np.ndarray) -> str:
        record = self.record
        dark_days = self._days_with(blamed)
        spilled = words.energy(record.total_kwh("spilled") * record.yearly)
        is_troubled = record.seasons.total(blamed)[record.seasons.of_row] > 0
        troubled_days = record.days * (is_troubled.mean() if record.seasons.kind == "month" else 1)
        if dark_days > troubled_days / 2:
            return (
                "The battery is too small to last the night: the power failed on "
                f"{words.counted(dark_days, 'day')}, while {spilled} of sun was spilled {record.each_year}. "
                "Add storage."
            )
        worst = int(np.add.reduceat(blamed, self.starts).argmax())
        end = self.ends[worst]
        lead_up = slice(max(0, end - 3 * DAY // record.step), end)
        needed, offered = self._daily(lead_up)
        return (
            "The battery cannot bridge runs of dull days. In the days up to the worst outage, on "
            f"{record.date(self.starts[worst])}, there was {offered} on offer a day, "
            "and the load needed "
            f"{needed} with its losses. Yet {spilled} of sun was spilled {record.each_year}, so more storage "
            "would help."
        )

    def _aggravations(self) -> Iterator[str]:
        record = self.record
        mismatch = record.total_kwh("mismatch") / max(record.total_kwh("pv_available"), 1e-9)
        if mismatch > 0.15:
            yield (
                "The regulator holds the array away from its maximum power point, which costs "
                f"{words.percent(mismatch)} of its energy. Match the array's voltage to the battery's, or "
                'set controller.type = "mppt".'
            )
        if record.spans_years:
            yearly = record.years.total(self.shed_w)
            if yearly.max() > 1.5 * yearly[0]:
                first, most = (words.energy(record.kwh(yearly[n])) for n in (0, yearly.argmax()))
                yield (
                    f"The years differ: {first} went unserved in the first, and {most} in year "
                    f"{yearly.argmax() + 1}."
                )
