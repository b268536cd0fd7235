from datetime import datetime

import numpy as np
import pytest
from pydantic import ValidationError

from heliostore.errors import InputError
from heliostore.inputs.outages import OutageSection, grid_available, outage_profile
from heliostore.inputs.timeline import Profile, Timeline
from support.tariffs import weather


def down(site=None, years=None, profiles=(), **keys):
    site, section = site or weather(), OutageSection(**keys)
    timeline = Timeline(site, years, outage_profile(section, site), *profiles)
    return timeline.index[~grid_available(section, site, timeline)[0]].strftime("%Y-%m-%d %H:%M").tolist()


def test_a_listed_outage_makes_the_step_as_fine_as_it_needs():
    assert down(outages=[{"start": "01-15 18:30", "hours": 1}]) == ["2001-01-15 18:30", "2001-01-15 19:00"]


def test_an_outage_comes_every_year_unless_it_names_one_of_the_run():
    def dates(start):
        return down(years=2, outages=[{"start": start, "hours": 1}])

    assert dates("03-01") == dates(datetime(2024, 3, 1)) == ["2001-03-01 00:00", "2002-03-01 00:00"]
    assert dates("2002-03-01") == ["2002-03-01 00:00"]


def test_an_outage_is_listed_by_the_clock():
    site = weather(timezone="America/New_York")
    assert down(site, outages=[{"start": "07-01 12:00", "hours": 1}]) == ["2001-07-01 11:00"]


def test_random_outages_last_as_long_as_asked_and_follow_their_seed_at_any_step():
    keys = {"outages_per_year": 300, "outage_hours": 12}
    assert len(down(**keys)) == 3600
    assert down(**keys) == down(profiles=[Profile(np.zeros(17520))], **keys)[::2]
    assert down(**keys) != down(outage_seed=1, **keys)


def test_an_outage_that_cannot_happen_is_refused():
    with pytest.raises(InputError, match="outside the run"):
        down(weather(days=7), outages=[{"start": "06-01", "hours": 2}])
    with pytest.raises(ValidationError, match="01-15 18:00"):
        OutageSection(outages=[{"start": "15-01 18:00", "hours": 2}])
