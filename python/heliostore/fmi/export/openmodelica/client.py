"""A program that sends statements to an omc server through OMPython and prints the answers.

OMPython waits for ever for a server that hangs or dies, so it gets a process of its own. That process
also ends the server when the one that asked for the build has been killed.
"""

import json
import os
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

import psutil
from OMPython import OMCSessionLocal


def _converse(home: str, statements: list[str]) -> None:
    session = OMCSessionLocal(timeout=60, omhome=home)
    for statement in statements:
        answer = session.sendExpression(statement, parsed=False, raise_on_error=False)
        sys.stdout.buffer.write(f"{answer}\n".encode())
        sys.stdout.flush()


def main(home: str, statements_file: str, limit: str) -> None:
    statements = json.loads(Path(statements_file).read_text(encoding="utf-8"))
    me = psutil.Process()
    caller, deadline = me.ppid(), time.monotonic() + float(limit) + 5
    threading.excepthook = lambda failure: print(failure.exc_value, flush=True)
    conversation = threading.Thread(target=_converse, args=(home, statements), daemon=True)
    conversation.start()
    try:
        while conversation.is_alive() and me.ppid() == caller and time.monotonic() < deadline:
            conversation.join(0.5)
            with suppress(psutil.NoSuchProcess):
                if any(server.status() == psutil.STATUS_ZOMBIE for server in me.children()):
                    conversation.join(5)  # a server that was told to quit has answered everything
                    break
    finally:
        for process in me.children(recursive=True):
            with suppress(psutil.NoSuchProcess):
                process.kill()
        os._exit(0)  # OMPython's destructor would wait for the server


if __name__ == "__main__":
    main(*sys.argv[1:])
