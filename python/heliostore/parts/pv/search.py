"""Looking through the CEC table by maker and power."""

from typing import TYPE_CHECKING

from heliostore.errors import InputError
from heliostore.parts.pv.catalogue import has_power, matching_rows

if TYPE_CHECKING:
    import pandas as pd

_COLUMNS = {
    **{"rated_w": "STC", "voc_v": "V_oc_ref", "vmp_v": "V_mp_ref", "isc_a": "I_sc_ref"},
    **{"pmp_percent_per_k": "gamma_r", "area_m2": "A_c"},
}


def find_modules(maker: str = "", rated_w: float | None = None) -> "pd.DataFrame":
    """The CEC modules whose names hold every word of `maker`, by rising power."""
    import pandas as pd

    rows = matching_rows(maker)
    if not rows:
        raise InputError(f"No module of the CEC table has {maker!r} in its name. Try fewer or shorter words.")
    if rated_w is not None:
        powers = [float(row["STC"]) for row in rows]
        if not (rows := [row for row in rows if has_power(row, rated_w)]):
            nearest = min(powers, key=lambda watts: abs(watts - rated_w))
            raise InputError(f"No such module has {rated_w:g} W. The nearest has {nearest:.0f} W.")
    found = [
        (row["Name"], row["Technology"], *(float(row[column]) for column in _COLUMNS.values()))
        for row in rows
    ]
    table = pd.DataFrame(found, columns=["name", "technology", *_COLUMNS])
    return table.sort_values(["rated_w", "name"], ignore_index=True)
