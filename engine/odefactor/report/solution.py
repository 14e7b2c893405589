"""The page and the JSON of `solve`."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from operator import is_
from typing import Any, assert_never

from odefactor.algebra import Element, LinearOperator
from odefactor.language.generic import Assumption, Excluded
from odefactor.report import credits, factoring, values
from odefactor.report.document import Block, Display, Entry, Phrase, joined, sentence
from odefactor.report.phrases import equality, listed, nonzero_json, nonzero_phrase, product_phrase
from odefactor.results import solution as results
from odefactor.results.credits import Citation
from odefactor.results.reasons import Interrupted, Recorded
from odefactor.results.result import Formula
from odefactor.results.solution import QUADRATURE, Solution, UndeterminedCoefficients
from odefactor.solving import doubts, restrictions, steps
from odefactor.solving.outcome import Outcome
from odefactor.syntax import tree
from odefactor.syntax.code import code
from odefactor.syntax.dialect import Dialect
from odefactor.syntax.layout import Layout
from odefactor.syntax.limits import rational_value
from odefactor.syntax.tree import Node

_NO_FAMILY = "no family of special functions covers it; `odefactor series` gives local solutions"
_ONLY_PARTICULAR = "only a particular solution"


def basis(result: Solution, layout: Layout) -> list[Formula]:
    """Each solution as that constant multiple of it which reads best."""
    return [y if isinstance(y, Node) else layout.plainest_multiple(y) for y in result.basis]


def nonzero_functions(result: Solution, layout: Layout) -> list[Formula]:
    """Likewise, with any factor that has no zero."""
    return _conditions(result.nonzero_functions, layout)


def _conditions(functions: Sequence[Formula], layout: Layout) -> list[Formula]:
    return list(dict.fromkeys(layout(f if isinstance(f, Node) else layout.without_growth(f)) for f in functions))


def formula(result: Solution, layout: Layout) -> Node:
    """The solution with the given values, or else the general one as far as it is known."""
    if result.fitted is not None:
        return result.fitted
    pairs = zip(result.constants, basis(result, layout), strict=False)
    terms = [tree.multiply([tree.name(c), layout(y)]) for c, y in pairs]
    if result.particular is not None:
        terms.append(layout(result.particular))
    return tree.add(terms)


def fields(result: Solution, dialect: Dialect) -> dict[str, Any]:
    """The JSON fields."""
    layout = dialect.layout
    record = factoring.fields(result, dialect) | {
        "solved": result.solved,
        "liouvillian": result.liouvillian,
        "basis": [code(layout(y)) for y in basis(result, layout)],
        "particular": None if result.particular is None else code(layout(result.particular)),
    }
    if result.has_values:
        record["solution"] = None if result.fitted is None else code(result.fitted)
        record |= _outcome_fields(result.outcome)
    if result.ordered:
        record["ordered_for"] = [f"{code(layout(value))} > 0" for value in result.ordered]
    record |= values.fields(result, layout)
    assumed = (_as_nonzero(assumption, layout) for assumption in result.assumptions)
    nonzero = [*result.nonzero_constants, *assumed, *nonzero_functions(result, layout)]
    return record | {
        "shortfall": None if result.solved else sentence(_shortfall(result), layout),
        "restrictions": [*nonzero_json(nonzero, layout), *(f"{code(c)} > 0" for c in result.outcome.positive)],
        "sources": [cited.to_json() for cited in result.sources],
        "algebraic": dialect.algebraic_json(),
    }


def _outcome_fields(outcome: Outcome) -> dict[str, Any]:
    found = outcome.nontrivial
    nontrivial = found and {"equation": f"{code(found.constant)} = 0", "sufficient": found.is_sufficient}
    return {"free": list(outcome.free), "nontrivial": nontrivial}


def _outcome(outcome: Outcome) -> list[Block]:
    """Whether there are more solutions than one."""
    if outcome.free:
        return [
            Entry(
                "Free",
                ["infinitely many solutions meet the conditions, with any ", joined(map(tree.name, outcome.free))],
            )
        ]
    if found := outcome.nontrivial:
        when = "if and only if " if found.is_sufficient else "only if "
        return [Entry("Nonzero", ["there is a solution other than 0 ", when, Node("==", (found.constant, tree.ZERO))])]
    return []


def blocks(result: Solution, layout: Layout, with_steps: bool) -> list[Block]:
    """The page."""
    unknown = result.equation.unknown
    layout.chooses_roots = result.fitted is not None  # what decays for one root may grow for its conjugate
    has_formula = bool(result.basis) or result.particular is not None
    page: list[Block] = [Display(equality(unknown, formula(result, layout))) if has_formula else None]
    if not result.solved:
        page.append(Entry("Partial" if has_formula else "Result", _shortfall(result)))
    page += _outcome(result.outcome)
    page += values.blocks(result)
    for match in result.families:
        page += [*credits.entries(match, layout, unknown, "Family"), None]
    for first in result.factoring.factorizations[:1]:
        in_d = (factor.operator for factor in first.factors)
        product = factoring.factorization_phrase(first, layout) if layout.in_theta else product_phrase(in_d, layout)
        page.append(Entry("Factors", product))
    page += listed("Source", map(_source, sorted(result.sources, key=lambda cited: cited == QUADRATURE)))
    assumed = [nonzero_phrase(result.nonzero_constants)] if result.nonzero_constants else []
    positive = dict.fromkeys(map(layout, (*result.ordered, *result.outcome.positive)))
    if assumed := [*assumed, *map(_assumption, result.assumptions), *([value, " > 0"] for value in positive)]:
        page.append(Entry("Assuming", joined(assumed, "; ")))
    if validity := _validity(result, layout):
        page.append(Entry("Valid", joined(validity, "; ")))
    if has_formula:
        fits = "" if result.fitted is None else ", and the initial values are met"
        page.append(Entry("Checked", f"each solution was substituted back{fits}"))
    return page + _derivation(result, layout) if with_steps else page


def _as_nonzero(assumption: Assumption, layout: Layout) -> Node:
    """A constant that vanishes exactly on the excluded values."""
    value = assumption.value
    if assumption.excluded is Excluded.NATURAL:
        return tree.quotient(tree.ONE, tree.call("gamma", layout(-value)))
    if assumption.excluded is Excluded.INTEGER:
        return tree.call("sin", tree.multiply([tree.name("pi"), layout(_plainest_shift(value)[0])]))
    return layout(value)


def _plainest_shift(value: Element) -> tuple[Element, int, int]:
    """v, a sign and a whole number with value = sign·v - number."""
    whole = int(value.constant_term())
    sign = -1 if all(c < 0 for c, powers in (value - whole).terms() if powers) else 1
    return (value - whole) * sign, sign, -whole


def _assumption(assumption: Assumption) -> Phrase:
    if assumption.excluded is Excluded.ZERO:
        return nonzero_phrase([assumption.value])
    value, sign, first = _plainest_shift(assumption.value)
    if assumption.excluded is Excluded.INTEGER:
        return [value, " is not an integer"]
    return [value, " ≠ ", joined(tree.number(sign * (first + k)) for k in range(3)), ", …"]


def _source(cited: Citation) -> str:
    if cited.title and not cited.rule:
        return f"{credits.reference(cited)} ({cited.title})"
    return credits.reference_with_rule(cited)


def _validity(result: Solution, layout: Layout) -> list[Phrase]:
    parts: list[Phrase] = []
    if result.nonzero_functions:
        interval: Phrase = "on any interval where "
        if result.fitted is not None and result.initial_point is not None:
            place = {0: "around", 1: "to the right of", -1: "to the left of"}[result.outcome.side]
            interval = [
                f"on the interval {place} ",
                equality(result.equation.variable, result.initial_point),
                " where ",
            ]
        parts.append([interval, nonzero_phrase(nonzero_functions(result, layout))])
    if bases := _positive_functions(result, layout):
        positive = joined([base, " > 0"] for base in _conditions(bases, layout))
        parts.append(["powers and logarithms are principal values, real where ", positive])
    return parts


def _positive_functions(result: Solution, layout: Layout) -> Sequence[Element]:
    """Those of the solutions as they are shown, where another multiple may have other bases."""
    if result.fitted is not None:
        return result.positive_functions if _may_branch(result.fitted) else ()
    shown = basis(result, layout)
    if all(map(is_, shown, result.basis)):
        return result.positive_functions
    return restrictions.branch_bases([y for y in (*shown, result.particular) if isinstance(y, Element)])


def _may_branch(formula: Node) -> bool:
    """False for a rational function. Conditions may leave no more than that of a basis with logarithms."""
    exponents = (node.arguments[1] for node in formula.walk() if node.head == "^")
    has_roots = any((rational_value(exponent) or Fraction(1, 2)).denominator > 1 for exponent in exponents)
    return has_roots or any(node.head == "call" for node in formula.walk())


def _generic(result: Solution) -> str:
    return " for generic values of the parameters" if result.equation.operator.is_parametric() else ""


def _shortfall(result: Solution) -> Phrase:
    """What is missing, and why."""
    if result.shortfall is None or isinstance(result.shortfall, Recorded):
        return result.shortfall.words if result.shortfall else ""
    is_forced = result.equation.forcing != tree.ZERO
    found, order = len(result.basis), result.equation.operator.order
    if result.liouvillian is False and not found and not isinstance(result.shortfall, Interrupted):
        which = " of the homogeneous equation" if is_forced else ""
        only = "" if result.particular is None else f"{_ONLY_PARTICULAR}: "
        return f"{only}there is no Liouvillian solution{which}{_generic(result)}, and {_NO_FAMILY}"
    if not found:
        missing = "no solution was found" if result.particular is None else _ONLY_PARTICULAR
    elif found < order:
        missing = f"only {found} of {order} independent solutions"
    elif is_forced and result.particular is None:
        missing = "no particular solution"
    else:
        missing = "the initial values are not applied"
    return [missing, ": ", _cause(result.shortfall, result)]


def _cause(cause: results.Cause, result: Solution) -> Phrase:
    match cause:
        case Interrupted(words):
            return words
        case results.NotLiouvillian(factor):
            return ["the factor ", factor, f" has no Liouvillian solution{_generic(result)}, and {_NO_FAMILY}"]
        case results.NotFactored():
            return factoring.reason_words(result) or ""
        case results.RulesOnly():
            return "the search was switched off"
        case results.NoMethod():
            return f"a factor of order 3 or more is irreducible, and {_NO_FAMILY}"
    return _doubt(cause, result.equation.variable)


def _doubt(doubt: doubts.Doubt, variable: str) -> Phrase:
    match doubt:
        case doubts.UnknownZero(constant):
            return ["it is not known whether ", constant, " is 0"]
        case doubts.MayCrossCut():
            return "a complex argument in the closed form may cross a branch cut"
        case doubts.MayJumpBetween():
            return "the closed form may change its branch between the points"
        case doubts.MayBeSingularBetween():
            return "the closed form misses these values, but a singular point may lie between them"
        case doubts.NoValueFound(point):
            return ["the closed form could not be evaluated at ", equality(variable, point)]
    return _doubt_of_a_limit(doubt, variable)


def _doubt_of_a_limit(
    doubt: doubts.NoLimitFound | doubts.UnknownSign | doubts.MayBeSingularOnTheWay, variable: str
) -> Phrase:
    match doubt:
        case doubts.NoLimitFound(point, side):
            place: Phrase = (
                equality(variable, point) if point is not None else "infinity" if side > 0 else "minus infinity"
            )
            return ["it is not known which solutions have a limit at ", place]
        case doubts.UnknownSign(constant):
            return ["the limit depends on the sign of the real part of ", constant, ", which is not known"]
        case doubts.MayBeSingularOnTheWay():
            return "a limit is asked for, but a singular point may lie between the points"
    assert_never(doubt)


def _derivation(result: Solution, layout: Layout) -> list[Block]:
    page = [*factoring.derivation(result, layout), None]
    for step in result.steps:
        page += _kovacic_step(step)
    for match in result.stated:
        page += [None, *credits.entries(match, layout, result.equation.unknown, "Family")]
    if result.undetermined:
        page += _undetermined_coefficients(result.undetermined, layout)
    return page


def _kovacic_step(step: steps.KovacicStep) -> list[Block]:
    match step:
        case steps.NormalForm(r):
            return [Entry("Kovacic", ["the normal form is z″ = r z, with r = ", r])]
        case steps.Dihedral(slope):
            return [Entry("Case 2", ["the product of two solutions z has the logarithmic derivative ", slope])]
        case steps.NotDihedral():
            return [Entry("Case 2", "the 4th symmetric power has no rational solution")]
        case steps.FiniteGroup(degree, slope, polynomial):
            product: Phrase = ["a product of ", str(degree), " solutions z has the logarithmic derivative ", slope]
            return [Entry("Case 3", product), Entry("", ["each z′/z is a root ω of ", polynomial])]
        case steps.NoFiniteGroup(exponents_fit):
            if exponents_fit:
                return [Entry("Case 3", "the 6th and 12th symmetric powers have no rational solution")]
            return [Entry("Case 3", "the exponents fit no finite group")]
    assert_never(step)


def _undetermined_coefficients(found: UndeterminedCoefficients, layout: Layout) -> list[Block]:
    s = Node("D")
    meaning: Phrase = ""
    if found.g != 1:
        s = tree.name(layout.unused("S", "T"))
        meaning = [", with ", equality(s.text, LinearOperator([found.g.field.zero, found.g]))]
    return [
        None,
        Entry("Forcing", ["its annihilator is ", layout.operator(found.annihilator, s), meaning]),
        Entry("Template", ["a combination of ", joined(found.functions)]),
        Entry("Gives", found.solution),
    ]


def summary(result: Solution) -> str:
    """The word under which a batch counts it."""
    if result.solved:
        return "solved"
    return "not Liouvillian" if result.liouvillian is False else "not solved"
