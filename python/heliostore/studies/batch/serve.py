"""The program in a worker process: it takes a simulation, then answers one request after another."""

import gc
import os
import pickle
import queue
import sys
import threading
from importlib import import_module
from typing import Any, BinaryIO

from heliostore.errors import HeliostoreError, InputError
from heliostore.studies.batch.outcome import Case, Outcome


def serve() -> None:
    # An FMU may print, which must not end up among the answers.
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    requests: queue.SimpleQueue[tuple[str, bytes]] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(sys.stdin.buffer, requests), daemon=True).start()
    gc.disable()  # imports make no garbage, and searching for it slows them
    for module in ("heliostore.simulation.running", "fmpy"):  # while the parent still reads its inputs
        import_module(module)
    gc.freeze()
    gc.enable()

    simulation: Any = None
    while True:
        action, content = requests.get()
        try:
            argument = pickle.loads(content)
            if action == "load":
                simulation = argument
            elif action == "prepare":
                simulation.prepare(argument)
            outcome = _run(simulation, argument) if action == "run" else Outcome("ok")
        except HeliostoreError as error:
            outcome = Outcome("refused" if isinstance(error, InputError) else "failed", error=str(error))
        except Exception as error:
            outcome = Outcome("failed", error=f"Unexpected {error!r}.")
        pickle.dump(outcome, answers)
        answers.flush()


def _run(simulation: Any, case: Case) -> Outcome:
    result = simulation.run(case)
    return Outcome("ok", result.summary, notes=result.notes)


def _listen(parent: BinaryIO, requests: queue.SimpleQueue) -> None:
    """Ends the process when its parent goes, even in the middle of a case that hangs."""
    try:
        while True:
            requests.put(pickle.load(parent))
    finally:
        os._exit(0)


if __name__ == "__main__":
    serve()
