"""A module as the Modelica library sees it."""

from collections.abc import Mapping
from dataclasses import dataclass

DATA = "Heliostore.PV.Data"
SINGLE_DIODE = f"{DATA}.SingleDiode"
TWO_DIODE = f"{DATA}.TwoDiode"
ARRAYS = {
    SINGLE_DIODE: "Heliostore.PV.Array",
    TWO_DIODE: "Heliostore.PV.TwoDiodeArray",
    f"{DATA}.Linear": "Heliostore.PV.LinearArray",
    f"{DATA}.Logarithmic": "Heliostore.PV.LogarithmicArray",
}
"""Each kind of data record, and the array that takes it."""
ZERO_CELSIUS = 273.15

THIN_FILM = (
    "{name} {verb} thin film, whose loss in weak light its ratings do not tell: at 200 W/m² the power "
    "may be over a quarter too high. Give its datasheet with relative_efficiency_200, or its PAN file, "
    "or fit an IEC 61853 matrix with `heliostore fit pv`."
)


@dataclass(frozen=True)
class Module:
    name: str
    fields: Mapping[str, float]
    """Values of the record's parameters, by their Modelica names."""
    record: str = SINGLE_DIODE
    notes: tuple[str, ...] = ()
    """Where these values should not be trusted."""
    is_one_of_many: bool = False
    """Whether it was asked for by maker and power only."""

    @property
    def array(self) -> str:
        return ARRAYS[self.record]

    @property
    def has_curve(self) -> bool:
        """Whether the current is known away from the maximum power point."""
        return self.record in (SINGLE_DIODE, TWO_DIODE)

    def values(self, prefix: str) -> dict[str, float]:
        """The fields under the flat name of a record instance, such as `pv.data`."""
        return {f"{prefix}.{name}": value for name, value in self.fields.items()}
