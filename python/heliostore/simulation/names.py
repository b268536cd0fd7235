"""A variable's name in an assembled system, and its name in the drawn ones such as `Systems.StandAlone`."""

from collections.abc import Collection, Iterator

# Starts of names: assembled, and drawn.
PAIRS = (
    ("pv.array.", "pv."),
    ("pv.converter.", "controller."),
    ("pv.vDrop", "controller.vDrop"),
    ("pv.converterLossEnergy", "converterLossEnergy"),
    ("pv.mismatchEnergy", "mismatchEnergy"),
    ("battery.bank.v", "batteryVoltage"),
    ("battery.bank.ageing.soh", "soh"),
    ("battery.bank.", "battery."),
    ("battery.setPoints.", "controller.setPoints."),
    ("battery.stages.", "controller.stages."),
    ("battery.disconnect.", "controller.disconnect."),
    ("battery.stage", "stage"),
    ("inverter.lossEnergy", "inverterLossEnergy"),
    ("generator.energy", "generatorEnergy"),
    ("generator.dumpedEnergy", "dumpedEnergy"),
    ("generator.engine.", "generator."),
    ("generator.rule.", "manager."),
    ("grid.imported", "importEnergy"),
    ("grid.exported", "exportEnergy"),
    ("grid.", "manager."),
    ("electrolyser.unit.", "electrolyser."),
    ("electrolyser.rule.", "manager."),
    ("fuelCell.unit.", "fuelCell."),
    ("fuelCell.rule.", "manager."),
)


def drawn_names(name: str) -> Iterator[str]:
    return (drawn + name[len(assembled) :] for assembled, drawn in PAIRS if name.startswith(assembled))


def assembled_names(name: str) -> Iterator[str]:
    return (assembled + name[len(drawn) :] for assembled, drawn in PAIRS if name.startswith(drawn))


class Names:
    """Finds a variable of one FMU by either name."""

    def __init__(self, variables: Collection[str]) -> None:
        self._known = {*variables, *(name.rpartition("[")[0] for name in variables if name.endswith("]"))}
        self._found: dict[str, str | None] = {}

    def find(self, name: str) -> str | None:
        if name not in self._found:
            candidates = (name, *drawn_names(name), *assembled_names(name))
            self._found[name] = next((one for one in candidates if one in self._known), None)
        return self._found[name]
