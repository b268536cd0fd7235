"""A system that stores its summer surplus as hydrogen."""

from collections.abc import Iterator

from heliostore.report import charts, style, supply, words
from heliostore.report.charts import Series
from heliostore.report.marks import Panel
from heliostore.report.outages import WORTH_A_MENTION, Outages
from heliostore.report.page import Block, Chart, Headline, Section, Table, Verdict
from heliostore.report.record import Record
from heliostore.report.topics.topic import Topic

NEARLY = 0.02  # of the tank's range: nearly empty, or nearly full


def topic(record: Record, outages: Outages) -> Topic | None:
    summary = record.summary
    if "tank_end_bar" not in summary:
        return None
    made, used = (_kilograms(record, key) for key in ("hydrogen_made_kg", "hydrogen_used_kg"))
    return Topic(
        "Hydrogen hybrid",
        _verdict(record, outages),
        [
            supply.served_headline(record),
            supply.outage_headline(outages),
            Headline(
                "Tank at the end", _bar(summary["tank_end_bar"]), f"from {_bar(summary['tank_start_bar'])}"
            ),
            Headline("Hydrogen made", made, f"and {used} used {record.each_year}"),
        ],
        remarks=[_course(record)],
        opening=[_hydrogen(record)],
        week_panels=[lambda rows: _pressure(record, rows, 90)],
    )


def _verdict(record: Record, outages: Outages) -> Verdict:
    summary = record.summary
    answer, tone = outages.answer()
    if tone == "good" and summary["autonomous"]:
        ending = (
            "no emptier than it began" if summary["tank_end_bar"] >= summary["tank_start_bar"] else "full"
        )
        answer = f"Yes. The load was served in full, and the tank ends {ending}."
    elif tone == "good":
        fault = "the fuel cell found the tank empty" if summary["tank_empty_h"] else "the tank ends lower"
        answer, tone = f"Not safely. The load was served in full, but {fault}.", "fair"
    reasons = [_course(record), *_failures(record, outages)]
    if not summary["autonomous"] and "electrolyser_kwh" in summary:
        reasons.append(_remedy(record))
    return Verdict("Does the tank carry summer into winter?", answer, tone, reasons)


def _course(record: Record) -> str:
    start, end, low, high = (
        _bar(record.summary[f"tank_{key}_bar"]) for key in ("start", "end", "min", "max")
    )
    if low == high:
        return f"The tank stays at {low}."
    lowest, highest = (
        record.date(int(row)) for row in (record["tank_bar"].argmin(), record["tank_bar"].argmax())
    )
    return (
        f"The tank goes from {start} to {end}. It is lowest on {lowest}, at {low}, "
        f"and highest on {highest}, at {high}."
    )


def _failures(record: Record, outages: Outages) -> Iterator[str]:
    if not outages:
        return
    with_empty_tank = outages.shed_w[record["tank_fill"] < NEARLY].sum() / outages.shed_w.sum()
    if with_empty_tank > WORTH_A_MENTION:
        yield f"The tank was empty for {words.percent(with_empty_tank)} of the unserved energy."
    if 1 - with_empty_tank > WORTH_A_MENTION:
        given, asked = (words.power(record[flow][outages.is_out].max()) for flow in ("fuel_cell_w", "load_w"))
        yield (
            f"The power failed with hydrogen in the tank. The fuel cell then gave {given} at most, and the "
            f"load asked for up to {asked}: look at fuel_cell.rated_w, the battery and the inverter."
        )


def _remedy(record: Record) -> str:
    """Whether the spilled sun could have made up what was lacking, and if so, why it was spilled."""
    summary, is_full = record.summary, record["tank_fill"] > 1 - NEARLY
    when_full, with_room = (record.kwh(record["spilled_w"][rows]) for rows in (is_full, ~is_full))
    overdrawn = max(1 - summary["hydrogen_made_kg"] / max(summary["hydrogen_used_kg"], 1e-9), 0)
    lacking = summary["shed_kwh"] + overdrawn * record.total_kwh("fuel_cell")

    def yearly(kwh: float) -> str:
        return f"{words.energy(kwh * record.yearly)} {record.each_year}"

    if (when_full + with_room) * (summary["hydrogen_round_trip"] or 1) <= lacking:
        return (
            f"The load lacks {yearly(lacking)}, counting what the tank lost. All the spilled sun, turned "
            "into hydrogen and back, would give less: the array is too small."
        )
    if when_full > with_room:
        return (
            f"Sun was spilled because the tank was full: {yearly(when_full)}. A larger tank would keep it. "
            "See also whether tank.initial_fill suits the season in which the run starts."
        )
    return (
        f"Sun was spilled while the tank had room: {yearly(with_room)}. "
        "An electrolyser that better matches the surplus would store it."
    )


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
        if f"{stack}_h" in summary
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
    blocks: list[Block] = [
        Chart("Tank and stacks", panels, featured=True),
        Table(f"The stacks {record.in_a_year}", rows, header),
    ]
    if (round_trip := summary["hydrogen_round_trip"]) is not None:
        blocks.append(
            f"The round trip through hydrogen gives back {words.percent(round_trip)} of the energy."
        )
    return Section("Hydrogen", blocks)


def _pressure(record: Record, rows: slice, height: int) -> Panel:
    pressure = Series("Tank pressure", record["tank_bar"], style.HYDROGEN)
    return charts.state(record, rows, pressure, "bar", record.summary["tank_max_bar"], height)


def _kilograms(record: Record, key: str) -> str:
    return words.quantity(record.summary[key] * record.yearly, "kg")


def _bar(pressure: float) -> str:
    return words.quantity(pressure, "bar")
