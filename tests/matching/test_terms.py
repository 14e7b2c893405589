import random
import sys
from fractions import Fraction
from itertools import islice, product

import pytest

from odefactor.matching.subject import Subject
from odefactor.matching.terms import Matcher, NormalShape, Role, Shape
from odefactor.syntax.reading import read

AT_ZERO, ANYWHERE = Role(Fraction(0), (2, 1), optional=True), Role(None, (1, 1))
SHAPE = Shape(2, (-1, 0), (AT_ZERO, ANYWHERE), further_poles=False)


def matcher():
    return Matcher({"factors": [SHAPE]}, {"factors": [NormalShape((4, 2)), NormalShape((2, 2, 2))]})


def assignments(own, text):
    return own.direct(Subject(read(text).operator), ("factors",)).get(SHAPE, [])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("y'' + y'/(x + 1) + y/x^2", [(1, 0)]),
        ("y'' + y'/(x - 5)", [(None, 0)]),
        ("y'' + y/x^2", []),
        ("y'' + y'/(x - 5) + y", []),
        ("y'' + y'/(x^2 - 2)", []),
    ],
)
def test_poles_take_the_roles_that_they_fit(text, expected):
    assert assignments(matcher(), text) == expected


def test_the_points_of_an_invariant_are_assigned_in_every_way():
    assert matcher().normal([2, 4], ("factors",)) == {NormalShape((4, 2)): [(1, 0)]}
    assert len(matcher().normal([2, 2, 2], ("factors",))[NormalShape((2, 2, 2))]) == 6


@pytest.mark.parametrize(("groups", "poles"), [(1, 0), (2, 0), (1, 3), (2, 4), (3, 3)])
def test_each_split_comes_once(groups, poles):
    assert sorted(Matcher.splits(groups, poles)) == list(product(range(groups), repeat=poles))


def test_long_runs_of_splits_are_lazy_and_do_not_disturb_each_other():
    pairs = list(islice(zip(Matcher.splits(4, 12), Matcher.splits(4, 12), strict=True), 20))
    assert len(set(pairs)) == 20 and all(first == second for first, second in pairs)


class Cut(BaseException):
    pass


# Python discards an exception that strikes while a generator is being collected.
@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
def test_an_exception_at_any_line_leaves_the_matcher_usable():
    def cut_after(lines, own):
        def trace(frame, event, argument):
            nonlocal lines
            lines -= event == "line"
            if lines == 0:
                raise Cut
            return trace

        before = sys.gettrace()
        sys.settrace(trace)
        try:
            own.direct(subject, ("factors",))
        except Cut:
            pass
        finally:
            sys.settrace(before)
        return lines

    text = "y'' + y'/(x + 1) + y/x^2"
    subject = Subject(read(text).operator)
    assert subject.poles and subject.degrees
    total = 10**9 - cut_after(10**9, matcher())
    for lines in random.Random(0).sample(range(1, total), 150):
        own = matcher()
        cut_after(lines, own)
        assert assignments(own, text) == [(1, 0)]
        assert assignments(own, "y'' + y'/(x - 5)") == [(None, 0)]
