"""How long a system on the grid carries its critical load when the grid fails."""

import numpy as np

from heliostore.parts.grid import RIDE_THROUGH
from heliostore.report import words
from heliostore.report.page import Section, Table
from heliostore.report.record import Record
from heliostore.simulation.ride_through import LONGEST_HOURS

_SEASONS = ("December to February", "March to May", "June to August", "September to November")
_HOURS_IN_A_COLUMN = 3


def remarks(record: Record) -> list[str]:
    summary, sentences = record.summary, []
    if "ride_through_h" in summary:
        share = record.scenario.grid.critical_share
        load = "the load" if share == 1 else f"the critical {words.percent(share)} of the load"
        usual, least = summary["ride_through_h"], summary["ride_through_min_h"]
        if least == usual:
            sentences.append(f"Whenever the grid fails, it carries {load} {_for(least)}.")
        else:
            sentences.append(
                f"If the grid fails, it usually carries {load} {_for(usual)}; at worst {_for(least)}."
            )
    if summary.get("grid_down_h"):
        down, shed = words.duration(summary["grid_down_h"]), summary["critical_shed_kwh"]
        outcome = (
            f"{words.energy(shed)} of the critical load went unserved"
            if shed > 1e-3
            else "the critical load stayed on"
        )
        sentences.append(f"The grid was down for {down} of this run, and {outcome}.")
    return [" ".join(sentences)] if sentences else []


def sections(record: Record) -> list[Section]:
    if RIDE_THROUGH not in record.readings.trace:
        return []
    hours = record.readings.trace[RIDE_THROUGH]
    tried = ~np.isnan(hours)
    hours = hours[tried]
    season, column = record.month[tried] % 12 // 3, record.hour[tried] // _HOURS_IN_A_COLUMN
    columns = range(24 // _HOURS_IN_A_COLUMN)
    header = ["Outage from", *(f"{_HOURS_IN_A_COLUMN * number}:00" for number in columns)]

    def table(title: str, quantile: float) -> Table:
        rows = [
            [name, *(_cell(hours[(season == row) & (column == each)], quantile) for each in columns)]
            for row, name in enumerate(_SEASONS)
            if (season == row).any()
        ]
        return Table(title, rows, header)

    text = (
        f"The grid was cut at {len(hours):,} moments of the run, each time with the charge that the battery "
        f"then held, and left off for up to {LONGEST_HOURS} hours. These are the hours until the critical "
        "load first went short. A higher dispatch.reserve_soc lengthens the worst of them."
    )
    return [Section("When the grid fails", [text, table("Usual: the median", 0.5), table("Worst", 0)])]


def _for(hours: float) -> str:
    if hours < 1 / 60:
        return "not at all"
    return f"for {words.duration(hours)}{' or more' * (hours >= LONGEST_HOURS)}"


def _cell(hours: np.ndarray, quantile: float) -> str:
    if not len(hours):
        return ""
    figure = float(np.quantile(hours, quantile))
    return f"{LONGEST_HOURS}+" if figure >= LONGEST_HOURS else f"{figure:.{int(figure < 10)}f}"
