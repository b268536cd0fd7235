"""The report of a sweep."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from heliostore.report import designs, provenance, style, words
from heliostore.report.designs import COST, Measure
from heliostore.report.marks import Axis, Dots, Line, Mark, Panel
from heliostore.report.page import Block, Chart, Page, Section, Table, Verdict

if TYPE_CHECKING:
    from heliostore.simulation.scenario.base import Scenario

MOST_LINES = len(style.SERIES)
MOST_POINTS = 200
MOST_NAMES = 20

MOST_REASONS = 10


def page(scenario: "Scenario", table: pd.DataFrame, notes: tuple[str, ...]) -> Page:
    currency = scenario.economics.currency
    keys = list(table.columns[: table.columns.get_loc("status")])
    ran = table[table["status"] == "ok"]
    measure = designs.measure_of(table.columns)
    sections = _failures(table, keys)
    if len(ran):
        compared = ran.dropna(subset=[measure.key])
        trade: list[Block] = [
            designs.cost_against_reliability(compared, measure, currency),
            designs.front_table(compared, keys, measure, currency),
            "Prices that [economics] does not set are illustrative defaults.",
        ]

        sections += [
            Section("What the keys change", _responses(compared, keys, measure, currency)),
            Section("What reliability costs", trade),
        ]
    varied = Table("Varied", [(key, designs.span(table[key].drop_duplicates().tolist())) for key in keys])
    sections.append(Section("Inputs", [provenance.scenario_table(scenario), varied]))
    subtitle = f"Sweep · {words.counted(len(table), 'case')}"
    return Page(scenario.name, subtitle, _verdict(table, keys, measure, currency), [], sections, notes)


def _verdict(table: pd.DataFrame, keys: list[str], measure: Measure, currency: str) -> Verdict:
    question, ran = "What do the cases show?", table[table["status"] == "ok"]
    if ran.empty:
        return Verdict(question, "No case could be simulated.", "poor", [])
    low, high = (words.percent(share) for share in ran[measure.key].agg(["min", "max"]))
    least, most = (words.money(cost, currency) for cost in ran[COST].agg(["min", "max"]))
    answer = f"{measure.label} {_range(low, high)}, and the net present cost {_range(least, most)}."
    best = designs.front(ran, measure)[keys].to_dict("records")
    reasons = [f"The cheapest case has {designs.described(best[0])}."]
    if len(best) > 1:
        reasons.append(f"The cheapest of the most reliable has {designs.described(best[-1])}.")
    if len(ran) < len(table):
        reasons.append(f"{words.counted(len(table) - len(ran), 'case')} of {len(table):,} gave no result.")
    return Verdict(question, answer, "neutral", reasons)


def _range(low: str, high: str) -> str:
    return f"is {low} throughout" if low == high else f"runs from {low} to {high}"


def _failures(table: pd.DataFrame, keys: list[str]) -> list[Section]:
    failed = table[table["status"] != "ok"]
    if failed.empty:
        return []
    counts = failed["error"].value_counts()
    rows = []
    for error, count in counts.head(MOST_REASONS).items():
        first = failed[failed["error"] == error].head(1).to_dict("records")[0]
        more = f", and {count - 1:,} more" if count > 1 else ""
        case = designs.described({key: first[key] for key in keys})
        rows.append((case + more, f"{first['status'].capitalize()}: {error}"))
    title = "Reasons" if len(counts) <= MOST_REASONS else f"The commonest of {len(counts):,} reasons"
    return [Section("Cases with no result", [Table(title, rows)])]


def _responses(ran: pd.DataFrame, keys: list[str], measure: Measure, currency: str) -> list[Chart]:
    """Along the numeric key with the most values, with a line for each choice of the others."""
    along = max(keys, key=lambda key: (ran[key].nunique() > 1, _is_number(ran[key]), ran[key].nunique()))
    others = [key for key in keys if key != along and ran[key].nunique(dropna=False) > 1]
    figures = _figures(ran, measure, currency)
    if _is_number(ran[along]):
        panels = [
            _curves(label, list(_lines(ran, ran[along], values, others)), has_legend=rank == 0)
            for rank, (label, values) in enumerate(figures.items())
        ]
        return [Chart(f"Along {along}", panels, along, featured=True)]
    codes, names = pd.factorize(ran[along].map(designs.value_text))
    charts = []
    for label, values in figures.items():
        lines = list(_lines(ran, pd.Series(codes, ran.index), values, others))
        panel = _dots(along, lines, list(names))
        charts.append(Chart(f"{label.partition(',')[0]} by {along}", [panel], label, featured=True))
    return charts


def _figures(ran: pd.DataFrame, measure: Measure, currency: str) -> dict[str, pd.Series]:
    """With a grid or a generator the load may never go short, and self-sufficiency says more."""
    figures = {}
    has_backup = "self_sufficiency" in ran and ran["self_sufficiency"].notna().all()
    if ran[measure.key].any() or not has_backup:
        figures[f"{measure.label}, %"] = 100 * ran[measure.key]
    if has_backup:
        figures["Self-sufficiency, %"] = 100 * ran["self_sufficiency"]
    divisor, unit = designs.cost_scale(ran[COST], currency)
    return figures | {f"Net present cost, {unit}": ran[COST] / divisor}


def _curves(unit: str, lines: list[tuple[str, pd.Series]], has_legend: bool) -> Panel:
    marks: list[Mark] = []
    for (name, line), colour in zip(lines, style.SERIES, strict=False):
        shown = _thinned(line)
        marks.append(Line(shown.index, shown, colour, name if has_legend else ""))
        if len(line) <= MOST_NAMES:
            marks.append(Dots(shown.index, shown, colour))
    places = np.concatenate([line.index for _, line in lines])
    x = Axis.around(places, 6, is_whole=bool((places % 1 == 0).all()))
    return Panel(unit, marks, x, _value_axis(lines, 4), 190)


def _dots(unit: str, lines: list[tuple[str, pd.Series]], names: list[str]) -> Panel:
    marks = [
        Dots(shown := _thinned(line), shown.index, colour, name, 8)
        for (name, line), colour in zip(lines, style.SERIES, strict=False)
    ]
    rows = range(0, len(names), -(-len(names) // MOST_NAMES))
    y = Axis(len(names) - 0.5, -0.5, {row: _short(names[row], 18) for row in rows})
    return Panel(unit, marks, _value_axis(lines, 3), y, 60 + 20 * min(len(names), MOST_NAMES))


def _value_axis(lines: list[tuple[str, pd.Series]], parts: int) -> Axis:
    values = np.concatenate([line for _, line in lines])
    return Axis.around(values, parts) if np.nan_to_num(values).any() else Axis(-0.05, 1, parts=parts)


def _thinned(line: pd.Series) -> pd.Series:
    return line.iloc[np.unique(np.linspace(0, len(line) - 1, MOST_POINTS).round().astype(int))]


def _lines(
    ran: pd.DataFrame, places: pd.Series, values: pd.Series, others: list[str]
) -> Iterator[tuple[str, pd.Series]]:
    if not others:
        yield "", values.groupby(places).mean()
        return
    choice = ran.groupby(others, sort=False, dropna=False).ngroup()
    count = choice.max() + 1
    if count > MOST_LINES and (len(others) > 1 or len(ran) < 2 * count):
        for name, statistic in (("Highest", "max"), ("Median", "median"), ("Lowest", "min")):
            yield f"{name} over the other keys", values.groupby(places).agg(statistic)
        return
    for number in np.unique(np.linspace(0, count - 1, MOST_LINES).round()):
        rows = choice == number
        name = designs.described(ran.loc[rows, others].head(1).to_dict("records")[0])
        yield _short(name, 70), values[rows].groupby(places[rows]).mean()


def _is_number(values: pd.Series) -> bool:
    return values.dtype.kind in "if" and bool(values.notna().all())


def _short(text: str, most: int) -> str:
    return words.printable(text if len(text) <= most else f"…{text[1 - most :]}")
