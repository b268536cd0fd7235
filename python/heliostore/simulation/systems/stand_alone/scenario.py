"""The tables of a stand-alone scenario."""

from typing import Self

from pydantic import Field, model_validator

from heliostore.simulation.scenario.base import Load, Scenario
from heliostore.simulation.systems.stand_alone.backup import GeneratorSection, GridSection
from heliostore.simulation.systems.stand_alone.controller import ControllerSection, InverterSection


class StandAloneScenario(Scenario):
    controller: ControllerSection = Field(default_factory=ControllerSection)
    inverter: InverterSection = Field(default_factory=InverterSection)
    load: Load
    generator: GeneratorSection | None = None
    grid: GridSection | None = None

    @model_validator(mode="after")
    def _regulator_has_a_curve_to_work_on(self) -> Self:
        if self.controller.type != "mppt" and not self.pv.has_curve:
            raise ValueError(
                f'controller.type = "{self.controller.type}" needs a current-voltage curve, and this module '
                'has only a power model. Choose "mppt", or another pv.module'
            )
        return self
