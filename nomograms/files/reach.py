"""Which files a job may read, and telling when a book reads one from outside its own folder."""

import os
import zlib
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import TypeVar

from nomograms.cautions import caution
from nomograms.errors import InputError
from nomograms.files.shipped import TEMPLATES, is_among_templates

T = TypeVar("T")
_home: ContextVar[Path | None] = ContextVar("home", default=None)
_bounds: ContextVar[Path | None] = ContextVar("bounds", default=None)
_in_memory: ContextVar[tuple[Path, bytes] | None] = ContextVar("in memory", default=None)
_read: ContextVar[set[int] | None] = ContextVar("read", default=None)


@contextmanager
def _set(variable: ContextVar[T], value: T) -> Iterator[None]:
    token = variable.set(value)
    try:
        yield
    finally:
        variable.reset(token)


def at_home_in(folder: Path) -> AbstractContextManager[None]:
    """A book from someone else could otherwise print any file on the machine, unannounced."""
    return _set(_home, Path(os.path.realpath(folder)))


def confined_to(folder: Path) -> AbstractContextManager[None]:
    """Nothing is read but what is in the `folder`, and the built-in templates."""
    return _set(_bounds, Path(os.path.realpath(folder)))


def standing_for(path: Path, text: str | None) -> AbstractContextManager[None]:
    """The `text`, if there is any, is read in place of that file."""
    return _set(_in_memory, None if text is None else (path, text.encode(errors="replace")))


@contextmanager
def checksums() -> Iterator[set[int]]:
    """The set that receives one for each of the user's files that is read inside."""
    found: set[int] = set()
    with _set(_read, found):
        yield found


def _check_bounds(path: Path) -> None:
    """The refusal is the same whether or not there is such a file. One on another machine is not even looked for."""
    if not (bounds := _bounds.get()):
        return
    with suppress(OSError, ValueError):
        if all(_is_within(Path(whole(path)), bounds) for whole in (os.path.abspath, os.path.realpath)):
            return
    raise InputError(f"{path}: is outside the folder that is served; put it there, or serve a folder that holds it")


def _is_within(path: Path, folder: Path) -> bool:
    return path.is_relative_to(folder) or path.is_relative_to(TEMPLATES)


def read_bytes(path: Path, most: int) -> bytes:
    """At most that many bytes of an ordinary file. A pipe or a device might never end."""
    if (given := _in_memory.get()) and given[0] == path:
        return given[1][:most]
    _check_bounds(path)
    # Unlike pathlib's, these tests never fail: if the path is at fault, opening it tells the cause.
    if os.path.isdir(path):  # noqa: PTH112
        raise InputError(f"{path}: cannot be read (it is a folder); name a file")
    if os.path.exists(path) and not os.path.isfile(path):  # noqa: PTH110, PTH113
        raise InputError(f"{path}: is a pipe or a device, not an ordinary file; save what it gives in a file")
    try:
        with path.open("rb") as file:
            data = file.read(most)
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file; check the name and the folder") from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"{path}: cannot be read ({cause}); name a file that you may read") from None
    if is_among_templates(path):
        return data
    if (found := _read.get()) is not None:
        found.add(zlib.crc32(data))
    if (home := _home.get()) and not _is_within(real := Path(os.path.realpath(path)), home):
        caution(f"the book reads {real}, which is outside its folder")
    return data
