import numpy as np
import pandas as pd
import pytest
from pvlib import irradiance, solarposition, tracking

from heliostore.inputs.weather.plane import Plane, light_on
from heliostore.inputs.weather.sky import Site, Sky, Sun

SITE = Site("Alps", 46, 8, 0, 1)
HOURS = pd.date_range("2021-03-10 00:30", periods=24, freq="h", tz="UTC")
SUN = Sun.at(HOURS, SITE)
UP = SUN.zenith < 85
VALLEY = ((0, 0), (90, 25), (150, 40), (200, 5), (270, 15))


def light(plane, dni=0, dhi=0, albedo=0, sun=SUN):
    dni, dhi = np.full(24, float(dni)), np.full(24, float(dhi))
    sky = Sky(sun, dhi + dni * np.maximum(np.cos(np.radians(sun.zenith)), 0), dni, dhi, albedo)
    return light_on(plane, sky, SITE.latitude, 3600)


@pytest.mark.parametrize("coverage", [None, 0.4])
def test_a_single_axis_agrees_with_pvlib(coverage):
    found = light(Plane(10, None, "single-axis", 50, coverage), 800, 100, 0.2)
    turned = tracking.singleaxis(SUN.zenith, SUN.azimuth, 10, 180, 50, coverage is not None, coverage or 1)
    expected = irradiance.get_total_irradiance(
        *(turned["surface_tilt"], turned["surface_azimuth"], SUN.zenith, SUN.azimuth),
        *(800, 100 + 800 * np.cos(np.radians(SUN.zenith)), 100, SUN.extraterrestrial),
        albedo=0.2,
        model="perez",
    )
    assert found.total[UP] == pytest.approx(expected["poa_global"][UP])
    assert np.degrees(found.incidence[UP]) == pytest.approx(turned["aoi"][UP])
    assert np.isfinite(found.total).all()


def test_two_axes_face_the_sun():
    found = light(Plane(0, None, "dual-axis"), dni=800)
    assert found.beam[UP] == pytest.approx(800)
    assert found.incidence[UP] == pytest.approx(0, abs=1e-6)


def test_the_horizon_hides_the_sun_for_the_minutes_that_it_is_behind_it():
    minutes = pd.date_range("2021-03-10 00:00:30", periods=1440, freq="min", tz="UTC")
    sun = solarposition.get_solarposition(minutes, SITE.latitude, SITE.longitude)
    seen = sun.apparent_elevation > np.interp(sun.azimuth, *np.transpose(VALLEY), period=360)
    share = light(Plane(0, horizon=VALLEY), dni=800).total[UP] / light(Plane(0), dni=800).total[UP]
    assert share == pytest.approx(seen.to_numpy().reshape(24, 60).mean(axis=1)[UP], abs=0.04)
    assert ((share > 0.1) & (share < 0.9)).any()


@pytest.mark.parametrize(("tilt", "azimuth"), [(0, 180), (35, 180), (90, 100), (60, 330), (120, 150)])
def test_the_horizon_hides_its_part_of_an_even_sky(tilt, azimuth):
    zenith, bearing = np.meshgrid(np.arange(0.125, 90, 0.25), np.arange(0.5, 360))
    weight = np.maximum(irradiance.aoi_projection(tilt, azimuth, zenith, bearing), 0) * np.sin(
        np.radians(zenith)
    )
    is_open = 90 - zenith > np.interp(bearing, *np.transpose(VALLEY), period=360)
    twilight = Sun(np.full(24, 95.0), SUN.azimuth, SUN.extraterrestrial)
    shaded, free = (light(Plane(tilt, azimuth, horizon=h), dhi=50, sun=twilight).total for h in (VALLEY, ()))
    assert shaded / free == pytest.approx(weight[is_open].sum() / weight.sum(), abs=0.002)
