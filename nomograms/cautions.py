"""Warnings that arise deep inside a job, such as a unit that could be meant in two ways.

Each public function gathers them into its result's `warnings`. Python's own `warnings` module will not do: it
shows a text only once in a process, and catching from it is not safe between threads.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache, wraps
from typing import Any, ParamSpec, TypeVar

P = ParamSpec("P")
R = TypeVar("R")
MOST_REMEMBERED = 4096  # results of one function
_gathered: ContextVar[list[str] | None] = ContextVar("cautions", default=None)


def caution(words: str) -> None:
    """Tell the user, once, when the job is done. What was told with its place is not told again without it."""
    gathered = _gathered.get()
    if gathered is not None and not any(each == words or each.endswith(f": {words}") for each in gathered):
        gathered.append(words)


@contextmanager
def gathering() -> Iterator[list[str]]:
    """The list that receives every caution given inside."""
    gathered: list[str] = []
    token = _gathered.set(gathered)
    try:
        yield gathered
    finally:
        _gathered.reset(token)


@contextmanager
def cautions_at(place: str) -> Iterator[None]:
    """Put a file or key in front of any caution given inside, unless it names that place or has been given already."""
    with gathering() as inside:
        yield
    given = _gathered.get() or ()
    for words in inside:
        caution(words if place in words or words in given else f"{place}: {words}")


def remembered(function: Callable[P, R]) -> Callable[P, R]:
    """As `lru_cache`, for a function that may give cautions. They are given again with each result."""

    @lru_cache(MOST_REMEMBERED)
    def outcome(*arguments: Any, **named: Any) -> tuple[R, list[str]]:
        with gathering() as cautions:
            return function(*arguments, **named), cautions

    @wraps(function)
    def recall(*arguments: Any, **named: Any) -> R:
        result, cautions = outcome(*arguments, **named)
        for words in cautions:
            caution(words)
        return result

    return recall
