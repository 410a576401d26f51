"""Data classes that are quick to define and to make.

A frozen data class compiles six methods when it is defined, and sets each field through a call. A run defines about
eighty, which took a tenth of its start. A record compiles only `__init__`; it is the type checker that keeps it frozen.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform, overload

T = TypeVar("T")
made = tuple.__new__  # made(Point, (x, y)) is a NamedTuple, in half the time that its own constructor takes


@overload
def record(cls: type[T], /) -> type[T]: ...


@overload
def record(*, eq: bool = True, kw_only: bool = False) -> Callable[[type[T]], type[T]]: ...


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(cls: Any = None, /, *, eq: bool = True, kw_only: bool = False) -> Any:
    """As `dataclass(frozen=True)`. With `eq=False`, a record is equal only to itself."""

    def defined(cls: Any) -> Any:
        cls.__doc__ = cls.__doc__ or cls.__name__  # or else one is written from its signature, slowly
        dataclass(eq=False, repr=False, kw_only=kw_only)(cls)
        if "__repr__" not in vars(cls):
            cls.__repr__ = _shown
        if eq:
            _compare_by_fields(cls)
        return cls

    return defined(cls) if cls else defined


def _compare_by_fields(cls: Any) -> None:
    values = attrgetter(*(each.name for each in fields(cls) if each.compare))

    def equals(one: Any, other: Any) -> Any:
        return (one is other or values(one) == values(other)) if type(other) is type(one) else NotImplemented

    cls.__eq__ = equals
    if "__hash__" not in vars(cls):
        cls.__hash__ = lambda one: hash(values(one))


def _shown(one: Any) -> str:
    parts = (f"{each.name}={getattr(one, each.name)!r}" for each in fields(one) if each.repr)
    return f"{type(one).__qualname__}({', '.join(parts)})"
