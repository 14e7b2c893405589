"""From saved JSON to the answer that it was."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Any

from odefactor.answers.classification import Classification
from odefactor.answers.conditions import Conditions
from odefactor.answers.factoring import FactorResult
from odefactor.answers.record import Record
from odefactor.answers.series import Series
from odefactor.answers.solution import Solution
from odefactor.errors import NotationError
from odefactor.matching.ruleset import built_in_rules
from odefactor.report.answer import FORMAT
from odefactor.report.saved.reading import SavedAnswer, is_result

_ANSWERS = {
    "factor": FactorResult,
    "classify": Classification,
    "solve": Solution,
    "series": Series,
    "conditions": Conditions,
}


def open_saved(source: object) -> Any:
    """The answer, or a `Record` for an object that is not about one operator."""
    record = _json_object(source)
    version = record.get("format")
    if type(version) is not int or version < 1:
        raise NotationError("this is not an answer of odefactor: it has no `format`")
    if version > FORMAT:
        raise NotationError(f"this answer has format {version}; this release reads up to {FORMAT}, so upgrade it")
    if not is_result(record):
        return Record(record)
    try:
        result = SavedAnswer(record, built_in_rules()).result()
    except KeyError as error:
        raise NotationError(f"this saved answer lacks the field {error}") from None
    except (TypeError, ValueError, AttributeError, IndexError, ArithmeticError) as error:
        raise NotationError(f"a field of this saved answer is damaged: {error}") from None
    return _ANSWERS[result.command](result)


def _json_object(source: object) -> dict[str, Any]:
    """A copy of its own, since the answer is to stay as it is."""
    if not isinstance(source, (str, bytes, bytearray, Mapping)):
        raise NotationError(f"expected JSON as text or as a dictionary, not {type(source).__name__}")
    try:
        text = json.dumps(dict(source)) if isinstance(source, Mapping) else source
        record = json.loads(text.removeprefix("\ufeff") if isinstance(text, str) else text)
    except (TypeError, ValueError, RecursionError) as error:
        hint = "; a batch has one object a line, so open each line" if "Extra data" in str(error) else ""
        raise NotationError(f"this is not one JSON object: {error}{hint}") from None
    if not isinstance(record, dict):
        raise NotationError("this is not one JSON object")
    return record
