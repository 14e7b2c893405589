"""The memory limit of a worker: how it is written, and how it is imposed."""

from __future__ import annotations

import re
import sys
from argparse import ArgumentTypeError
from fractions import Fraction
from typing import NamedTuple

if sys.platform == "linux":  # other systems do not count large blocks toward the limit on data
    import resource

_SIZE = re.compile(r"(?P<number>[0-9]{1,15}(?:\.[0-9]{0,9})?|\.[0-9]{1,9}) *(?P<unit>[KMGT]I?B?|B)?")
_LEAST, _MOST = 32 * 10**6, 10**15
_RESERVE = 32 * 10**6  # bytes past the limit, in which a worker writes down what it has found


class Size(NamedTuple):
    """An amount of memory, and the words for it."""

    bytes: int
    words: str

    @property
    def reached(self) -> str:
        """The reason that an answer gives."""
        return f"the memory limit of {self.words} was reached"


DEFAULT = Size(2 * 10**9, "2 GB")


def size(argument: str) -> Size:
    """Read a size such as 2GB, 500M or 1.5GiB."""
    match = _SIZE.fullmatch(argument.strip().upper())
    if not match:
        raise ArgumentTypeError(f"expected a size such as 2GB or 500MB, not {argument.strip()!r}")
    number = Fraction(match["number"])
    unit = match["unit"] or _likely_unit(number)
    prefix = unit.removesuffix("B").replace("I", "i")  # as in "", "M" or "Gi"
    base = 1024 if prefix.endswith("i") else 1000
    count = int(number * base ** "BKMGT".index(unit[0]))
    words = f"{match['number']} {prefix}B"
    if not _LEAST <= count <= _MOST:
        raise ArgumentTypeError(f"expected a size from 32 MB to 1000 TB, not {words}")
    return Size(count, words)


def _likely_unit(number: Fraction) -> str:
    """That of a bare number: nobody means 2 MB, or 500 GB."""
    if number <= 64:
        return "GB"
    return "MB" if number < 10**6 else "B"


class Allowance:
    """Limits the memory of this process. The system refuses any request past it, from FLINT and GMP too."""

    def __init__(self, limit: Size) -> None:
        self.limit = limit
        self.exceeded = False
        self.at_start = _peak()
        if sys.platform == "linux":
            self.inherited = resource.getrlimit(resource.RLIMIT_DATA)
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # an abort at the limit is no crash to keep on disk
        self._allow(limit.bytes)

    def exceed(self) -> None:
        """Note that a request was refused, and open the reserve."""
        self.exceeded = True
        self._allow(self.limit.bytes + _RESERVE)

    @property
    def spent(self) -> bool:
        """Whether so much has been used that the next equation should get a fresh process."""
        used = _peak() - self.at_start
        room = self.limit.bytes - self.at_start
        return self.exceeded or 2 * used > room

    @property
    def full(self) -> bool:
        """Whether even a small request is refused, which some libraries report as an error of another kind."""
        try:
            bytes(_RESERVE // 4)
        except MemoryError:
            return True
        return False

    def _allow(self, count: int) -> None:
        if sys.platform == "linux":
            soft, hard = self.inherited
            if soft == resource.RLIM_INFINITY or count < soft:
                resource.setrlimit(resource.RLIMIT_DATA, (count, hard))


def _peak() -> int:
    """The largest resident size so far, in bytes."""
    if sys.platform != "linux":
        return 0
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024
