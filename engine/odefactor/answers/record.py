"""Saved JSON that is not about one operator: a refusal, a line that ran out of time, or the output of `rules`."""

from __future__ import annotations

import json
from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Record:
    """Its attributes are the fields of the JSON object, as they stand there."""

    _fields: Mapping[str, Any]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._fields:
            raise AttributeError(f"this saved answer has no field {name!r}")
        return deepcopy(self._fields[name])

    def to_json(self) -> dict[str, Any]:
        """The object that it was read from."""
        return deepcopy(dict(self._fields))

    def __hash__(self) -> int:
        return hash(frozenset(self._fields))

    def __repr__(self) -> str:
        return f"Record({json.dumps(self._fields, ensure_ascii=False)})"
