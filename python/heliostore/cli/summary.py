"""A run's summary for the terminal."""

from typing import Any

from rich.box import SIMPLE_HEAD
from rich.table import Table
from rich.text import Text

from heliostore.simulation.result import Result

# Key: its label and unit. "money" stands for the scenario's currency.
GROUPS = {
    "Reliability": {
        "lpsp": ("Load not served", "%"),
        "outage_h": ("Outages", "h"),
        "commitment_failure": ("Time under the committed band", "%"),
        "autonomous": ("Tank ends as full as it began", ""),
        "self_sufficiency": ("Self-sufficiency", "%"),
        "self_consumption": ("Self-consumption", "%"),
    },
    "Energy": {
        "poa_kwh_m2": ("Sunlight on the array", "kWh/m²"),
        "pv_available_kwh": ("Available from the array", "kWh"),
        "generator_kwh": ("From the generator", "kWh"),
        "fuel_cell_kwh": ("From the fuel cell", "kWh"),
        "grid_import_kwh": ("Imported", "kWh"),
        "load_kwh": ("Load", "kWh"),
        "served_kwh": ("Served", "kWh"),
        "shed_kwh": ("Shed", "kWh"),
        "electrolyser_kwh": ("To the electrolyser", "kWh"),
        "grid_export_kwh": ("Exported", "kWh"),
        "spilled_kwh": ("Spilled", "kWh"),
        "losses_kwh": ("Losses", "kWh"),
        "balance_error": ("Error of the energy balance", "error"),
    },
    "Battery": {
        "battery_charge_kwh": ("Charged", "kWh"),
        "battery_discharge_kwh": ("Discharged", "kWh"),
        "soc_min": ("Lowest state of charge", "%"),
        "soc_max": ("Highest state of charge", "%"),
        "soh": ("State of health at the end", "%"),
        "battery_life_years": ("Expected life", "years"),
        "battery_replacements": ("Replacements", ""),
    },
    "Generator": {
        "generator_h": ("Running time", "h"),
        "generator_starts": ("Starts", ""),
        "fuel_l": ("Fuel", "l"),
    },
    "Hydrogen": {
        "hydrogen_made_kg": ("Made", "kg"),
        "hydrogen_used_kg": ("Used", "kg"),
        "tank_min_bar": ("Lowest pressure", "bar"),
        "tank_max_bar": ("Highest pressure", "bar"),
        "hydrogen_round_trip": ("Round-trip efficiency", "%"),
    },
    "Cost": {
        "investment_cost": ("Investment", "money"),
        "net_present_cost": ("Net present cost", "money"),
        "lcoe_per_kwh": ("Levelised cost", "money/kWh"),
    },
}


def summary_table(result: Result) -> Table:
    summary = result.summary
    if "commitment_failure" in summary:  # a plant has no load to speak of
        summary = summary | dict.fromkeys(("load_kwh", "served_kwh", "shed_kwh", "lpsp"))
    table = Table(box=SIMPLE_HEAD)
    table.add_column(Text("".join(filter(str.isprintable, result.scenario.name))))
    table.add_column(f"{summary['simulated_days']:,.6g}", justify="right")
    table.add_column("days")
    for title, figures in GROUPS.items():
        shown = [key for key in figures if summary.get(key) is not None]
        if shown:
            remark = ", at illustrative prices" if title == "Cost" and result.costs.illustrative else ""
            table.add_row(Text(title + remark, style="bold"))
        for key in shown:
            label, unit = figures[key]
            table.add_row(f"  {label}", _number(summary[key], unit), Text(_unit(unit, result)))
    return table


def _unit(unit: str, result: Result) -> str:
    return "" if unit == "error" else unit.replace("money", result.costs.currency)


def _number(value: Any, unit: str) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int) or unit in ("money", "h"):
        return f"{value:,.0f}"
    if unit == "error":
        return f"{value:.0e}"
    if unit == "%":
        return f"{100 * value:.2f}"
    return f"{value:,.3f}" if unit == "money/kWh" else f"{value:,.1f}"
