import json

import pytest

from heliostore.errors import InputError
from support.tariffs import rates

ALWAYS = [[0] * 24] * 12
FLAT = {
    "name": "Flat",
    "dgrules": "Net Billing Hourly",
    "energyratestructure": [[{"rate": 0.2, "adj": 0.03, "sell": 0.05, "unit": "kWh"}]],
    "energyweekdayschedule": ALWAYS,
    "energyweekendschedule": ALWAYS,
}
BULK = {
    "rateName": "Flat",
    "dgRules": "Net Billing Hourly",
    "energyRateStrux": [{"energyRateTiers": FLAT["energyratestructure"][0]}],
    "energyWeekdaySched": ALWAYS,
    "energyWeekendSched": ALWAYS,
}


@pytest.fixture
def read(tmp_path):
    def read(document, encoding="utf-8", **keys):
        (tmp_path / "rate.json").write_text(json.dumps(document), encoding=encoding)
        return rates(days=2, tariff_file=str(tmp_path / "rate.json"), **keys).tariff

    return read


@pytest.mark.parametrize("document", [FLAT, {"items": [FLAT]}, [FLAT], json.dumps({"items": [FLAT]}), BULK])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_every_form_of_a_download_gives_the_same_tariff(read, document, encoding):
    tariff = read(document, encoding)
    assert (tariff.buy[0], tariff.sell[0]) == pytest.approx((0.23, 0.05))
    assert (tariff.metering, tariff.notes) == ("net-billing", ())


def test_what_is_not_modelled_is_named(read):
    extras = {"lookbackpercent": 0.8, "coincidentratestructure": [[{"rate": 3}]], "surprise": 1}
    extras["demandcomments"] = "Billed demand is at least 200 kW."
    (note,) = read(FLAT | extras | {"demandratchetpercentage": [0] * 12}).notes
    assert all(key in note for key in extras)
    assert "demandratchetpercentage" not in note


def test_a_description_is_named_only_if_it_speaks_of_money(read):
    assert read(FLAT | {"description": "For single-phase homes."}).notes == ()
    (note,) = read(FLAT | {"description": "Minimum charge of $1000.00."}).notes
    assert "description" in note


def test_a_rate_that_is_null_is_named(read):
    (note,) = read(FLAT | {"flatdemandstructure": [[{"rate": None}]], "flatdemandmonths": [0] * 12}).notes
    assert "no rate in flatdemandstructure" in note


@pytest.mark.parametrize(
    ("tiers", "named"),
    [
        ([{"rate": None, "adj": 0.03}], "only its adjustment"),
        ([{"rate": 0.1, "max": 9}, {"rate": 0.2, "max": None}, {"rate": 0.3}], "no bound"),
    ],
)
def test_a_null_that_changes_the_price_of_energy_is_named(read, tiers, named):
    (note,) = read(FLAT | {"energyratestructure": [tiers]}, sell_per_kwh=0.05).notes
    assert named in note


def test_the_scenario_may_say_how_exports_are_paid(read):
    tariff = read(FLAT, sell_per_kwh=0.11, metering="feed-in")
    assert (tariff.sell[0], tariff.metering) == (0.11, "feed-in")


@pytest.mark.parametrize(
    ("document", "message"),
    [
        ({"items": [FLAT, FLAT]}, "holds 2 tariffs"),
        (7, "holds no tariff"),
        ("hour,price", "is not JSON"),
        ({"name": "Lighting"}, "no energyratestructure"),
        (FLAT | {"energyratestructure": [[]]}, "broken energyratestructure"),
        (FLAT | {"energyratestructure": [[{"rate": "0,2"}]]}, "'0,2' for rate"),
        (FLAT | {"energyratestructure": [[{"rate": 1}, {"rate": 2}]]}, "bounds"),
        (FLAT | {"energyweekendschedule": [[1] * 24] * 12}, "each from 0 to 0"),
        (FLAT | {"fixedchargefirstmeter": 3, "fixedchargeunits": "$/week"}, "fixedchargeunits"),
        (FLAT | {"dgrules": "Other"}, "Set grid.metering"),
        (
            FLAT
            | {"flatdemandstructure": [[{"rate": 1}]], "flatdemandmonths": [0] * 12, "flatdemandunit": "hp"},
            "demand in hp",
        ),
    ],
)
def test_a_broken_file_is_refused(read, document, message):
    with pytest.raises(InputError, match=message):
        read(document)
