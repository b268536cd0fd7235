"""The load that a list of appliances draws over the weather's period."""

import math
from collections.abc import Sequence

import numpy as np

from heliostore.errors import InputError
from heliostore.inputs.appliance import MINUTES_A_DAY, Appliance
from heliostore.inputs.clock import as_dates, as_seconds
from heliostore.inputs.durations import DAY
from heliostore.inputs.like_days import weekday
from heliostore.inputs.loads.alignment import Record
from heliostore.inputs.weather.weather import Weather


def appliance_record(appliances: Sequence[Appliance], weather: Weather) -> Record:
    latitude = weather.site.latitude
    if latitude is None and any(appliance.seasons for appliance in appliances):
        raise InputError(
            "Seasons depend on the hemisphere. Set latitude in [weather], or give months instead."
        )
    first, last = (as_seconds(weather.index[[0, -1]]) // DAY).astype(int)
    days = np.arange(first - 1, last + 2)  # an evening's use may run into the first morning
    months = as_dates(days * DAY).month.to_numpy() - 1

    two_days = np.zeros((len(appliances), 2 * MINUTES_A_DAY))
    in_use = np.zeros((len(days), len(appliances)))
    for position, appliance in enumerate(appliances):
        minutes = list(appliance.minutes())
        share = 1 if appliance.hours_per_day is None else 60 * appliance.hours_per_day / len(minutes)
        two_days[position, minutes] = appliance.watts * appliance.count * share
        in_use[:, position] = np.isin(weekday(days), list(appliance.weekdays()))
        in_use[:, position] *= np.isin(months, list(appliance.months_at(latitude or 0)))
    step = math.gcd(60, *(np.flatnonzero(np.diff(two_days).any(axis=0)) + 1))
    today, tomorrow = np.hsplit(in_use @ two_days[:, ::step], 2)
    return Record("appliances", first * DAY, 60 * step, (today[1:] + tomorrow[:-1]).ravel())
