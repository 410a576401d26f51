"""Sharing out pieces of work that do not depend on one another.

This process is one of those that work. Nothing that comes of it depends on how many there are: cautions are given,
and faults are raised, here and in the order in which the results are asked for.
"""

import os
from collections import deque
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Generic, TypeVar

from nomograms.cautions import caution, gathering
from nomograms.errors import InputError, quoted

if TYPE_CHECKING:
    from nomograms.cores.pool import Pool

K = TypeVar("K", bound=Hashable)
R = TypeVar("R")

# The fewest pieces for which another process is worth starting. One that is spawned has to import and read everything.
WORTH_A_PROCESS = {"fork": 4, "spawn": 24}


def available() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def checked_jobs(jobs: object) -> int:
    """None stands for every core."""
    if jobs is None:
        return available()
    if not isinstance(jobs, int) or jobs < 1:
        raise InputError(f"jobs: {quoted(jobs)} is not a number of cores; use 1 or more, or leave it out to use all")
    return jobs


@contextmanager
def shared_out(
    work: Callable[[K], R], keys: Sequence[K], jobs: int, effort: Callable[[K], float] = lambda key: 0
) -> Iterator["Share[K, R]"]:
    """Gives a stand-in for `work`, to be called once for each of the `keys`, roughly in their order.

    Other processes start at once on the pieces of most `effort`, and then go on with the rest in order. The results
    must pickle. Where processes are spawned `work` must too, or else it is all done here.
    """
    if jobs == 1 or len(keys) < min(WORTH_A_PROCESS.values()):
        yield Share(work, keys, None)
        return
    from nomograms.cores.pool import start_method, working_on  # importing it takes longer than a small job

    others = min(jobs - 1, len(keys) // WORTH_A_PROCESS[start_method()])
    with working_on(work, sorted(keys, key=effort, reverse=True), others) as pool:
        yield Share(work, keys, pool)


class Share(Generic[K, R]):
    """This process does whatever no other has begun by the time that it is wanted, and works ahead while it waits."""

    def __init__(self, work: Callable[[K], R], keys: Sequence[K], pool: "Pool | None") -> None:
        self.work, self.pool = work, pool
        self.ahead, self.unasked = deque(keys), len(keys)
        self.taken: dict[K, tuple[R, list[str]] | None] = {}  # each with its cautions; None if it is yet to be done

    def __call__(self, key: K) -> R:
        outcome = self.taken.pop(key) if key in self.taken else self._from_another(key)
        self.unasked -= 1
        if self.pool and not self.unasked:
            self.pool.dismiss()
        if outcome is None:  # it is not begun; or it failed, and will fail again
            return self.work(key)
        result, cautions = outcome
        for words in cautions:
            caution(words)
        return result

    def keep(self, key: K) -> bool:
        """Whether the piece is now this process's to do, as no other had begun it."""
        is_kept = bool(self.pool and self.pool.take_back(key))
        if is_kept:
            self.taken[key] = None
        return is_kept

    def put_off(self, key: K) -> None:
        """For a piece that this process could do sooner. Others leave it until they have nothing else to do."""
        if self.pool:
            self.pool.put_off(key)

    def _from_another(self, key: K) -> tuple[R, list[str]] | None:
        if not self.pool or self.pool.take_back(key):
            return None
        while self.ahead and not self.pool.has_done(key):
            if self.keep(later := self.ahead.popleft()):
                with suppress(InputError), gathering() as cautions:
                    self.taken[later] = (self.work(later), cautions)
        return self.pool.outcome(key)
