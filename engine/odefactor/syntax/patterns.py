"""Regular expressions that most texts never need. To compile them all would slow every start."""

from __future__ import annotations

import re

from odefactor.algebra.sharing import cached

_ALL: list[Pattern] = []


class Pattern:
    """Compiled when it is first used."""

    def __init__(self, source: str, flags: int = 0) -> None:
        self.source, self.flags = source, flags
        _ALL.append(self)

    @cached
    def compiled(self) -> re.Pattern[str]:
        """The expression itself."""
        return re.compile(self.source, self.flags)


def compile_all() -> list[re.Pattern[str]]:
    """For a process that will read many texts."""
    return [pattern.compiled for pattern in _ALL]
