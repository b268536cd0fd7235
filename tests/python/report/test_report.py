import io
import re

import matplotlib.pyplot as plt
import pytest

import heliostore
from heliostore.report import render_report, words
from support.reports import HOSTILE, KINDS, SAND_POINT, example, result_of, text_of, verdict_of
from support.studies import fortnight

SECTIONS = {
    "off-grid": ["keep the lights on? Yes.", "Month by month", "Absorption", "The hardest week", "Cash flow"],
    "ageing": ["keep the lights on? No:", "Outages", "It was replaced once", "Year by year"],
    "generator": ["on how much fuel? Yes.", "The generator burns", "came from the generator"],
    "hostile": [HOSTILE, "$<i>^{$"],
    "grid": ["worth buying?", "Net present value", "Exchange on an average day", "Energy sold"],
    "hydrogen": ["summer into winter? Yes.", "Tank pressure", "round trip", "Starts"],
    "plant": ["keep its commitment?", "Bottom of the band", "Capacity of the battery", "The band narrows"],
}
BARE = """
model Bare "Only what a scenario needs of a system"
  extends Heliostore.Systems.BaseClasses.PartialSystem(
    pvAvailablePower = G/10, spilledPower = G/10 - servedPower, lossPower = 0,
    servedPower = min(G/10, demand), shedPower = demand - servedPower, batteryPower = 0);
equation
  soc = 0;
end Bare;
"""


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_has_its_own_question_and_figures_on_one_light_page(kind):
    page = render_report(result_of(kind))
    text = text_of(page)
    assert [part for part in [*SECTIONS[kind], "Inputs and versions"] if part not in text] == []
    assert not re.search(r"\b(nan|inf)\b", text)
    assert "<script" not in page
    assert "<img src=x" not in page
    assert all(source.startswith("data:") for source in re.findall(r'(?:src|href)="([^"]*)"', page))
    assert len(page) < 250_000


def test_the_figures_on_the_page_are_the_summarys():
    result = result_of("ageing")
    summary, text = result.summary, text_of(render_report(result))
    assert f"No: {100 * summary['lpsp']:.1f} % of the load went unserved" in text
    assert f"short of power for {summary['outage_h']:,.0f} h" in text
    assert f"Served to the load {summary['served_kwh'] / 12:.0f} kWh" in text
    assert f"it costs {summary['net_present_cost']:,.0f} EUR in all" in text


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"pv.parallel": 1}, "The array is too small."),
        ({"pv.parallel": 0}, "The array is too small."),
        (SAND_POINT, "There is too little sun in November, December, January"),
        ({"battery.capacity_ah": 50}, "The battery cannot bridge runs of dull days."),
        ({"battery.capacity_ah": 8, "battery.model": "ideal"}, "The battery is too small to last the night"),
        ({"battery.capacity_ah": 30, "battery.soc_min": 0.75}, "a limit on its current, voltage or depth"),
        ({"battery.initial_soc": 0}, "The battery began at 0 %"),
        ({"inverter.rated_w": 20}, "The inverter is too small"),
        ({"battery.max_discharge_rate": 0.005}, "a limit on its current"),
        ({"load.daily_wh": 0}, "There is no load to serve."),
    ],
)
def test_the_verdict_names_the_fault_that_was_built_in(changes, cause):
    verdict = verdict_of(render_report(example("offgrid-home").run(changes)))
    assert cause in verdict
    assert "This accounts for" not in verdict.partition(cause)[0]


@pytest.mark.parametrize(
    ("name", "changes", "cause"),
    [
        ("hydrogen-hybrid", {"tank.volume_m3": 3}, "because the tank was full"),
        ("hydrogen-hybrid", {"pv.parallel": 8}, "the array is too small"),
        ("hydrogen-hybrid", {"fuel_cell.rated_w": 60}, "failed with hydrogen in the tank"),
        ("hydrogen-hybrid", {"electrolyser.rated_w": 400}, "while the tank had room"),
        ("grid-plant", {"years": 1, "forecast.method": "perfect"}, "Yes. It stayed in the band all year."),
        ("grid-plant", {"years": 1, "plant.containers": 0}, "There is no battery"),
        ("grid-plant", {"years": 1, "plant.container_w": 1000}, "could not give the power"),
        ("grid-home", {"grid.import_limit_w": 100}, "the grid gave 100 W at most"),
    ],
)
def test_the_other_kinds_explain_themselves_too(name, changes, cause):
    assert cause in verdict_of(render_report(example(name).run(changes)))


def test_only_default_prices_are_called_illustrative():
    assert "For your own, set economics.pv.price_per_kw" in text_of(render_report(result_of("off-grid")))
    prices = {f"economics.{part}.price_per_kw": 100 for part in ("pv", "controller", "inverter")}
    own = example("offgrid-home").run(prices | {"economics.battery.price_per_kwh": 100})
    assert "illustrative" not in render_report(own)


@pytest.mark.parametrize(("days", "step"), [(1, "1h"), (14, "1min"), (100, "3h")])
def test_short_fine_and_coarse_runs_with_their_notes(tmp_path, days, step):
    page = render_report(heliostore.run(fortnight(tmp_path, brightness=[0.4] * days, step=step)))
    assert "Notes on the inputs weather.csv" in text_of(page)
    assert ("Month by month" if days > 62 else "Day by day") in page
    assert str(tmp_path) not in page
    assert len(page) < 250_000


def test_a_users_own_system_needs_only_the_required_outputs(tmp_path):
    (tmp_path / "Bare.mo").write_text(BARE)
    tables = {"weather": {"file": "pvlib:miami"}, "load": {"daily_wh": 500}}
    scenario = heliostore.load_scenario({"system": "Bare", "package": str(tmp_path / "Bare.mo"), **tables})
    text = text_of(render_report(heliostore.run(scenario)))
    assert "Bare · Miami" in text
    assert "keep the lights on? No:" in text


def test_the_same_result_gives_the_same_page():
    assert render_report(result_of("off-grid")) == render_report(result_of("off-grid"))


@pytest.mark.parametrize("kind", ["hostile", "plant"])
def test_the_plot_draws_users_text_as_it_is(kind):
    result = result_of(kind)
    figure = result.plot()
    figure.savefig(io.BytesIO(), format="png", dpi=30)
    plt.close(figure)
    assert result.scenario.name[:80] in figure.texts[-1].get_text()
    assert len(figure.axes) >= 4


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (words.percent(0.99996), "over 99.99 %"),
        (words.percent(0.9996), "99.96 %"),
        (words.percent(0.00004), "under 0.01 %"),
        (words.energy(0.8), "800 Wh"),
        (words.energy(1775.2), "1,775 kWh"),
        (words.energy(116.8e6), "117 GWh"),
        (words.money(-1.2, "EUR"), "−1.20 EUR"),
        (words.duration(0.25), "15 min"),
    ],
)
def test_numbers_in_words(text, expected):
    assert text.replace("\N{NO-BREAK SPACE}", " ") == expected


def test_a_full_battery_that_only_feeds_its_management_is_at_rest(tmp_path):
    battery = {"chemistry": "lfp", "capacity_kwh": 4, "standby_w": 5}
    result = heliostore.run(heliostore.load_scenario(fortnight(tmp_path), {"battery": battery}))
    is_full = result.timeseries["soc"] > 0.999
    hours = (is_full & is_full.shift(-1, fill_value=False)).sum()
    assert hours > 20
    resting = re.search(r"At rest ([\d,]+) h", text_of(render_report(result)))
    assert int(resting[1].replace(",", "")) == pytest.approx(hours, rel=0.25)
