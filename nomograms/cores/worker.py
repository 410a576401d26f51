"""What runs in each of the other processes."""

import os
import pickle
import signal
import threading
import zlib
from collections.abc import Callable, Hashable, MutableSequence
from contextlib import suppress
from multiprocessing import connection, parent_process
from typing import Any

from nomograms.cautions import gathering
from nomograms.cores.interrupts import ENDINGS

Work = Callable[[Any], Any]
_work: Work | None = None
_is_begun: MutableSequence[bool] = []  # of each piece, by whichever process


def start(work: Work | bytes, is_begun: MutableSequence[bool]) -> None:
    """`work` comes pickled to a process that is spawned. If it cannot be made again here, the parent does it all."""
    global _work, _is_begun
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches every process, and the parent stops the rest
    for number in ENDINGS:
        if callable(signal.getsignal(number)):  # a handler of the parent's
            signal.signal(number, signal.SIG_DFL)
    threading.Thread(target=_end_with_the_parent, daemon=True).start()
    _is_begun = is_begun
    with suppress(Exception):
        _work = pickle.loads(work) if isinstance(work, bytes) else work


def _end_with_the_parent() -> None:
    """Even if that is killed outright."""
    parent = parent_process()
    assert parent
    connection.wait([parent.sentinel])
    os._exit(1)


def do(place: int, key: Hashable, squeezed: bool) -> bytes | None:
    """The result and its cautions, `squeezed` if they would fill the pipe. None leaves the piece to the parent.

    There is no lock, which a dead process could keep. At worst two processes begin a piece at once, and both do it.
    """
    if _work is None or _is_begun[place]:
        return None
    _is_begun[place] = True
    try:
        with gathering() as cautions:
            return zlib.compress(pickle.dumps((_work(key), cautions)), level=int(squeezed))
    except Exception:  # the parent meets the same fault, and tells it in its place
        return None


def unpacked(packed: bytes) -> tuple[Any, list[str]]:
    return pickle.loads(zlib.decompress(packed))
