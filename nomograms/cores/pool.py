"""Starting the other processes, and seeing that none is left behind."""

import math
import multiprocessing
import pickle
import signal
import sys
import threading
from collections.abc import Hashable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, ProcessPoolExecutor, wait
from contextlib import contextmanager, suppress
from multiprocessing import connection
from types import ModuleType
from typing import Any

from nomograms.cores import worker
from nomograms.cores.board import Board
from nomograms.errors import InputError

MOST_PROCESSES = 61  # as Windows allows
WIDE_PIPE = 2**20  # bytes, as Linux allows to anyone
WATCH_EVERY = 0.1  # seconds
STOPPED = "one of the processes at work was stopped, perhaps for want of memory; try again with --jobs 1"
_starting = threading.Lock()


def start_method() -> str:
    """A forked process has none of the other threads, and would wait for ever on a lock that one of them held."""
    is_allowed = sys.platform == "linux" and multiprocessing.get_start_method(allow_none=True) in (None, "fork")
    return "fork" if is_allowed and threading.active_count() == 1 else "spawn"


class Pool:
    """The standard library's. A task names no piece, but claims a few as it goes, so any can be taken back."""

    def __init__(self, work: worker.Work, keys: Sequence[Hashable], processes: int) -> None:
        method = start_method()
        context = multiprocessing.get_context(method)
        self.places = {key: place for place, key in enumerate(keys)}
        self.board = Board(context, len(keys))
        given: Any = (work if method == "fork" else pickle.dumps(work), keys, self.board)
        self.executor: Any = ProcessPoolExecutor(processes, context, worker.start, given)
        self.task_count = max(math.ceil(len(keys) / worker.PIECES_TO_A_TASK), processes)
        self.tasks: set[Future[dict[Hashable, bytes | None]]] = set()  # whose outcomes are not yet gathered
        self.outcomes: dict[Hashable, bytes | None] = {}

    def start(self) -> None:
        squeezed = not _widened(self.executor._result_queue._writer)
        with _starting, _without_main(), _interrupts_held():
            self.tasks = {self.executor.submit(worker.do_some, squeezed) for _ in range(self.task_count)}

    @property
    def processes(self) -> list[Any]:
        """An executor has no public way to watch its processes, nor before Python 3.14 to stop them."""
        return list((self.executor._processes or {}).values())

    def take_back(self, key: Hashable) -> bool:
        """Whether it is now for this process to do, as none had begun it."""
        self._check_alive()
        return self.board.claim(self.places[key])

    def put_off(self, key: Hashable) -> None:
        self.board.put_off(self.places[key])

    def has_done(self, key: Hashable) -> bool:
        if key not in self.outcomes:
            self._gather()
        return key in self.outcomes

    def outcome(self, key: Hashable) -> worker.Outcome:
        """Of a piece that another process has begun."""
        while not self.has_done(key):
            if not wait(self.tasks, WATCH_EVERY, FIRST_COMPLETED).done:
                self._check_alive()
        return worker.unpacked(self.outcomes.pop(key))

    def _gather(self) -> None:
        for task in [task for task in self.tasks if task.done()]:
            self.tasks.remove(task)
            self.outcomes |= task.result()

    def _check_alive(self) -> None:
        """The executor itself does not notice a process that dies halfway through an answer."""
        if connection.wait([process.sentinel for process in self.processes], timeout=0):
            raise BrokenExecutor

    def dismiss(self) -> None:
        """Without waiting for the processes to end, which takes a while."""
        for process in self.processes:
            process.kill()

    def stop(self) -> None:
        processes = self.processes
        self.dismiss()
        if answers := self.executor._result_queue:
            answers._writer.close()  # or the executor would wait for the rest of any answer that was cut short
        self.executor.shutdown()
        for process in processes:
            process.join()


@contextmanager
def working_on(work: worker.Work, keys: Sequence[Hashable], processes: int) -> Iterator[Pool | None]:
    """The `keys` are begun in their order. There is no pool where this machine or this work does not allow one."""
    pool = _pool(work, keys, min(processes, MOST_PROCESSES))
    if not pool:
        yield None
        return
    try:
        try:
            pool.start()
            is_started = True
        except OSError:  # the machine has no room for more processes
            pool.stop()
            is_started = False
        yield pool if is_started else None
    except BrokenExecutor:
        raise InputError(STOPPED) from None
    finally:
        pool.stop()


def _pool(work: worker.Work, keys: Sequence[Hashable], processes: int) -> Pool | None:
    if not processes or multiprocessing.current_process().daemon or getattr(sys, "frozen", False):
        return None
    try:
        return Pool(work, keys, processes)
    except Exception:  # the work does not pickle, or the machine has no shared memory; each fails in many ways
        return None


def _widened(pipe: Any) -> bool:
    """Whether it now holds many answers, so that no process need wait for this one to read them."""
    if sys.platform == "linux":
        import fcntl

        with suppress(OSError):
            return bool(fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, WIDE_PIPE))
    return False


@contextmanager
def _without_main() -> Iterator[None]:
    """A spawned process would run the user's script again, which has nothing that it needs and may have no guard."""
    main = sys.modules["__main__"]
    sys.modules["__main__"] = ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = main


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """So that Ctrl-C cannot reach a new process before it has begun to ignore it."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
