import numpy as np
import pandas as pd
import pytest

from heliostore.errors import InputError
from support.tariffs import rates

PER_MWH = np.tile([80.0, -20, 150, 60], 48)


@pytest.fixture
def read(tmp_path):
    def read(header, values=PER_MWH, **keys):
        stamps = pd.date_range("2001-01-01 05:00", periods=len(values), freq="15min", tz="UTC", name="time")
        pd.Series(values, stamps, name=header).to_csv(tmp_path / "prices.csv")
        return rates(days=2, buy_prices={"file": str(tmp_path / "prices.csv"), **keys})

    return read


@pytest.mark.parametrize(
    ("header", "factor"),
    [("Day-ahead Price [EUR/MWh]", 1), ("Preis (ct/kWh)", 0.1), ("p/kWh", 0.1), ("price_eur_per_kwh", 0.001)],
)
def test_the_header_gives_the_unit_and_the_run_takes_the_files_step(read, header, factor):
    laid = read(header, PER_MWH * factor)
    assert laid.step == 900
    assert laid.tariff.buy[:4] == pytest.approx([0.08, -0.02, 0.15, 0.06])


def test_the_tax_is_on_the_price_with_its_fees(read):
    assert read("EUR/MWh", add_per_kwh=0.1, scale=1.2).tariff.buy[:2] == pytest.approx([0.216, 0.096])


def test_large_prices_without_a_unit_are_not_taken_for_those_of_a_kwh(read):
    with pytest.raises(InputError, match="Set unit"):
        read("price")
    assert read("price", unit="per MWh").tariff.buy[0] == pytest.approx(0.08)


@pytest.mark.parametrize(
    "unit", ["snt/kWh", "centimes/kWh", "céntimos/kWh", "ore/kWh", "gr/kWh", "EURct/kWh"]
)
def test_hundredths_are_known_by_their_local_names(read, unit):
    assert read(f"Price ({unit})", PER_MWH / 10).tariff.buy[0] == pytest.approx(0.08)


@pytest.mark.parametrize("header", ["central price per kWh", "price_central_kwh", "Price (JPY/kWh)"])
def test_a_large_price_of_a_kwh_is_named_unless_the_scenario_confirms_it(read, header):
    tariff = read(header, PER_MWH / 10).tariff
    assert tariff.buy[0] == 8
    assert "whole units" in " ".join(tariff.notes)
    assert "whole units" not in " ".join(read(header, PER_MWH / 10, unit="per kWh").tariff.notes)
