"""Cases on a Dask cluster. Each of its threads hands them to a worker process, as on one machine."""

import logging
import threading
import uuid
from collections.abc import Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import suppress
from itertools import islice
from typing import Any

import distributed

from heliostore.errors import InputError, SimulationError
from heliostore.simulation.running import Simulation
from heliostore.studies.batch.outcome import Case, Outcome
from heliostore.studies.batch.pool import Pool, Tag
from heliostore.studies.batch.shipment import Shipment

CONNECT_TIMEOUT_S = 10
MOST_CASES_PER_TASK = 5  # a task costs Dask a few milliseconds
TASKS_PER_THREAD = 3
FEWEST_TASKS_AHEAD = 32  # work for those who join later
IDLE_S = 60


class Cluster:
    def __init__(self, scheduler: "str | distributed.Client", timeout_s: float) -> None:
        self._is_own_client = not isinstance(scheduler, distributed.Client)
        self._client: Any = _connect(scheduler) if self._is_own_client else scheduler
        self._timeout_s = timeout_s
        self._name = f"heliostore-{uuid.uuid4().hex}"
        self._running: dict[Any, list] = {}
        self._cases_per_task = self._tasks_ahead = 1

    def load(self, simulation: Simulation, cases: list[Case]) -> None:
        """A plugin reaches each worker exactly once, and also those that start or restart later."""
        depot = _Depot(Shipment(simulation, cases), self._timeout_s)
        try:
            self._client.register_plugin(depot, name=self._name)
            threads = sum(self._client.nthreads().values())
        except Exception as error:  # Dask raises again whatever a worker met
            raise InputError(
                f"The Dask workers could not take the study ({error}). "
                "Install the same Heliostore on the scheduler and on every worker."
            ) from error
        if not threads:
            logging.getLogger(__name__).warning("The Dask scheduler has no workers yet; waiting for one.")
        self._tasks_ahead = max(TASKS_PER_THREAD * threads, FEWEST_TASKS_AHEAD)
        self._cases_per_task = max(1, min(len(cases) // self._tasks_ahead, MOST_CASES_PER_TASK))

    def run(self, cases: Iterable[tuple[Tag, Case]]) -> Iterator[tuple[Tag, Outcome]]:
        waiting, finished = iter(cases), distributed.as_completed(loop=self._client.loop)
        try:
            self._submit(waiting, finished)
            for future in finished:
                tags = self._running.pop(future)
                yield from zip(tags, _outcomes(future, len(tags)), strict=True)
                self._submit(waiting, finished)
        except (CancelledError, OSError, distributed.client.ClosedClientError) as error:
            raise SimulationError(
                "The connection to the Dask scheduler was lost. Run the sweep again to resume it."
            ) from error

    def close(self) -> None:
        if self._client.status == "running":
            with suppress(OSError, ValueError):  # the scheduler has gone, or never got the plugin
                self._client.cancel(list(self._running))
                self._client.unregister_worker_plugin(self._name)
        if self._is_own_client:
            self._client.close()

    def _submit(self, waiting: Iterator[tuple[Tag, Case]], finished: Any) -> None:
        while len(self._running) < self._tasks_ahead and (
            task := list(islice(waiting, self._cases_per_task))
        ):
            # A worker that is shutting down fails its task, which another can then take.
            future = self._client.submit(_Task(self._name, [case for _, case in task]), pure=False, retries=2)
            self._running[future] = [tag for tag, _ in task]
            finished.add(future)


def _connect(address: Any) -> Any:
    if not (isinstance(address, str) and address.strip()):
        raise InputError(
            f"The scheduler is a Dask client, or an address such as tcp://host:8786, not {address!r}."
        )
    try:
        return distributed.Client(address, timeout=CONNECT_TIMEOUT_S, set_as_default=False)
    except (OSError, ValueError, RuntimeError, TypeError) as error:
        raise InputError(
            f"No Dask scheduler answers at {address} ({error}). Start one with `dask scheduler`, or check "
            "the address."
        ) from error


def _outcomes(future: Any, count: int) -> list[Outcome]:
    try:
        return future.result()
    except distributed.KilledWorker:
        return [Outcome("crashed", error="Several Dask workers died while they held this case.")] * count


class _Task:
    """Keeps Dask from reading the cases' values as part of its graph."""

    __name__ = "heliostore-cases"

    def __init__(self, depot: str, cases: list[Case]) -> None:
        self._depot, self._cases = depot, cases

    def __call__(self) -> list[Outcome]:
        depot: Any = distributed.get_worker().plugins[self._depot]
        return depot.run(self._cases)


class _Depot(distributed.WorkerPlugin):
    """Holds the shipment on a Dask worker. Its processes end when idle, in case the client was killed."""

    def __init__(self, shipment: Shipment, timeout_s: float) -> None:
        self._shipment, self._timeout_s = shipment, timeout_s

    def setup(self, worker: Any) -> None:
        self._jobs = worker.state.nthreads
        self._lock = threading.RLock()
        self._pool: Pool | None = None
        self._idle_alarm: threading.Timer | None = None
        self._tasks = 0

    def run(self, cases: list[Case]) -> list[Outcome]:
        with self._lock:
            self._tasks += 1
            if self._pool is None:
                self._pool = Pool(self._jobs, self._timeout_s)
                self._pool.load(self._shipment)
            pool = self._pool
        try:
            return [pool.run_one(case) for case in cases]
        finally:
            with self._lock:
                self._tasks -= 1
                self._set_idle_alarm()

    def teardown(self, worker: Any = None) -> None:
        with self._lock:
            pool, self._pool = self._pool, None
            self._set_idle_alarm()
        if pool:
            pool.close()

    def _set_idle_alarm(self) -> None:
        if self._idle_alarm:
            self._idle_alarm.cancel()
        if self._pool:
            self._idle_alarm = threading.Timer(IDLE_S, self._end_if_idle)
            self._idle_alarm.daemon = True
            self._idle_alarm.start()

    def _end_if_idle(self) -> None:
        with self._lock:
            if not self._tasks:
                self.teardown()
