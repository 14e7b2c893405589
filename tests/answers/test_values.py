"""Answers and operators are frozen values."""

import copy
import io
import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor

import pytest

import odefactor
from odefactor import Operator
from questions import IN_SYMPY, QUESTIONS, ask, attributes, name

ALL = [*QUESTIONS, IN_SYMPY]


@pytest.mark.parametrize("question", ALL, ids=name)
def test_a_copy_is_the_same_answer(question):
    answer = ask(question)
    for other in (pickle.loads(pickle.dumps(answer)), copy.deepcopy(answer)):
        assert other == answer and hash(other) == hash(answer)
        assert (other.text(steps=True), other.to_json()) == (answer.text(steps=True), answer.to_json())
        assert attributes(other) == attributes(answer)


@pytest.mark.parametrize("question", ALL, ids=name)
def test_an_answer_holds_no_machinery(question):
    modules = set()

    class Listing(pickle.Unpickler):
        def find_class(self, module, name):
            modules.add(module)
            return super().find_class(module, name)

    Listing(io.BytesIO(pickle.dumps(ask(question)))).load()
    machinery = ("matchpy", "odefactor.matching", "odefactor.language", "odefactor.tasks", "odefactor.report")
    assert any(m.startswith("odefactor.results") for m in modules) and not [
        m for m in modules if m.startswith(machinery)
    ]


def test_answers_and_operators_come_back_from_other_processes():
    questions = ALL[::3]
    with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("spawn")) as pool:
        answers = list(pool.map(ask, questions))
        adjoint = pool.submit(Operator.adjoint, Operator("x D - sqrt(2) a")).result()
    assert [attributes(answer) for answer in answers] == [attributes(ask(question)) for question in questions]
    assert adjoint == Operator("-x D - 1 - sqrt(2) a")


def test_parts_are_values_too():
    answer = odefactor.classify("D^3 - D - 1")
    for part in (
        answer.factorizations[0],
        *answer.factorizations[0].factors,
        answer.classes[0],
        answer.singular_points[0],
    ):
        other = pickle.loads(pickle.dumps(part))
        assert other == part == copy.deepcopy(part) and repr(other) == repr(part)


def test_answers_differ_if_they_say_something_else():
    assert odefactor.factor("y'' = y") == odefactor.factor("D^2 - 1") != odefactor.factor("y'' = 4y")
    assert odefactor.factor("y'' = y") != odefactor.solve("y'' = y")


def test_nothing_changes_an_answer():
    answer = odefactor.solve("D^3 - D - 1")
    before = answer.to_json()
    for target, attribute in ((answer, "verdict"), (answer, "note"), (answer.factorizations[0], "unit")):
        with pytest.raises(AttributeError):
            setattr(target, attribute, 1)
    answer.to_json()["basis"].clear()
    attributes(answer)
    assert answer.to_json() == before
