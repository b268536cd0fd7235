"""Running a scenario, once or many times."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from heliostore.errors import InputError
from heliostore.files import built_once, cache_folder
from heliostore.fmi.export import Model, build_fmu
from heliostore.fmi.runtime import Fmu
from heliostore.parts.conditions import Sources
from heliostore.parts.dispatch import OF_THE_BATTERY, Dispatch
from heliostore.parts.given_data import TABLES, GivenData, lacking_tables
from heliostore.simulation.result import Result, result_of
from heliostore.simulation.scenario.base import Scenario
from heliostore.simulation.scenario.reading import load_scenario, tables_of
from heliostore.simulation.setup import Built, Setup

if TYPE_CHECKING:
    from heliostore.simulation.stepping import Stepping

Overrides = Mapping[str, Any] | None


class Simulation:
    """A scenario with its FMU built and its inputs read. It can be pickled, and run from many threads."""

    def __init__(
        self,
        scenario: Scenario,
        exporter: str = "builtin",
        runtime: str = "native",
        data: Mapping[str, Any] | None = None,
    ) -> None:
        self.scenario = scenario
        self.exporter = str(exporter)
        self.runtime = str(runtime)
        self._sources = Sources(GivenData(scenario, data))
        self._built: dict[tuple[str, tuple[Path, ...]], Built] = {}
        self.prepare()

    @property
    def fmu(self) -> Fmu:
        return self._setup().built.fmu

    def prepare(self, overrides: Overrides = None) -> Fmu:
        """Read the inputs and build the FMU that a run with these overrides needs, and keep them."""
        setup = self._setup(overrides)
        setup.inputs  # noqa: B018
        return setup.built.fmu

    def run(self, overrides: Overrides = None) -> Result:
        """Simulate, with other values for any dotted keys. Only another structure causes a new build."""
        setup = self._setup(overrides)
        planned = [part for part in setup.parts if isinstance(part, Dispatch) and part.is_planned]
        if planned:
            from heliostore.simulation.planning.following import follow_plans  # HiGHS loads slowly

            recorded = follow_plans(setup, *planned)
        if not planned or self.runtime != "native":  # another runtime replays the plans
            recorded = setup.simulate(self.runtime)
        return result_of(setup, recorded, self.exporter, self.runtime)

    def start(self, overrides: Overrides = None) -> "Stepping":
        """A run for a controller of your own to step. It takes the place of the scenario's strategy."""
        from heliostore.simulation.stepping import Stepping

        scenario = self.scenario.with_overrides(overrides)
        if scenario.dispatch:
            scenario = scenario.with_overrides({"dispatch": {"reserve_soc": scenario.dispatch.reserve_soc}})
        if self.runtime != "native":
            raise InputError(f"The {self.runtime} runtime cannot be stepped. Prepare with the native one.")
        setup = Setup(scenario, self._sources, self._build, OF_THE_BATTERY)
        return Stepping(setup, lambda recorded: result_of(setup, recorded, self.exporter, self.runtime))

    def summary(self, overrides: Overrides = None) -> dict[str, Any]:
        """Only the summary of a run: what a study keeps of each case."""
        return self.run(overrides).summary

    def __getstate__(self) -> dict[str, Any]:
        """The FMUs travel too, since the receiving machine may have no compiler."""
        packed = {
            key: (one.model, one.fmu.path, one.fmu.path.read_bytes()) for key, one in self._built.items()
        }
        return self.__dict__ | {"_built": packed}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state, _built={key: _received(*one) for key, one in state["_built"].items()})

    def _setup(self, overrides: Overrides = None) -> Setup:
        setup = Setup(self.scenario.with_overrides(overrides), self._sources, self._build)
        setup.overrides = overrides or {}
        return setup

    def _build(self, model: Model) -> Built:
        key = (model.source(), model.packages)
        if key not in self._built:
            self._built[key] = Built(model, Fmu(build_fmu(model, self.exporter)))
        return self._built[key]


def _received(model: Model, origin: Path, archive: bytes) -> Built:
    path = cache_folder() / "fmus" / origin.parent.name / origin.name
    return Built(model, Fmu(built_once(path, lambda scratch: scratch.write_bytes(archive))))


def prepare(
    scenario: Scenario | str | Path | Mapping[str, Any],
    *,
    exporter: str = "builtin",
    runtime: str = "native",
    weather: Any = None,
    load: Any = None,
    dc_load: Any = None,
    buy_prices: Any = None,
    sell_prices: Any = None,
) -> Simulation:
    """Build the FMU and read the inputs, once for any number of runs.

    pandas objects take the place of the scenario's files: a frame as pvlib gives it for the weather, and a
    series for each of the others.
    """
    offered = zip(TABLES, (weather, load, dc_load, buy_prices, sell_prices), strict=True)
    data = {name: one for name, one in offered if one is not None}
    if isinstance(scenario, Scenario):
        checked = scenario.with_overrides(lacking_tables(scenario, data))
    else:
        checked = load_scenario(scenario, lacking_tables(tables_of(scenario), data) if data else None)
    return Simulation(checked, exporter, runtime, data)


def run(
    scenario: Scenario | str | Path | Mapping[str, Any],
    *,
    exporter: str = "builtin",
    runtime: str = "native",
    **data: Any,
) -> Result:
    """Simulate a scenario, or the scenario in a file. It takes the same pandas objects as `prepare`."""
    return prepare(scenario, exporter=exporter, runtime=runtime, **data).run()
