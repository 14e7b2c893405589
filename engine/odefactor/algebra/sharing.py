"""Values derived from an immutable object, kept with that object so that rules and search compute them once.

Nothing here takes a lock. Two threads may compute the same value side by side, and both get the one stored first.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any, Generic, Self, TypeVar, overload

F = TypeVar("F", bound=Callable[..., Any])
T = TypeVar("T")


class Immutable:
    """A value that never changes, and so serves as its own copy."""

    __slots__ = ()

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        return self


class CachedProperty(Generic[T]):
    """A property that is computed once and kept in the instance's `__dict__`, also that of a frozen dataclass.

    It is `functools.cached_property` as of Python 3.12. That of 3.11 holds one lock for all instances while it
    computes, so one thread's long computation would keep another waiting past its time limit.
    """

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self.compute = compute
        self.__doc__ = compute.__doc__

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, instance: None, owner: type | None = None) -> Self: ...

    @overload
    def __get__(self, instance: object, owner: type | None = None) -> T: ...

    def __get__(self, instance: object, owner: type | None = None) -> T | Self:
        if instance is None:
            return self
        known: dict[str, T] = instance.__dict__
        return known.setdefault(self.name, self.compute(instance))


cached = CachedProperty


def shared(function: F) -> F:
    """Keep the result in the `derived` slot of the first argument, under the identities of the others."""

    @wraps(function)
    def lookup(owner: Any, *others: Any) -> Any:
        derived = getattr(owner, "derived", None)
        if derived is None:
            derived = owner.derived = {}
        key = (function, *map(id, others))
        if key not in derived:
            derived.setdefault(key, (function(owner, *others), others))  # holding them keeps their ids from reuse
        return derived[key][0]

    return lookup  # type: ignore[return-value]
