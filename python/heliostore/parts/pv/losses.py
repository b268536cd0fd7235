"""An array's losses, cause by cause."""

import math
from typing import Annotated

from pydantic import Field

from heliostore.files.section import Section

Share = Annotated[float, Field(ge=0, lt=1)]
USUAL_LOSSES = 0.08
"""Soiling, mismatch and wiring of 2 % each, 0.5 % in connections and 1.5 % light-induced, as in PVWatts."""


class Losses(Section):
    """Each cause takes its share of what the others leave. One that is left out takes nothing."""

    soiling: Share = Field(0, description="Dust and dirt")
    shading: Share = Field(0, description="Things nearer than the horizon, and other rows")
    snow: Share = Field(0, description="Snow on the modules")
    mismatch: Share = Field(0, description="Differences between the modules")
    wiring: Share = Field(0, description="Cables on the DC side")
    connections: Share = Field(0, description="Connectors, fuses and diodes")
    light_induced: Share = Field(0, description="What new modules lose in their first days of sun")
    nameplate: Share = Field(0, description="Modules that fall short of their rating")
    availability: Share = Field(0, description="Time out of service")

    @property
    def total(self) -> float:
        return 1 - math.prod(1 - share for _, share in self)
