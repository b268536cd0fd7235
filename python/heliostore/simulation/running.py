"""Running a scenario, once or many times."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from heliostore.files import built_once, cache_folder
from heliostore.fmi.export import Model, build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.simulation.economics import appraise
from heliostore.simulation.result import SUMMARY_VERSION, Result
from heliostore.simulation.scenario.base import Scenario
from heliostore.simulation.scenario.reading import load_scenario
from heliostore.simulation.systems import system_named
from heliostore.simulation.systems.base import Trace
from heliostore.simulation.systems.sources import Sources

Overrides = Mapping[str, Any] | None


class Simulation:
    """A scenario with its FMU built and its inputs read. It can be pickled, and run from many threads."""

    def __init__(self, scenario: Scenario, exporter: str = "builtin", runtime: str = "native") -> None:
        self.scenario = scenario
        self.exporter = str(exporter)
        self.runtime = str(runtime)
        self._sources = Sources()
        self._fmus: dict[tuple[str, tuple[Path, ...]], Fmu] = {}
        self.prepare()

    @property
    def fmu(self) -> Fmu:
        return self._fmu(system_named(self.scenario.system).model(self.scenario))

    def prepare(self, overrides: Overrides = None) -> Fmu:
        """Read the inputs and build the FMU that a run with these overrides needs, and keep them."""
        scenario = self.scenario.with_overrides(overrides)
        system = system_named(scenario.system)
        system.inputs(scenario, self._sources)
        return self._fmu(system.model(scenario))

    def run(self, overrides: Overrides = None) -> Result:
        """Simulate, with other values for any dotted keys. Numbers never cause a new build."""
        scenario = self.scenario.with_overrides(overrides)
        system = system_named(scenario.system)
        table = system.inputs(scenario, self._sources)
        fmu = self._fmu(system.model(scenario))
        outputs = fmu.simulate(
            table.timeline.seconds,
            inputs={name: column for name, column in table.columns.items() if name in fmu.inputs},
            parameters=system.parameters(scenario, table) | scenario.parameters,
            outputs=system.outputs(scenario, fmu),
            tolerance=scenario.tolerance or system.tolerance(scenario),
            runtime=self.runtime,
        )
        trace = Trace(table.timeline, table.columns | outputs)
        costs = appraise(scenario.economics, system.operation(scenario, trace))
        summary = {
            "format_version": SUMMARY_VERSION,
            "simulated_days": float(table.timeline.seconds[-1]) / 86400,
            **system.summary(scenario, trace),
            **costs.summary(),
        }
        return Result(
            scenario, summary, costs, table.notes, table.weather, self.exporter, self.runtime, trace
        )

    def summary(self, overrides: Overrides = None) -> dict[str, Any]:
        """Only the summary of a run: what a study keeps of each case."""
        return self.run(overrides).summary

    def __getstate__(self) -> dict[str, Any]:
        """The FMUs travel too, since the receiving machine may have no compiler."""
        packed = {key: (fmu.path, fmu.path.read_bytes()) for key, fmu in self._fmus.items()}
        return self.__dict__ | {"_fmus": packed}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state, _fmus={key: _received(*fmu) for key, fmu in state["_fmus"].items()})

    def _fmu(self, model: Model) -> Fmu:
        key = (model.source(), model.packages)
        if key not in self._fmus:
            self._fmus[key] = Fmu(build_fmu(model, self.exporter))
        return self._fmus[key]


def _received(origin: Path, archive: bytes) -> Fmu:
    path = cache_folder() / "fmus" / origin.parent.name / origin.name
    return Fmu(built_once(path, lambda scratch: scratch.write_bytes(archive)))


def prepare(
    scenario: Scenario | str | Path, *, exporter: str = "builtin", runtime: str = "native"
) -> Simulation:
    """Build the FMU and read the inputs, once for any number of runs."""
    checked = scenario if isinstance(scenario, Scenario) else load_scenario(scenario)
    return Simulation(checked, exporter, runtime)


def run(scenario: Scenario | str | Path, *, exporter: str = "builtin", runtime: str = "native") -> Result:
    """Simulate a scenario, or the scenario in a file."""
    return prepare(scenario, exporter=exporter, runtime=runtime).run()
