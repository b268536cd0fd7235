"""Tariffs laid over Greensboro's year, which starts on a Monday."""

from dataclasses import replace
from functools import cache

import numpy as np

from heliostore.inputs.sections import WeatherSection
from heliostore.inputs.tariffs.reading import load_tariff
from heliostore.inputs.tariffs.section import TariffSection
from heliostore.inputs.timeline import Profile, Timeline
from heliostore.inputs.weather.reading import load_weather


@cache
def weather(days=365, timezone=None):
    year = load_weather(WeatherSection(file="pvlib:greensboro", timezone=timezone))
    return replace(year, air_temperature=year.air_temperature[: 24 * days])


def rates(days=365, years=None, minutes=60, site_zone=None, **keys):
    site = weather(days, site_zone)
    tariff = load_tariff(TariffSection(**keys), site)
    return tariff.on(Timeline(site, years, tariff.profile, Profile(np.zeros(days * 1440 // minutes))))


def at(rates, stamp):
    """The interval that starts at this standard time of 2001."""
    return int(np.searchsorted(rates.seconds, np.datetime64(f"2001-{stamp}", "s").astype(int)))
