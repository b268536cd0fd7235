"""A user's own Modelica class in the place of `Systems.StandAlone`."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from pydantic import BeforeValidator, Field, field_validator

from heliostore.errors import InputError
from heliostore.files.section import FilePath
from heliostore.fmi.export.model import Model, checked_name
from heliostore.parts.battery import BatterySection
from heliostore.parts.pv import PVSection
from heliostore.simulation.systems.stand_alone import readings
from heliostore.simulation.systems.stand_alone.scenario import StandAloneScenario
from heliostore.simulation.systems.stand_alone.system import StandAlone

if TYPE_CHECKING:
    from heliostore.fmi.runtime import Fmu

INPUTS = ("G", "TAmbient", "TBattery", "demand")
_ORIENTATION = {"tilt", "azimuth"}


class OwnScenario(StandAloneScenario):
    package: Annotated[
        tuple[FilePath, ...], BeforeValidator(lambda paths: (paths,) if isinstance(paths, str) else paths)
    ] = Field(min_length=1, description="A .mo file or a package's folder, or a list of them")
    pv: PVSection = Field(default_factory=PVSection)
    battery: BatterySection | None = None  # type: ignore[assignment]

    @field_validator("system")
    @classmethod
    def _a_modelica_name(cls, name: str) -> str:
        return checked_name(name)


class OwnModel(StandAlone):
    scenario_type = OwnScenario

    def parts(self, scenario: StandAloneScenario) -> set[str]:
        """A component that the scenario does not describe stays as its author drew it."""
        described = {
            "pv": bool(scenario.pv.model_fields_set - _ORIENTATION),
            "battery": scenario.battery is not None,
            "controller": "type" in scenario.controller.model_fields_set,
        }
        return {part for part, is_described in described.items() if is_described}

    def model(self, scenario: Any) -> Model:
        packages = tuple(Path(path) for path in scenario.package)
        return replace(super().model(scenario), name=scenario.system, packages=packages)

    def outputs(self, scenario: StandAloneScenario, fmu: "Fmu") -> list[str]:
        lacking = [name for name in readings.REQUIRED if name not in fmu.variables]
        if scenario.grid:
            lacking += [name for name in readings.GRID.values() if name not in fmu.variables]
        if lacking:
            raise InputError(
                f"{scenario.system} lacks the outputs {', '.join(lacking)}. "
                "Extend Heliostore.Systems.StandAlone or Heliostore.Systems.BaseClasses.PartialSystem."
            )
        if unfed := [name for name in fmu.inputs if name not in INPUTS]:
            raise InputError(
                f"{scenario.system} has the inputs {', '.join(unfed)}, and a scenario feeds only "
                f"{', '.join(INPUTS)}. Make them parameters, or connect them inside the model."
            )
        return [name for name in readings.VARIABLES + readings.BACKUP_VARIABLES if name in fmu.variables]


SYSTEM = OwnModel()
