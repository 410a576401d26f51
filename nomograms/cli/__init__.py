"""The command line: arguments in, messages out."""

import atexit
import gc
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress

from nomograms.cli.console import prepare_streams, tell
from nomograms.errors import InputError

BAD_INPUT, INTERRUPTED = 2, 130
KILLED = 128  # plus the number of the signal, as a shell reports it

LARGE_BLOCK = 30_000_000  # bytes


def main() -> None:
    # Matrices here are small, and a run is short: threads and the cycle collector cost more than they give.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # it would search every installed package for them
    gc.set_threshold(1_000_000, 20, 20)
    bytes(LARGE_BLOCK)  # once glibc has freed one so large, it keeps memory for reuse, and asks the system less often
    prepare_streams()
    for name in ("SIGTERM", "SIGHUP"):  # to leave by an exception, so that no half-written draft stays behind
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:
            signal.signal(getattr(signal, name), lambda number, _: sys.exit(KILLED + number))
    finished: list[int] = []
    atexit.register(_leave_at_once, finished)  # the first to be registered is the last to run
    finished.append(run(sys.argv[1:]))
    sys.exit(finished[0])


def _leave_at_once(finished: Sequence[int]) -> None:
    """With the status of a command that has finished. Python would go on to free each object, for no gain."""
    if finished and sys.stdout and sys.stderr:
        with suppress(OSError, ValueError):  # Python meets the same fault, and tells it
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(finished[0])


def run(arguments: Sequence[str]) -> int:
    """The exit status."""
    from nomograms.cli.commands import app

    try:
        return int(app(list(arguments) or ["--help"], prog_name="nomograms", standalone_mode=False) or 0)
    except InputError as error:
        message = str(error)
    except KeyboardInterrupt:
        return INTERRUPTED
    except Exception as error:
        if not hasattr(error, "format_message"):  # the class of a usage error differs between releases of typer
            raise
        message = f"{error.format_message().rstrip('.')}; see --help"
    tell(f"nomograms: {message}")
    return BAD_INPUT
