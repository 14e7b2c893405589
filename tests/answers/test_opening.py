"""Saved answers. `saved/format-1.jsonl` was written by the release at commit 3048949, and is never rewritten."""

import json
import pickle
from pathlib import Path

import pytest
import sympy

import odefactor
from odefactor import OdefactorError, Operator, from_json
from questions import QUESTIONS, ask, attributes, name
from support import multiplies_back, x

LINES = (Path(__file__).parent / "saved" / "format-1.jsonl").read_text(encoding="utf-8").splitlines()


def same(a, b):
    """The shape of a formula is not saved, only its value."""
    if isinstance(a, dict):
        return a.keys() == b.keys() and all(same(a[key], b[key]) for key in a)
    if isinstance(a, list):
        return len(a) == len(b) and all(map(same, a, b))
    return a == b or (isinstance(a, sympy.Expr) and sympy.simplify(a - b) == 0)


@pytest.mark.parametrize("question", QUESTIONS, ids=name)
def test_an_answer_comes_back_whole(question):
    answer = ask(question)
    opened = from_json(json.dumps(answer.to_json()))
    assert type(opened) is type(answer) and opened == answer and opened.to_json() == answer.to_json()
    theirs, ours = attributes(opened), attributes(answer)
    assert [key for key in ours if not same(ours[key], theirs[key])] == []
    assert opened.text(steps=True) and opened.latex() and pickle.loads(pickle.dumps(opened)) == opened


@pytest.mark.parametrize("line", LINES, ids=range(len(LINES)))
def test_answers_of_the_first_release_open(line):
    record, opened = json.loads(line), from_json(line)
    assert opened.to_json() == record
    for key in record.keys() & {"verdict", "complete", "reason", "solved", "kind", "error"}:
        assert getattr(opened, key) == record[key]
    for factorization in getattr(opened, "factorizations", ()):
        assert factorization.algebraic or multiplies_back(opened.operator, factorization.factors, factorization.unit)


def first_with(text):
    return from_json(next(line for line in LINES if text in line))


def test_they_hold_sympy_objects():
    assert first_with('"solution"').solution == x + sympy.sin(x)
    assert first_with('"classes"').families[0].bindings == {"nu": sympy.Rational(1, 3)}
    assert first_with('"branches"').branches[0].values == (2 * sympy.Symbol("n") + 1,)
    assert first_with('"verdict"').factorizations[0].factors[0] == Operator("D + 2")


@pytest.mark.parametrize("equation", ["y'' + (E - x^2) y", "y'' + (E - x^6 + 7x^2) y", "E y'' - x y' + 2y"])
def test_saved_conditions_can_be_evaluated(equation):
    answer = odefactor.conditions(equation)
    opened = from_json(answer.to_json())
    for value in (0, 2, 3, "sqrt(8)"):
        live = answer.holds_at({"E": value})
        assert opened.holds_at({"E": value}) in ((live,) if live or answer.complete else (live, None))


def test_roots_of_different_points_may_be_related():
    answer = odefactor.classify("(x - a)^3 (x - b)^3 y''' = y")
    assert len(answer.to_json()["algebraic"]) == 2
    opened = from_json(answer.to_json())
    assert [len(point.exponents) for point in opened.singular_points] == [3, 3, 3] and opened.text()


def test_later_fields_are_kept():
    record = odefactor.factor("y'' = y").to_json() | {"id": 7, "later": [1]}
    opened = from_json(record)
    record["later"].append(2)
    assert opened.to_json()["later"] == [1] and opened.to_json()["id"] == 7


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": 2}, "upgrade"),
        ({"format": None}, "not an answer"),
        ({"factorizations": [{}]}, "lacks the field"),
        ({"factorizations": 3}, "damaged"),
        ({"operator": ["__import__('os').getcwd()"]}, "."),
        ({"operator": ["1/0"]}, "no value"),
        ({"operator": ["10**10**10"]}, "."),
    ],
)
def test_a_damaged_answer_is_refused(change, cause):
    with pytest.raises(OdefactorError, match=cause):
        from_json(odefactor.factor("y'' = y").to_json() | change)


@pytest.mark.parametrize(("source", "cause"), [("{}\n{}", "each line"), ("[]", "one JSON object"), (3, "int")])
def test_what_is_no_json_object_is_refused(source, cause):
    with pytest.raises(OdefactorError, match=cause):
        from_json(source)
