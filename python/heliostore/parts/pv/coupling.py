"""An array's place in a system, and a scenario's list of arrays."""

import re
import unicodedata
from typing import Annotated, Any

from pydantic import Field, TypeAdapter, ValidationInfo, WrapValidator, field_validator

from heliostore.parts.base import Bus
from heliostore.parts.converters import TrackerSection
from heliostore.parts.pv.section import PVSection

MOST_ARRAYS = 100


class ArraySection(PVSection):
    name: str | None = Field(
        None, max_length=40, description="Tells it from other arrays, as in pv.east.tilt"
    )
    coupling: Bus = Field("dc", description='"dc": behind a charge controller; "ac": behind an inverter')
    converter: TrackerSection | None = Field(None, description="Its own controller or inverter")

    @field_validator("name")
    @classmethod
    def _fit_for_a_key(cls, name: str | None) -> str | None:
        if name is not None and not re.fullmatch(r"\w[\w -]*", name):
            raise ValueError("should be letters, digits, spaces, hyphens and underscores")
        if name and (name in {*cls.model_fields, "rated_w"} or _identifier(name) == "available"):
            raise ValueError(f"should not be {name!r}, which is a key already. Choose another")
        return name


def arrays_in(pv: ArraySection | tuple[ArraySection, ...] | None) -> dict[str, ArraySection]:
    """By a name fit for Modelica and for a summary key; an array without one goes by its place."""
    listed = pv if isinstance(pv, tuple) else (pv,) if pv else ()
    return {_identifier(one.name or "") or str(place): one for place, one in enumerate(listed, start=1)}


def _identifier(name: str) -> str:
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return "_".join(re.findall(r"[a-z0-9]+", plain.lower()))


def _one_or_several(tables: Any, _union: Any, info: ValidationInfo) -> Any:
    """Left to the union, one mistake would be reported once for each alternative."""
    if not isinstance(tables, list | tuple):
        return tables if tables is None else ArraySection.model_validate(tables, context=info.context)
    if len(tables) > MOST_ARRAYS:
        raise ValueError(f"should be {MOST_ARRAYS} arrays at most. Join those that face the same way")
    arrays = _SEVERAL.validate_python(tables, context=info.context)
    if len(arrays_in(arrays)) < len(arrays):
        raise ValueError("two arrays have the same name. Give each its own")
    return arrays


_SEVERAL = TypeAdapter(tuple[ArraySection, ...], config={"defer_build": True})
Arrays = Annotated[ArraySection | tuple[ArraySection, ...] | None, WrapValidator(_one_or_several)]
