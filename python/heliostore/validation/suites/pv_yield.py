"""A year of an array beside the detailed model of NREL's SAM."""

from collections.abc import Iterator, Mapping
from importlib.resources import files
from typing import Any

from heliostore.inputs.sections import WeatherSection
from heliostore.inputs.weather.reading import PVLIB_FILES, load_weather
from heliostore.parts.pv import PVSection
from heliostore.parts.pv.catalogue import cec_rows
from heliostore.parts.pv.outdoors import run_outdoors
from heliostore.validation.check import Check, suite

MODULE = "Canadian Solar Inc. CS6K-300MS"
SITES = {"Greensboro": "pvlib:greensboro", "Sand Point": "pvlib:sand-point"}
PLANES: dict[str, dict[str, Any]] = {
    "south": {"tilt": 30, "azimuth": 180},
    "east": {"tilt": 30, "azimuth": 90},
    "vertical": {"tilt": 90, "azimuth": 180},
    "one axis": {"tracking": "single-axis"},
    "two axes": {"tracking": "dual-axis"},
}
_LOSSES = {"soiling": 0.02, "mismatch": 0.02, "wiring": 0.02}
_SAM_TRACKING = {"fixed": 0, "single-axis": 1, "dual-axis": 2}
_SAM_MODULE = {
    **{"a_ref": "a_ref", "adjust": "Adjust", "alpha_sc": "alpha_sc", "area": "A_c", "beta_oc": "beta_oc"},
    **{"i_l_ref": "I_L_ref", "i_mp_ref": "I_mp_ref", "i_o_ref": "I_o_ref", "n_s": "N_s"},
    **{"i_sc_ref": "I_sc_ref", "r_s": "R_s", "r_sh_ref": "R_sh_ref", "t_noct": "T_NOCT"},
    **{"v_mp_ref": "V_mp_ref", "v_oc_ref": "V_oc_ref"},
}


@suite(
    "A year of an array",
    f"PySAM's detailed model: {MODULE}, TMY3, and 2 % each of soiling, mismatch and wiring",
    needs="PySAM",
)
def yearly_energy() -> Iterator[Check]:
    for site, file in SITES.items():
        weather, resource = load_weather(WeatherSection(file=file)), sam_resource(file)
        for plane, keys in PLANES.items():
            section = PVSection.model_validate({"module": MODULE, "series": 10, "losses": _LOSSES, **keys})
            reference = sam_dc_kwh(section, resource)
            result = run_outdoors(section, weather)["pMax"].sum() / 1000
            yield Check(f"DC energy at {site}, {plane}", reference, result, 0.02 * reference, "kWh")


def sam_resource(file: str) -> dict[str, Any]:
    """Read by pvlib, so that a fault in our reader would show."""
    import pandas as pd
    from pvlib.iotools import read_tmy3

    table, site = read_tmy3(files("pvlib") / "data" / PVLIB_FILES[file], coerce_year=1990)
    middles = table.index - pd.Timedelta(minutes=30)
    columns = {"dn": "dni", "df": "dhi", "gh": "ghi", "tdry": "temp_air", "wspd": "wind_speed"}
    return {
        **{"lat": site["latitude"], "lon": site["longitude"], "tz": site["TZ"], "elev": site["altitude"]},
        **{unit: getattr(middles, unit).tolist() for unit in ("year", "month", "day", "hour", "minute")},
        **{key: table[name].tolist() for key, name in columns.items()},
    }


def sam_dc_kwh(section: PVSection, resource: Mapping[str, Any]) -> float:
    """One string of a CEC module with the losses of `_LOSSES`, and no limit from the inverter."""
    from PySAM import Pvsamv1

    model, row, plane = Pvsamv1.default("FlatPlatePVNone"), cec_rows()[section.product.name], section.plane
    model.SolarResource.assign(
        {"solar_resource_data": resource, "use_wf_albedo": 0, "albedo": [0.2] * 12, "sky_model": 2}
    )
    model.CECPerformanceModelWithModuleDatabase.assign(
        {f"cec_{key}": float(row[column]) for key, column in _SAM_MODULE.items()}
        | {"cec_is_bifacial": 0, "cec_temp_corr_mode": 0, "cec_standoff": 6, "cec_height": 0}
    )
    model.Inverter.assign({"mppt_low_inverter": 0, "mppt_hi_inverter": 0, "inverter_count": 1})
    array = {
        **{"nstrings": 1, "modules_per_string": section.series, "tilt": plane.tilt, "tilt_eq_lat": 0},
        **{"azimuth": plane.facing(resource["lat"]), "track_mode": _SAM_TRACKING[plane.tracking]},
        **{"rotlim": plane.max_rotation, "backtrack": bool(plane.ground_coverage), "shade_mode": 0},
        **{"gcr": plane.ground_coverage or 0.01, "soiling": [100 * _LOSSES["soiling"]] * 12},
        **{"mismatch_loss": 100 * _LOSSES["mismatch"], "dcwiring_loss": 100 * _LOSSES["wiring"]},
        **{"diodeconn_loss": 0, "nameplate_loss": 0, "tracking_loss": 0},
    }
    for key, value in array.items():
        model.value(f"subarray1_{key}", value)
    model.value("system_capacity", section.rated_w / 1000)
    model.execute()
    return float(sum(model.Outputs.dc_net))
