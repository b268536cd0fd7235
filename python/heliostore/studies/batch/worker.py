"""A process that runs cases, so that one which hangs or crashes takes nothing else with it.

`multiprocessing` will not do: its pools cannot end a single task, it imports the user's script again,
and a Dask worker may not start one.
"""

import contextlib
import os
import pickle
import signal
import subprocess
import sys
import threading
import time

import psutil

from heliostore.errors import SimulationError
from heliostore.studies.batch.outcome import Case, Outcome, choices_in

BUILD_TIMEOUT_S = 900
_WATCH_EVERY_S = 0.25
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class Worker:
    """For one thread at a time; only `close` may come from another."""

    def __init__(self) -> None:
        self._closed = threading.Event()
        self._awaited: tuple[subprocess.Popen, float] | None = None
        self._start()
        threading.Thread(target=self._watch, daemon=True).start()

    def run(self, simulation: bytes, case: Case, timeout_s: float) -> Outcome:
        """`simulation` is pickled. A crash gets a second try, since the case may not be to blame."""
        for _ in range(2):
            outcome = self._attempt(simulation, case, timeout_s)
            if outcome.status != "crashed":
                break
        return outcome

    def close(self) -> None:
        self._closed.set()
        self._end()

    def _start(self) -> None:
        # Its own process group keeps Ctrl-C from passing for a crash.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "heliostore.studies.batch.serve"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | _ONE_THREAD | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))},
            process_group=0 if os.name == "posix" else None,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self._is_loaded = False
        self._prepared: set[str] = set()

    def _attempt(self, simulation: bytes, case: Case, timeout_s: float) -> Outcome:
        if self._process.poll() is not None and not self._closed.is_set():
            self._end()
            self._start()
        if self._closed.is_set():
            self._end()
            raise SimulationError("The study was stopped.")
        if not self._is_loaded:
            loaded = self._ask("load", simulation, BUILD_TIMEOUT_S)
            if loaded.status != "ok":
                raise SimulationError(f"A worker process could not start. {loaded.error}")
            self._is_loaded = True
        content = pickle.dumps(dict(case))
        choices = choices_in(case)
        if choices not in self._prepared:  # building an FMU does not count as the case's time
            prepared = self._ask("prepare", content, BUILD_TIMEOUT_S)
            if prepared.status != "ok":
                return prepared
            self._prepared.add(choices)
        return self._ask("run", content, timeout_s)

    def _ask(self, action: str, content: bytes, timeout_s: float) -> Outcome:
        process, deadline = self._process, time.monotonic() + timeout_s
        assert process.stdin and process.stdout
        self._awaited = (process, deadline)
        try:
            pickle.dump((action, content), process.stdin)
            process.stdin.flush()
            return pickle.load(process.stdout)
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            self._end()
            if time.monotonic() > deadline:
                return Outcome(
                    "timed out", error=f"Stopped after {timeout_s:g} s. A longer timeout may help."
                )
            return Outcome("crashed", error=f"The process ended with {_ending(process.returncode)}.")
        finally:
            self._awaited = None

    def _watch(self) -> None:
        while not self._closed.wait(_WATCH_EVERY_S):
            if (awaited := self._awaited) and time.monotonic() > awaited[1]:
                _kill(awaited[0])

    def _end(self) -> None:
        process = self._process
        _kill(process)
        for pipe in (process.stdin, process.stdout):
            with contextlib.suppress(OSError):
                assert pipe
                pipe.close()


def _kill(process: subprocess.Popen) -> None:
    """With any compiler that it started."""
    if process.poll() is None:
        with contextlib.suppress(psutil.Error):
            for child in psutil.Process(process.pid).children(recursive=True):
                child.kill()
        process.kill()
    process.wait()


def _ending(code: int) -> str:
    return f"signal {-code} ({signal.strsignal(-code)})" if code < 0 else f"exit code {code}"
