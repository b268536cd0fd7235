"""Worker processes on this machine."""

import os
import pickle
import queue
from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from itertools import islice
from numbers import Integral
from typing import TYPE_CHECKING, TypeVar

from heliostore.errors import InputError
from heliostore.studies.batch.outcome import Case, Outcome
from heliostore.studies.batch.worker import Worker

if TYPE_CHECKING:
    from heliostore.simulation.running import Simulation

DEFAULT_TIMEOUT_S = 300.0
MOST_JOBS_PER_CORE = 4

Tag = TypeVar("Tag")


def job_count(jobs: int | None, cases: float = float("inf")) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if jobs is not None and not (isinstance(jobs, Integral) and jobs >= 1):
        raise InputError(
            f"jobs should be a whole number from 1, not {jobs!r}. Leave it out to use every core."
        )
    return int(min(jobs or cores, MOST_JOBS_PER_CORE * cores, cases))


class Pool:
    """The processes start at once, so make the pool before the simulation: they import meanwhile."""

    def __init__(self, jobs: int, timeout_s: float = DEFAULT_TIMEOUT_S) -> None:
        self._timeout_s = timeout_s
        self._workers = [Worker() for _ in range(jobs)]
        self._idle: queue.SimpleQueue[Worker] = queue.SimpleQueue()
        for worker in self._workers:
            self._idle.put(worker)
        self._threads = ThreadPoolExecutor(jobs)
        self._simulation = b""

    def load(self, simulation: "Simulation | object", cases: Iterable[Case] = ()) -> None:
        """Workers share this machine's files and cache, so they prepare for the cases themselves."""
        self._simulation = pickle.dumps(simulation)

    def run(self, cases: Iterable[tuple[Tag, Case]]) -> Iterator[tuple[Tag, Outcome]]:
        """Outcomes as they come. Only a few cases are taken ahead of them."""
        waiting = iter(cases)
        running: dict[Future[Outcome], Tag] = {}
        while True:
            for tag, case in islice(waiting, 2 * len(self._workers) - len(running)):
                running[self._threads.submit(self.run_one, case)] = tag
            if not running:
                return
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                yield running.pop(future), future.result()

    def run_one(self, case: Case) -> Outcome:
        worker = self._idle.get()
        try:
            return worker.run(self._simulation, case, self._timeout_s)
        finally:
            self._idle.put(worker)

    def close(self) -> None:
        for worker in self._workers:
            worker.close()
        self._threads.shutdown(cancel_futures=True)
