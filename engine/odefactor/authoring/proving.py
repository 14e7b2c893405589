"""`rules check`: prove a rule on generic members of its class, or test it against the search."""

from __future__ import annotations

import random
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from odefactor.algebra import QX, Element, LinearOperator, product
from odefactor.algebra.polynomials import value_at
from odefactor.authoring import instances
from odefactor.authoring.instances import Case, Explorer, Unprovable
from odefactor.errors import NotationError
from odefactor.language import schema
from odefactor.language.rule import SUBJECT, Rule
from odefactor.language.vocabulary import Undefined
from odefactor.local.points import singular_points
from odefactor.matching import finding
from odefactor.matching.firing import Match
from odefactor.matching.ruleset import RuleSet
from odefactor.matching.subject import Subject
from odefactor.report.document import Phrase, joined, sentence
from odefactor.search import higher_order, second_order
from odefactor.syntax.layout import Layout
from odefactor.syntax.reading import read
from odefactor.syntax.tree import Misread
from odefactor.tasks.analysis import Analysis
from odefactor.tasks.gate import proper

_SAMPLES = 60


@dataclass
class Check:
    """`method` says which kind of check the rule got. It passed if there are no `failures`."""

    rule: Rule
    method: str = ""
    failures: list[str] = field(default_factory=list)


def _say(*phrase: Phrase) -> str:
    return sentence(phrase, Layout("x"))


def matches_of(rules: RuleSet, rule: Rule, operator: LinearOperator) -> list[Match]:
    found = finding.direct(rules, Subject(operator), (rule.conclusion,), [rules.forms[rule]])
    return [match for match in found if match.rule is rule]


def generic_cases(explorer: Explorer) -> Iterator[Case]:
    return (case for instance in instances.generic_instances(explorer) for case in explorer.cases(instance, lazy=True))


def members(explorer: Explorer, cases: list[Case], choice: random.Random, halves: bool = True) -> Iterator[Case]:
    """Members of the class with numbers for all parameters."""
    for _ in range(20 * _SAMPLES if cases else 0):
        case = choice.choice(cases)
        if case.pending is not None:  # with numbers for all else, it is linear in the last wildcard
            kept = {g for g in case.instance.parameters() if g.name.startswith(f"{explorer.rule.variables[-1]}_")}
            partial = instances.specialized(case.instance, choice, halves, kept)
            case = next(explorer.cases(partial), case) if partial else case
        instance = instances.specialized(case.instance, choice, halves)
        yield from islice((c for c in explorer.cases(instance) if not c.assumed), 1) if instance else ()


def check(rules: RuleSet, rule: Rule) -> Check:
    result, explorer = Check(rule), Explorer(rule, rules.forms[rule])
    try:
        cases = list(generic_cases(explorer))
        if not cases:
            raise Unprovable(
                "no generic operator of this form meets the conditions; the variable is x, and "
                "every other name is a constant unless `wildcards` gives its kind"
            )
        methods = []
        if rule.factors or rule.solutions or rule.then:
            methods.append(_prove(explorer, cases, result))
        if rule.irreducible or rule.reducible_if is not None:
            methods.append(_test_against_search(rules, explorer, cases, result))
        if rule.polynomial_factors is not None:
            methods.append(_test_on_products(rules, rule, result))
        result.method = "; ".join(methods) or "a definition, with nothing to prove"
    except Unprovable as error:
        result.method = "not proved"
        result.failures.append(str(error))
    except Misread as fault:
        raise rule.fault(rule.operator, fault) from None
    _run_examples(rules, rule, result)
    return result


def faults(rule: Rule, case: Case) -> list[Phrase] | None:
    """None if the conclusion has no value here, so that the rule cannot fire."""
    match, monic = Match(rule, case.scope), case.scope.values[SUBJECT]
    found: list[Phrase] = []

    def remains(value: Element) -> bool:
        """A multiple of the pending function vanishes with it."""
        return bool(value) and (case.pending is None or (value.numerator / case.pending.numerator).denominator != 1)

    try:
        if rule.factors:
            factors = proper(match.factors())
            total = product(factors)
            if len(factors) < 2:
                found.append("there are fewer than two factors with a derivative")
            elif any(map(remains, (residual := total.monic() - monic).coefficients)):
                found.append(["the product of the factors differs from the operator by the residual ", residual])
        for solution in match.solutions():
            if not solution:
                found.append("a solution is 0")
            elif remains(left := monic(solution)):
                found.append(["the solution ", solution, " leaves the residual ", left])
        found += [["it does not follow that ", rule.tree(f)] for f in rule.then if not case.scope.truth(rule.tree(f))]
    except (Undefined, ZeroDivisionError):
        return None
    return found


def _prove(explorer: Explorer, cases: list[Case], result: Check) -> str:
    rule, proved = explorer.rule, 0
    pending = cases[::-1]
    while pending:
        case = pending.pop()
        found = faults(rule, case)
        if found and case.pending is not None:
            pending += explorer.cases(case.instance)
            continue
        proved += found is not None
        if found:
            result.failures += [_say("for ", case.scope.values[SUBJECT], ", ", fault) for fault in found]
            for member in members(explorer, [case], random.Random(0), halves=False):
                if concrete := faults(rule, member):
                    values = joined(
                        [name, " = ", member.scope.values[name]]
                        for name in (*rule.variables, *rule.let)
                        if name != SUBJECT
                    )
                    result.failures.append(
                        _say("counterexample: ", member.scope.values[SUBJECT], " with ", values, "; ", concrete[0])
                    )
                    break
            return "disproved"
    if not proved:
        raise Unprovable("the conclusion has no value for a generic operator of this form")
    kinds, applied = set(rule.wildcards.values()), any(n.text in rule.wildcards and n.acts() for n in rule.form.walk())
    sizes = [f"order up to {instances.ORDER}"] * (applied or "operator" in kinds)
    sizes += [f"degrees up to {instances.DEGREE}"] * ("polynomial" in kinds and not applied)
    poles = (
        f"one pole of order up to 3 or {instances.POLES} of order up to 2"
        if rule.poles
        else f"up to {instances.POLES} poles of order up to 3"
    )
    sizes += [f"{poles}, degree up to 2 at infinity"] * ("rational" in kinds)
    sizes += [f"whole numbers up to {instances.INTEGERS} in size"] * explorer.bounded_integers
    return f"proved for {', '.join(sizes)}" if sizes else "proved symbolically"


def _factors_by_search(operator: LinearOperator) -> LinearOperator | None:
    decide = second_order.decide if operator.order == 2 else higher_order.decide
    return next(iter(decide(operator, singular_points(operator)).right_factors), None)


def _test_against_search(rules: RuleSet, explorer: Explorer, cases: list[Case], result: Check) -> str:
    rule, tested = explorer.rule, 0
    for member in islice(members(explorer, cases, random.Random(0)), _SAMPLES):
        operator = member.scope.values[SUBJECT].descend()
        if not operator.is_rational():
            continue
        claimed = any(truth for _, truth in Match(rule, member.scope).criterion())
        right, tested = _factors_by_search(operator), tested + 1
        if (right is not None) != claimed:
            outcome: Phrase = [" has the right factor ", right] if right else " is irreducible"
            result.failures.append(_say("counterexample: ", operator, outcome))
            return "disproved"
    if not tested:
        raise Unprovable("no member of the class with rational coefficients was found to test")
    return f"tested against the search on {tested} members"


def _test_on_products(rules: RuleSet, rule: Rule, result: Check) -> str:
    choice, tested = random.Random(0), 0
    for _ in range(600):
        top = choice.random() < 0.3  # some claims are about monic factors
        degrees = [d for _ in range(2) for d in (0 if top else choice.randint(0, 2), choice.randint(-1, 3))]
        l11, l10, l21, l20 = parts = [
            value_at([QX(choice.choice((-3, -2, -1, 1, 2, 3))) for _ in range(d + 1)], QX.x) for d in degrees
        ]
        total = LinearOperator([l10, l11]) * LinearOperator([l20, l21])
        if total.primitive().leading.degree() < total.leading.degree():
            continue  # a common factor: this is a multiple of the operator that the rule speaks of
        tested += 1
        for match in matches_of(rules, rule, total)[:1]:
            scope = match.scope.child(dict(zip(schema.FACTOR_NAMES, parts, strict=True)))
            if not any(scope.truth(rule.tree(formula)) for formula in rule.polynomial_factors or ()):
                factors: Phrase = ["(", LinearOperator([l10, l11]), ") (", LinearOperator([l20, l21]), ")"]
                result.failures.append(_say("counterexample: ", total, " = ", factors))
                return "disproved"
    return f"tested on {tested} random products"


def _run_examples(rules: RuleSet, rule: Rule, result: Check) -> None:
    for formula, wanted in [*((f, True) for f in rule.examples), *((f, False) for f in rule.counterexamples)]:
        place = f"line {formula.line}: the {'example' if wanted else 'counterexample'} {formula.text!r}"
        try:
            operator = read(formula.text).operator
        except NotationError as error:
            result.failures.append(f"{place} cannot be read: {error}")
            continue
        found = matches_of(rules, rule, operator)
        if wanted and not found:
            found = [m for m in finding.disguised(rules, operator, (rule.conclusion,)) if m.rule is rule]
        if bool(found) != wanted:
            result.failures.append(
                f"{place} {'does not match' if wanted else 'matches'}; see `odefactor rules explain`"
            )
        elif wanted and rule.factors and not any(Analysis(operator, rules).add_match(match) for match in found):
            result.failures.append(f"{place} matches, but the factors do not multiply back")
