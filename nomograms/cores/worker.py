"""What runs in each of the other processes."""

import os
import pickle
import signal
import threading
import zlib
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from itertools import islice
from multiprocessing import connection, parent_process
from typing import Any

from nomograms.cautions import gathering
from nomograms.cores.board import Board
from nomograms.cores.interrupts import ENDINGS

PIECES_TO_A_TASK = 5  # a task costs the parent as much as a tenth of a plate
Work = Callable[[Any], Any]
Outcome = tuple[Any, list[str]] | None  # a result and its cautions; None leaves the piece to the parent
_job: tuple[Work, Sequence[Hashable], Board] | None = None


def start(work: Work | bytes, keys: Sequence[Hashable], board: Board) -> None:
    """`work` comes pickled to a process that is spawned. If it cannot be made again here, the parent does it all."""
    global _job
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches every process, and the parent stops the rest
    for number in ENDINGS:
        if callable(signal.getsignal(number)):  # a handler of the parent's
            signal.signal(number, signal.SIG_DFL)
    threading.Thread(target=_end_with_the_parent, daemon=True).start()
    with suppress(Exception):
        _job = pickle.loads(work) if isinstance(work, bytes) else work, keys, board


def _end_with_the_parent() -> None:
    """Even if that is killed outright."""
    parent = parent_process()
    assert parent
    connection.wait([parent.sentinel])
    os._exit(1)


def do_some(squeezed: bool) -> dict[Hashable, bytes | None]:
    """The outcomes of the next few pieces that none has begun, `squeezed` if they would fill the pipe."""
    if _job is None:
        return {}
    work, keys, board = _job
    return {keys[place]: _packed(work, keys[place], squeezed) for place in islice(board.claims(), PIECES_TO_A_TASK)}


def _packed(work: Work, key: Hashable, squeezed: bool) -> bytes | None:
    try:
        with gathering() as cautions:
            return zlib.compress(pickle.dumps((work(key), cautions)), level=int(squeezed))
    except Exception:  # the parent meets the same fault, and tells it in its place
        return None


def unpacked(packed: bytes | None) -> Outcome:
    return pickle.loads(zlib.decompress(packed)) if packed else None
