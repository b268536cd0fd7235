"""A system that stores its summer surplus as hydrogen."""

from heliostore.report import charts, provenance, sections, style, supply, words
from heliostore.report.charts import Series
from heliostore.report.outages import Outages
from heliostore.report.page import Chart, Headline, Page, Panel, Section, Table, Verdict
from heliostore.report.record import Record

NEARLY = 0.02  # of the tank's range: nearly empty, or nearly full


def page(record: Record) -> Page:
    outages, summary = Outages(record), record.summary
    made, used = (_kilograms(record, key) for key in ("hydrogen_made_kg", "hydrogen_used_kg"))
    round_trip = summary["hydrogen_round_trip"]
    week = supply.hardest_rows(record, outages)
    return Page(
        record.scenario.name,
        provenance.subtitle(record, "Hydrogen hybrid"),
        _verdict(record, outages),
        [
            supply.served_headline(record),
            supply.outage_headline(outages),
            Headline(
                "Tank at the end", _bar(summary["tank_end_bar"]), f"from {_bar(summary['tank_start_bar'])}"
            ),
            Headline("Hydrogen made", made, f"and {used} used {record.each_year}"),
            Headline(
                "Round trip", "None" if round_trip is None else words.percent(round_trip), "through hydrogen"
            ),
            sections.cost_headline(record),
        ],
        [
            _hydrogen(record),
            sections.energy(record),
            supply.balance(record),
            supply.battery(record, outages),
            supply.hardest_week(record, outages, [_pressure(record, week, 90)]),
            *outages.section(),
            *sections.ageing(record, supply.yearly_shed(record)),
            sections.costs(record),
            provenance.section(record),
        ],
        record.result.notes,
    )


def _verdict(record: Record, outages: Outages) -> Verdict:
    summary = record.summary
    answer, tone = outages.answer()
    start, end = _bar(summary["tank_start_bar"]), _bar(summary["tank_end_bar"])
    if tone == "good" and summary["autonomous"]:
        answer = "Yes. The load was served in full, and the tank ends at least as full as it began."
    elif tone == "good":
        answer, tone = (
            "Not for ever. The load was served in full, but the tank ends lower than it began.",
            "fair",
        )
    lowest, highest = (
        record.date(int(row)) for row in (record["tank_bar"].argmin(), record["tank_bar"].argmax())
    )
    reasons = [
        f"The tank goes from {start} to {end}. It is lowest on {lowest}, at {_bar(summary['tank_min_bar'])}, "
        f"and highest on {highest}, at {_bar(summary['tank_max_bar'])}."
    ]
    if outages or not summary["autonomous"]:
        reasons += _shortcomings(record, outages)
    return Verdict("Does the tank carry summer into winter?", answer, tone, reasons)


def _shortcomings(record: Record, outages: Outages) -> list[str]:
    fill, spilled = record["tank_fill"], record["spilled_w"]
    reasons = []
    if outages:
        with_empty_tank = outages.shed_w[fill < NEARLY].sum() / outages.shed_w.sum()
        if with_empty_tank > 0.1:
            reasons.append(f"The tank was empty for {words.percent(with_empty_tank)} of the unserved energy.")
        if with_empty_tank < 0.9:
            given, asked = (
                words.power(record[flow][outages.is_out].max()) for flow in ("fuel_cell_w", "load_w")
            )
            reasons.append(
                f"The power failed with hydrogen in the tank. The fuel cell then gave {given} at most, and "
                f"the load asked for up to {asked}: look at fuel_cell.rated_w, the battery and the inverter."
            )
        if with_empty_tank <= 0.1 and record.summary["autonomous"]:
            return reasons
    full, not_full = (record.kwh(spilled[rows]) for rows in (fill > 1 - NEARLY, fill <= 1 - NEARLY))
    summary = record.summary
    used = max(summary["hydrogen_used_kg"], 1e-9)
    lacking = summary["shed_kwh"] + summary["fuel_cell_kwh"] * max(1 - summary["hydrogen_made_kg"] / used, 0)
    if (full + not_full) * (summary["hydrogen_round_trip"] or 1) <= lacking:
        reasons.append(
            f"The load lacks {words.energy(lacking * record.yearly)} {record.each_year}, counting what the "
            "tank lost. All the spilled sun, turned into hydrogen and back, would give less: the array is "
            "too small."
        )
    elif full > not_full:
        reasons.append(
            f"{words.energy(full * record.yearly)} of sun was spilled {record.each_year} because the tank "
            "was full. A larger tank would keep it, or one that starts lower."
        )
    else:
        reasons.append(
            f"{words.energy(not_full * record.yearly)} of sun was spilled {record.each_year} while the tank "
            "had room. An electrolyser that better matches the surplus would store it."
        )
    return reasons


def _hydrogen(record: Record) -> Section:
    summary = record.summary
    rows = [
        (
            name,
            words.energy(record.total_kwh(stack) * record.yearly),
            _kilograms(record, hydrogen),
            words.duration(summary[f"{stack}_h"] * record.yearly),
            words.number(summary[f"{stack}_starts"] * record.yearly, 2),
        )
        for name, stack, hydrogen in (
            ("Electrolyser", "electrolyser", "hydrogen_made_kg"),
            ("Fuel cell", "fuel_cell", "hydrogen_used_kg"),
        )
    ]
    everything = slice(0, len(record))
    stacks = [
        Series("To the electrolyser", record["electrolyser_w"], style.PALE_HYDROGEN),
        Series("From the fuel cell", -record["fuel_cell_w"], style.HYDROGEN),
    ]
    panels = [
        _pressure(record, everything, 170),
        charts.powers(record, everything, stacks)._replace(height=130),
    ]
    header = ("", "Electricity", "Hydrogen", "Running", "Starts")
    blocks = [
        Chart("Tank and stacks", panels, featured=True),
        Table(f"The stacks {record.in_a_year}", rows, header),
    ]
    return Section("Hydrogen", blocks)


def _pressure(record: Record, rows: slice, height: int) -> Panel:
    pressure = Series("Tank pressure", record["tank_bar"], style.HYDROGEN)
    return charts.state(record, rows, pressure, "bar", record.summary["tank_max_bar"], height)


def _kilograms(record: Record, key: str) -> str:
    return words.quantity(record.summary[key] * record.yearly, "kg")


def _bar(pressure: float) -> str:
    return words.quantity(pressure, "bar")
