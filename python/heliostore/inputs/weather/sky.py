"""Where the sun stands, and the light that it puts on a tilted plane. The models are pvlib's."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    import pandas as pd

Degrees = np.ndarray | float
_LOW_SUN = 87  # degrees from the zenith


@dataclass(frozen=True)
class Site:
    name: str
    latitude: float | None  # degrees north; in-plane irradiance needs no position
    longitude: float | None  # degrees east
    altitude: float  # m
    utc_offset: float  # hours east, in local standard time


@dataclass(frozen=True, eq=False)
class Sun:
    """The sun's apparent position in degrees, and its irradiance above the atmosphere in W/m²."""

    zenith: np.ndarray
    azimuth: np.ndarray
    extraterrestrial: np.ndarray

    @classmethod
    def at(cls, instants: "pd.DatetimeIndex", site: Site) -> "Sun":
        from pvlib import atmosphere, irradiance, solarposition

        # Within 0.02° of NREL's algorithm, in a tenth of the time and memory.
        position = solarposition.ephemeris(
            instants, site.latitude, site.longitude, pressure=atmosphere.alt2pres(site.altitude)
        )
        return cls(
            position["apparent_zenith"].to_numpy(),
            position["azimuth"].to_numpy(),
            irradiance.get_extra_radiation(instants.day_of_year.to_numpy()),
        )


@dataclass(frozen=True, eq=False)
class Sky:
    """Global horizontal, direct normal and diffuse horizontal irradiance in W/m², under a known sun."""

    sun: Sun
    ghi: np.ndarray
    dni: np.ndarray
    dhi: np.ndarray
    albedo: float

    @classmethod
    def complete(
        cls, sun: Sun, known: dict[str, np.ndarray], day_of_year: np.ndarray, albedo: float
    ) -> "Sky":
        """From any two of "ghi", "dni" and "dhi", or from "ghi" alone by the correlation of Erbs."""
        from pvlib import irradiance

        height = np.maximum(np.cos(np.radians(sun.zenith)), 0)
        ghi = known["ghi"] if "ghi" in known else known["dhi"] + known["dni"] * height
        if "dni" in known:
            dni = known["dni"]
        elif "dhi" in known:
            # Near the horizon the quotient means nothing, and the light is counted as diffuse.
            beam = np.where(sun.zenith < _LOW_SUN, ghi - known["dhi"], 0)
            dni = np.clip(beam / np.maximum(height, 1e-3), 0, sun.extraterrestrial)
        else:
            dni = irradiance.erbs(ghi, sun.zenith, day_of_year, max_zenith=_LOW_SUN)["dni"]
            dni = np.minimum(dni, sun.extraterrestrial)
        dhi = known["dhi"] if {"dni", "dhi"} <= known.keys() else np.maximum(ghi - dni * height, 0)
        return cls(sun, ghi, dni, dhi, albedo)

    def on_plane(self, tilt: float, azimuth: float) -> np.ndarray:
        beam, diffuse, ground = self.parts_on(tilt, azimuth)
        return beam + diffuse + ground

    def parts_on(self, tilt: Degrees, azimuth: Degrees) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The light of the sun and the bright sky around it, of the rest of the sky, and of the ground."""
        from pvlib import atmosphere, irradiance

        sun = self.sun
        airmass = atmosphere.get_relative_airmass(sun.zenith)
        with np.errstate(divide="ignore", invalid="ignore"):
            found = irradiance.perez(
                *(tilt, azimuth, self.dhi, self.dni, sun.extraterrestrial, sun.zenith, sun.azimuth, airmass),
                return_components=True,
            )
        perez = {name.removeprefix("poa_"): part for name, part in found.items()}  # as older pvlib names them
        # Perez's model needs a sun above the horizon; twilight comes evenly from the whole sky.
        is_day = np.isfinite(perez["sky_diffuse"] + airmass)
        diffuse = np.where(is_day, perez["sky_diffuse"], irradiance.isotropic(tilt, self.dhi))
        around_sun = np.where(is_day, np.minimum(perez["circumsolar"], diffuse), 0)
        beam = irradiance.beam_component(tilt, azimuth, sun.zenith, sun.azimuth, self.dni)
        ground = irradiance.get_ground_diffuse(tilt, self.ghi, self.albedo)
        return beam + around_sun, diffuse - around_sun, ground


def direction(from_zenith: Degrees, azimuth: Degrees) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """A unit vector: east, north and up."""
    slope, bearing = np.radians(from_zenith), np.radians(azimuth)
    return np.sin(slope) * np.sin(bearing), np.sin(slope) * np.cos(bearing), np.cos(slope)
