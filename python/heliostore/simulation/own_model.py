"""A class that is drawn already, a user's or the library's, in the place of the assembled one."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from heliostore.errors import InputError
from heliostore.fmi.export.model import Model
from heliostore.fmi.runtime import Fmu
from heliostore.parts.base import Part
from heliostore.parts.registry import kinds
from heliostore.simulation.names import PAIRS, Names, drawn_names

PART = "Heliostore.Parts.BaseClasses.PartialPart"
REQUIRED = (
    *("irradiation", "soc", "pvAvailableEnergy", "spilledEnergy", "loadEnergy", "servedEnergy"),
    *("shedEnergy", "chargeEnergy", "dischargeEnergy", "lossEnergy"),
)
LIBRARY_OUTPUTS = {
    *REQUIRED,
    *(drawn for _, drawn in PAIRS),
    *("outageTime", "stageTime", "tankPressure", "hydrogenMade", "hydrogenUsed"),
    *("electrolyserEnergy", "fuelCellEnergy"),
}


def drawn_model(name: str, packages: tuple[Path, ...], parts: Sequence[Part]) -> Model:
    """The class, with the components replaced that the scenario describes."""
    from heliostore.fmi.export.catalogue import Catalogue

    library = Catalogue(Model(name, packages).packages)
    found = library.find(name)
    components = library.components(found) if found else {}

    def is_a_part(component: str) -> bool:
        declared = library.type_of(components[component]) if component in components else None
        return declared is not None and PART in (base.name for base in library.ancestry(declared))

    classes = {}
    for component in (component for part in parts for component in part.components()):
        for path, modelica in component.classes.items():
            full = f"{component.name}.{path}"
            classes[full if is_a_part(component.name) else next(drawn_names(f"{full}."))[:-1]] = modelica
    for part in parts:
        classes |= {path: new for path, new in part.drawn_classes().items() if not is_a_part("pv")}
    return Model(name, packages, classes)


def parts_in(scenario: Any, fmu: Fmu, names: Names) -> Iterator[tuple[type[Part], str]]:
    """Each kind of part that the FMU holds, with the name of its component."""
    tails: dict[str, list[str]] = {}
    for variable in fmu.variables:
        component, _, tail = variable.partition(".")
        tails.setdefault(tail, []).append(component)
    claimed: set[str] = set()
    for kind in kinds():
        found = [name for name in tails.get(kind.marker, ()) if kind.marker and name not in claimed]
        usual = kind(scenario, (), None)
        if not found and kind.marker and any(map(names.find, usual.signs())):
            found = [usual.name]
        claimed.update(found)
        yield from ((kind, name) for name in found)


def check_outputs(scenario: Any, names: Names) -> None:
    wanted = REQUIRED + (("importEnergy", "exportEnergy") if scenario.grid else ())
    if lacking := [name for name in wanted if not names.find(name)]:
        raise InputError(
            f"{scenario.system} lacks the outputs {', '.join(lacking)}. "
            "Extend Heliostore.Systems.StandAlone or Heliostore.Systems.BaseClasses.PartialSystem."
        )


def own_outputs(fmu: Fmu) -> list[str]:
    return [name for name in fmu.outputs if name.partition("[")[0] not in LIBRARY_OUTPUTS]
