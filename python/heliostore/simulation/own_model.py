"""A class that is drawn already, a user's or the library's, in the place of the assembled one."""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from heliostore.errors import InputError
from heliostore.fmi.export.model import Model, modelica_files
from heliostore.fmi.runtime import Fmu
from heliostore.parts.base import Component, Part
from heliostore.parts.registry import kinds
from heliostore.simulation.export_record import ExportRecord
from heliostore.simulation.names import PAIRS, Names, drawn_names

if TYPE_CHECKING:
    from heliostore.fmi.export.outline import Library

PART = "Heliostore.Parts.BaseClasses.PartialPart"
ARRAY = "Heliostore.PV.BaseClasses.PartialArray"
INPUTS, FEED = "Heliostore.Systems.BaseClasses.PartialInputs", "inputs"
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


def drawn_model(
    name: str,
    packages: tuple[Path, ...],
    parts: Sequence[Part],
    described: Sequence[Component],
    record: ExportRecord | None,
) -> Model:
    """The class, with the components replaced that the scenario describes, and the array in its weather."""
    from heliostore.fmi.export.catalogue import Catalogue

    packages = Model(name, packages).packages
    library = Catalogue(packages)
    found = library.find(name)
    drawn = library.components(found) if found else {}

    def is_a(component: str, base: str) -> bool:
        declared = library.type_of(drawn[component]) if component in drawn else None
        return declared is not None and base in (one.name for one in library.ancestry(declared))

    # Every drawn class is offered an inverter and an array, even by a scenario that describes neither.
    implied = ("inverter",) if parts[0].scenario.pv else ("inverter", "pv")
    classes, inputs = {}, {}
    for component in described:
        if record and component.name not in implied:
            declared = library.type_of(drawn[component.name]) if component.name in drawn else None
            _check_exported(name, component, declared.name if declared else None)
        for path, modelica in component.classes.items():
            full = f"{component.name}.{path}"
            if record and (record.classes.get(full) == modelica or component.name not in drawn):
                continue  # the user may have chosen another
            if record and (chosen := drawn[component.name].modifier.at(path).redeclared_as):
                _check_same_model(name, full, chosen, modelica)
                continue
            classes[
                full if is_a(component.name, PART) else next(drawn_names(f"{full}."), f"{full}.")[:-1]
            ] = modelica
        if component.name == "pv" and is_a("pv", ARRAY):
            of_array = [one for one in component.inputs if one not in ("G", "TAmbient")]
            is_free = [
                one for one in of_array if one not in drawn and drawn["pv"].modifier.at(one).value is None
            ]
            inputs = {f"pv.{one}": one for one in is_free}
    if is_a(FEED, INPUTS):
        classes[FEED], fed = _fed_inputs(library, drawn[FEED], described, packages)
        inputs |= {f"{FEED}.{one}": one for one in fed}
    if "controller" in drawn:
        classes |= {path: new for part in parts for path, new in part.drawn_classes().items()}
    return Model(name, packages, classes, inputs=inputs)


def _check_exported(system: str, component: Component, drawn_as: str | None) -> None:
    """A scenario sets the values of an exported class, and cannot redraw it."""
    if drawn_as is None:
        raise InputError(
            f"The scenario describes {component.name}, which {system} does not hold. Remove its table, "
            f"draw a {component.modelica} of that name, or export the changed scenario again."
        )
    if drawn_as.startswith("Heliostore.Parts.") and drawn_as != component.modelica:
        raise InputError(
            f"The scenario makes {component.name} a {component.modelica}, and in {system} it is a "
            f"{drawn_as}. Make the coupling or controller.type agree, or export the changed scenario again."
        )


def _check_same_model(system: str, path: str, drawn_as: str, wanted: str) -> None:
    """Modelica lets a part be redeclared again only in a form that OMEdit's dialogs cannot read."""
    if drawn_as.lstrip(".") != wanted:
        raise InputError(
            f"The scenario makes {path} a {wanted}, and in {system} it is a {drawn_as}. Choose that class "
            "in OMEdit too, or export the changed scenario again."
        )


def other_models(model: Model, wanted: Mapping[str, str]) -> list[str]:
    """A note for each model that the user has exchanged in the class, and not in the scenario."""
    from heliostore.fmi.export.catalogue import Catalogue

    library = Catalogue(model.packages)
    found = library.find(model.name)
    drawn = library.components(found) if found else {}
    notes = []
    for path, modelica in wanted.items():
        name, _, inner = path.partition(".")
        chosen = drawn[name].modifier.at(inner).redeclared_as if name in drawn else None
        if chosen and chosen.lstrip(".") != modelica:
            notes.append(
                f"In {model.name}, {path} is a {chosen}. Its price, and the sizes that the report and "
                f"`size` start from, are still those of the scenario's {modelica}."
            )
    return notes


def _fed_inputs(
    library: "Library", feed: Any, described: Sequence[Component], packages: Sequence[Path]
) -> tuple[str, list[str]]:
    """The plain block of an exported class's inputs, and those that the scenario must or can feed."""
    recorded = library.type_of(feed)
    assert recorded is not None
    ancestry = library.ancestry(recorded)
    plain = ancestry[[one.name for one in ancestry].index(INPUTS) + 1]
    from_table = {
        name for one in ancestry if one is not plain for _, given in one.bases for name in given.entries
    }
    offered = {one.name for component in described for one in component.inputs.values()}
    # The inputs of a part that the user has removed are still in the table.
    texts = (file.read_text(encoding="utf-8", errors="replace") for file in modelica_files(*packages))
    used = {name for text in texts for name in re.findall(rf"\b{FEED}\s*\.\s*(\w+)", text)}
    return plain.name, [one.name for one in plain.components if one.name in (from_table & used) | offered]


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
