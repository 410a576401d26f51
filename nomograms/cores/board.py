"""What every process can see of the pieces of a job: which are begun, and which are put off."""

import ctypes
from collections.abc import Iterator
from typing import Any


class Board:
    """Pieces are known by their places.

    There is no lock, which a dead process could keep. At worst two processes claim a piece at once, and both do it.
    """

    def __init__(self, context: Any, count: int) -> None:
        self._is_begun = context.RawArray(ctypes.c_bool, count)
        self._is_put_off = context.RawArray(ctypes.c_bool, count)

    def claim(self, place: int) -> bool:
        """Whether it is now for this process to do, as none had begun it."""
        was_begun, self._is_begun[place] = self._is_begun[place], True
        return not was_begun

    def put_off(self, place: int) -> None:
        self._is_put_off[place] = True

    def claims(self) -> Iterator[int]:
        """Of each piece that is free when it is reached: first of those that are not put off, and then of the rest."""
        for place, is_put_off in enumerate(self._is_put_off):
            if not is_put_off and self.claim(place):
                yield place
        yield from filter(self.claim, range(len(self._is_begun)))
