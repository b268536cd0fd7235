"""PVsyst's PAN files, in the text form of version 6.40 and later."""

import math
import re
from dataclasses import dataclass
from statistics import median
from typing import Any

from heliostore.errors import InputError
from heliostore.inputs.tables.text import Text
from heliostore.parts.pv.datasheet import checked_datasheet, datasheet_module
from heliostore.parts.pv.module import ZERO_CELSIUS, Module
from heliostore.parts.pv.tracer import trace

_THERMAL_VOLTAGE = 1.380649e-23 * (25 + ZERO_CELSIUS) / 1.602176634e-19
_SILICON_GAP = 1.121
_BAND_GAPS = {"mtCdTe": 1.5, "mtCIS": 1.03, "mtAmorphous": 1.7, "mtuCSi_aSiH": 1.7}
_BUILT_IN_VOLTS = 0.9  # of a cell, in the recombination term
_RATING_MISS = 0.03
_NEEDED = ("NCelS", "Isc", "Voc", "Imp", "Vmp", "muISC")
_DIODE = ("Gamma", "RSerie", "RShunt")
_EXPORT_AGAIN = "Export it again from PVsyst 6.40 or later."


def is_pan(text: Text) -> bool:
    return re.search(r"^\s*PVObject_=", text.content[:1000], re.MULTILINE) is not None


@dataclass(frozen=True)
class Pan:
    source: str
    entries: dict[str, str]

    @classmethod
    def read(cls, text: Text) -> "Pan":
        entries: dict[str, str] = {}
        for key, value in re.findall(r"^[ \t]*(\w+)=(.*)$", text.content, re.MULTILINE):
            entries.setdefault(key, value.strip())
        lacking = [key for key in _NEEDED if key not in entries]
        if lacking or "End of PVObject pvModule" not in text.content:
            fault = f"it lacks {', '.join(lacking)}" if lacking else "it is cut short"
            raise InputError(f"{text.source} is not a module's whole PAN file: {fault}. {_EXPORT_AGAIN}")
        return cls(text.source, entries)

    def number(self, key: str, default: float = 0.0, low: float = -1e9, high: float = 1e9) -> float:
        try:
            value = float(self.entries.get(key, default))
        except ValueError:
            value = math.nan
        if not low <= value <= high:
            wanted = f"a number from {low:g} to {high:g}" if low > -1e9 else "a number"
            raise InputError(f"{self.source}: {key} should be {wanted}, not {self.entries.get(key)!r}.")
        return value

    @property
    def name(self) -> str:
        return self.entries.get("Model") or self.source

    @property
    def has_diode(self) -> bool:
        return all(key in self.entries for key in _DIODE)

    @property
    def recombination(self) -> tuple[float, float]:
        """PVsyst's d²/µτ for thin film, which our diode lacks, and the module's built-in voltage."""
        return self.number("D2MuTau", low=0), _BUILT_IN_VOLTS * self.number("NCelS")

    @property
    def sheet(self) -> dict[str, Any]:
        """By the keys of a scenario's datasheet module."""
        names = {"cells": "NCelS", "isc_a": "Isc", "voc_v": "Voc", "imp_a": "Imp", "vmp_v": "Vmp"}
        return {
            "name": self.name,
            **{key: self.number(name) for key, name in names.items()},
            "isc_a_per_k": self.number("muISC") / 1000,
            "pmp_percent_per_k": self.number("muPmpReq") or None,
            "area_m2": self.number("Width", low=0) * self.number("Height", low=0) or None,
            **({"voc_v_per_k": slope / 1000} if (slope := self.number("muVocSpec")) else {}),
        }

    @property
    def fields(self) -> dict[str, float]:
        """The file's diode as a `PV.Data.SingleDiode` record."""
        # A diode needs no temperature coefficient of the voltage, and many files give none.
        sheet = checked_datasheet({**self.sheet, "voc_v_per_k": -0.003 * self.number("Voc")}, self.source)
        if (self.number("GRef", 1000), self.number("TRef", 25)) != (1000, 25):
            raise InputError(f"{self.source} should describe its module at GRef=1000 and TRef=25.")
        ideality, shunt = self.number("Gamma", low=0.5, high=10), self.number("RShunt", low=1e-3)
        fields = {
            "PRef": self.number("PNom", low=0) or sheet.imp_a * sheet.vmp_v,
            "TNoct": sheet.noct_c + ZERO_CELSIUS,
            "cells": sheet.cells,
            **({"area": sheet.area_m2} if sheet.area_m2 else {}),
            "aRef": ideality * sheet.cells * _THERMAL_VOLTAGE,
            "Rs": self.number("RSerie", low=0),
            "RshRef": shunt,
            "alphaSc": sheet.isc_per_k * sheet.isc_a,
            "EgRef": _BAND_GAPS.get(self.entries.get("Technol", ""), _SILICON_GAP) / ideality,
            "dEgdT": 0.0,
            "dndT": self.number("muGamma", low=-0.01 * ideality, high=0.01 * ideality) / ideality,
            "RshDark": self.number("Rp_0", low=0) or 4 * shunt,
            "RshExponent": self.number("Rp_Exp", 5.5, low=0.1, high=50),
        }
        return fields | self._currents(fields, sheet.isc_a, sheet.voc_v) | self._cover()

    def _currents(self, fields: dict[str, float], isc: float, voc: float) -> dict[str, float]:
        """The file leaves out the two currents, which follow from its short and open circuit."""
        recombining, built_in = self.recombination
        try:
            (light_sc, diode_sc, rest_sc), (light_oc, diode_oc, rest_oc) = (
                (
                    1 - recombining / (built_in - junction) if recombining else 1,
                    math.expm1(junction / fields["aRef"]),
                    current + junction / fields["RshRef"],
                )
                for junction, current in ((isc * fields["Rs"], isc), (voc, 0))
            )
            saturation = (light_oc * rest_sc - light_sc * rest_oc) / (
                light_sc * diode_oc - light_oc * diode_sc
            )
        except ArithmeticError:
            saturation = 0
        if not (1e-60 < saturation < isc and isc * fields["Rs"] < voc):
            raise InputError(
                f"{self.source}: no curve with its Gamma, RSerie and RShunt passes through its Isc and Voc. "
                + _EXPORT_AGAIN
            )
        return {"ILRef": (rest_sc + saturation * diode_sc) / light_sc, "I0Ref": saturation}

    def _cover(self) -> dict[str, float]:
        """The coefficient of Martin and Ruiz that meets the file's own table of reflection."""
        profile = " ".join(value for key, value in self.entries.items() if key.startswith("Point_"))
        points = re.findall(r"(\d+(?:\.\d+)?),(\d+(?:\.\d+)?)", profile)
        found = [
            -math.cos(math.radians(float(angle))) / math.log(1 - float(passed))
            for angle, passed in points
            if 55 <= float(angle) <= 85 and 0.2 < float(passed) < 1
        ]
        has_own = found and self.entries.get("IAMMode") == "UserProfile"
        return {"angularLoss": min(median(found), 1)} if has_own else {}

    def check_power(self, watts: float) -> None:
        """`watts` is what its diode gives at 1000 W/m² and 25 °C."""
        if not abs(watts / (rated := self.fields["PRef"]) - 1) <= _RATING_MISS:
            raise self.unusable(f"gives {watts:.4g} W, and its rating is {rated:.4g} W")

    def unusable(self, fault: str) -> InputError:
        return InputError(
            f"The diode in {self.source} {fault}. To use the file's datasheet values instead, "
            f"run `heliostore fit pv` on it with --cells {self.number('NCelS'):g}."
        )

    @property
    def notes(self) -> tuple[str, ...]:
        if not self.number("BifacialityFactor"):
            return ()
        return (f"{self.name!r} is bifacial. Only the light on its front is counted.",)


def pan_module(text: Text) -> Module:
    pan = Pan.read(text)
    if not pan.has_diode:
        return datasheet_module(checked_datasheet(pan.sheet, pan.source))
    if pan.recombination[0]:
        raise InputError(
            f"{pan.source} has PVsyst's recombination term for thin film, so it must be converted first. "
            "Run `heliostore fit pv` on it, and name the parameters.toml that it writes."
        )
    module = Module(pan.name, pan.fields, notes=pan.notes)
    pan.check_power(trace(module, 1000, 25)["pMax"][0])
    return module
