"""Rules with the outlines of their forms and the trees of their formulas, as JSON and back.

Reading it runs neither YAML, nor the grammar, nor any algebra. It builds only the plain types that are listed here.
"""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import fields, is_dataclass
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

from odefactor.language.rule import Coverage, Formula, Group, RangingBasis, Rule, Source, StatedBasis
from odefactor.language.skeleton import Skeleton, Skeletons
from odefactor.matching.natural_forms import Sketch
from odefactor.matching.outline import Outline
from odefactor.matching.terms import NormalShape, Role, Shape
from odefactor.syntax.tree import Node

_TYPES = {
    kind.__name__: kind
    for kinds in (
        (Coverage, Formula, Group, RangingBasis, Rule, Source, StatedBasis),
        (Fraction, Node, NormalShape, Outline, Role, Shape, Skeleton, Sketch),
    )
    for kind in kinds
}
_SOURCE = [field.name for field in fields(Rule)].index("source")
_FAULTS = ValueError, TypeError, LookupError, AttributeError, ArithmeticError, RecursionError


class Compiled(NamedTuple):
    """The arguments of a RuleSet."""

    rules: Sequence[Rule]
    sources: Mapping[str, Source]
    outlines: Mapping[Rule, Outline]


def as_json(compiled: Compiled) -> bytes:
    """This parses the formulas that an answer may need, which is dear."""
    rules = [(rule, compiled.outlines.get(rule), rule.derived()) for rule in compiled.rules]
    return _dumped((compiled.sources, *rules))


def from_json(content: bytes) -> Compiled | None:
    """None if `as_json` did not write it."""
    with suppress(*_FAULTS):
        sources, *rules = _loaded(content)
        for rule, _, derived in rules:
            rule.recall(*derived)
        outlines = {rule: outline for rule, outline, _ in rules if outline}
        return Compiled([rule for rule, _, _ in rules], sources, outlines)
    return None


class Own(NamedTuple):
    """A user's rules that have been validated. With their skeletons few of their formulas need ever be parsed."""

    rules: Sequence[Rule]
    sources: Mapping[str, Source]
    skeletons: Skeletons


def own_as_json(own: Own) -> bytes:
    """Each skeleton is written once."""
    numbered: dict[Skeleton, int] = {}
    rules = []
    for rule in own.rules:
        skeleton, numbers = own.skeletons[rule]
        ratios = tuple(number.as_integer_ratio() for number in numbers)
        rules.append((rule, rule.variables, numbered.setdefault(skeleton, len(numbered)), ratios))
    return _dumped((own.sources, tuple(numbered), *rules))


def own_from_json(content: bytes) -> Own | None:
    """None if `own_as_json` did not write it."""
    with suppress(*_FAULTS):
        sources, shared, *rules = _loaded(content)
        skeletons = {}
        for rule, variables, k, ratios in rules:
            vars(rule)["variables"] = tuple(variables)
            skeletons[rule] = shared[k], [Fraction(*ratio) for ratio in ratios]
        return Own(list(skeletons), sources, skeletons)
    return None


def _dumped(value: tuple[Any, ...]) -> bytes:
    return json.dumps(_plain(value), separators=(",", ":")).encode()


def _loaded(content: bytes) -> Any:
    return json.loads(content, object_hook=partial(_value, {}))


def _plain(value: Any) -> Any:
    """An object has one key, the name of a type, with the parts of the value. A list stands for a tuple.

    A rule has only the key of its source, which must have come before.
    """
    parts: Any
    if type(value) in (str, int, bool) or value is None:
        return value
    if isinstance(value, Mapping):
        return {"dict": [[key, _plain(item)] for key, item in value.items()]} if value else {}
    if isinstance(value, Fraction):
        parts = value.as_integer_ratio()
    elif is_dataclass(value):
        parts = [getattr(value, field.name) for field in fields(value) if not field.name.startswith("_")]
        if isinstance(value, Rule):
            parts[_SOURCE] = value.source.key
    else:
        parts = value
    listed = [_plain(part) for part in parts]
    return listed if type(value) is tuple else {type(value).__name__: listed}


def _value(sources: dict[str, Source], record: dict[str, Any]) -> Any:
    for name, parts in record.items():
        if name == "Rule":
            parts[_SOURCE] = sources[parts[_SOURCE]]
        value = dict(_tuple(parts)) if name == "dict" else _TYPES[name](*_tuple(parts))
        return sources.setdefault(value.key, value) if type(value) is Source else value
    return record


def _tuple(parts: list[Any]) -> tuple[Any, ...]:
    return tuple([(_tuple(part) if part else ()) if type(part) is list else part for part in parts])
