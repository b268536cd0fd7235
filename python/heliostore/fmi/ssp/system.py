"""A system of FMUs, with no subsystems."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from heliostore.fmi.runtime.cosim import Link, Master, Member
from heliostore.fmi.tailor import DefaultExperiment

_STANDARD = "http://ssp-standard.org/SSP1/SystemStructure"
NAMESPACES = {
    "ssd": f"{_STANDARD}Description",
    "ssc": f"{_STANDARD}Common",
    "ssv": f"{_STANDARD}ParameterValues",
    "ssm": f"{_STANDARD}ParameterMapping",
    "osp": "http://opensimulationplatform.com/SSP/OSPAnnotations",
}
DESCRIPTION = "SystemStructure.ssd"
FMU_TYPE = "application/x-fmu-sharedlibrary"
# SSP 1.0 has no place for a step, a tolerance or what to record. libcosim reads the step from the first.
STEP_ANNOTATION, OWN_ANNOTATION = "com.opensimulationplatform", "heliostore"


@dataclass(frozen=True)
class Component:
    name: str
    file: Path
    values: Mapping[str, Any] = field(default_factory=dict)
    """Start values of parameters, states and inputs."""


@dataclass(frozen=True)
class System:
    name: str
    components: Sequence[Component]
    connections: Mapping[str, str | Link] = field(default_factory=dict)
    """Each input, as `component.variable`, with the output that feeds it."""
    experiment: DefaultExperiment = field(default_factory=DefaultExperiment)
    record: Sequence[str] = ()
    notes: Sequence[str] = ()
    """What a reader left out."""

    def master(self) -> Master:
        """Making one checks every name, value and connection."""
        members = [Member(part.name, part.file, part.values) for part in self.components]
        return Master(members, self.connections)
