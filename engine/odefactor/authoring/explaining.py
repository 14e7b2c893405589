"""`rules explain`: why a rule did or did not match, step by step."""

from __future__ import annotations

from typing import Any

from odefactor.language.evaluation import Scope
from odefactor.language.rule import POLE, SUBJECT, Rule, Step
from odefactor.language.vocabulary import MINUS_INFINITY, Undefined
from odefactor.matching import finding
from odefactor.matching.firing import Firing, Match
from odefactor.matching.ruleset import RuleSet
from odefactor.matching.subject import Subject
from odefactor.matching.terms import UNBOUNDED, Shape
from odefactor.report import credits
from odefactor.report.answer import equality
from odefactor.report.document import Block, Display, Entry, Phrase, joined
from odefactor.syntax.layout import Layout
from odefactor.syntax.reading import Equation
from odefactor.tasks.analysis import MOST_SPLITS, Analysis

_MOST_LINES = 80
_TRUTHS = {True: "true", False: "false", None: "unknown"}


def _wrong_shape(shape: Shape, subject: Subject) -> Phrase:
    operator = subject.operator
    if shape.order not in (None, operator.order):
        return f"the form has order {shape.order}, and this operator order {operator.order}"
    if subject.degrees is None:
        return "the form needs rational coefficients"
    for k, (degree, bound) in enumerate(zip(subject.degrees, shape.degrees or (), strict=False)):
        if degree > bound:
            allowed = "none" if bound == MINUS_INFINITY else f"degree {bound} at most"
            return f"the coefficient of D^{k} has degree {degree} at infinity, once monic; the form allows {allowed}"

    def orders(values: tuple[int, ...]) -> str:
        return "(" + ", ".join("any" if v == UNBOUNDED else str(v) for v in reversed(values)) + ")"

    own = joined([pole.root, " ", orders(pole.orders)] for pole in subject.poles) or "none"
    wanted = (
        ", ".join(f"{'anywhere' if r.position is None else r.position} {orders(r.orders)}" for r in shape.roles)
        or "none"
    )
    return [
        "the poles do not fit. With their orders from the highest coefficient down, the operator has ",
        own,
        f"; the form has {wanted}",
    ]


def _line(step: Step, scope: Scope, outcome: Any) -> Block:
    place: Phrase = ["at ", equality(POLE, scope.values[POLE]), ": "] if POLE in scope.values and step.kind else ""
    if isinstance(outcome, Undefined):
        return Entry("no value", [place, equality(step.name, step.tree) if step.name else step.tree, f": {outcome}"])
    if step.kind == "let":
        return Entry(
            "let", [place, equality(step.name, joined(outcome, " or ")) if outcome else [step.tree, " has no root"]]
        )
    sides: Phrase = ""
    if not outcome and step.tree.head in ("==", "!=", "<", "<=", ">", ">="):
        left, right = (scope.value(side) for side in step.tree.arguments)
        sides = ["; the sides are ", *joined(("−∞" if v == MINUS_INFINITY else v for v in (left, right)), " and ")]
    return Entry(_TRUTHS[outcome], [place, step.tree, sides])


def explain(rules: RuleSet, rule: Rule, equation: Equation, layout: Layout) -> tuple[bool, list[Block]]:
    """Whether the rule matches, and the account of it."""
    subject, form, found = Subject(equation.operator), rules.forms[rule], list[Match]()
    blocks: list[Block] = [
        Entry("Read as", equation.operator),
        Entry("Rule", f"{rule.title}     [{rule.id}]"),
        Entry("Form", rule.form),
    ]
    assignments = rules.matcher.direct(subject, (rule.conclusion,)).get(form.shape, [])
    tried = [
        v
        for a in assignments
        for v in form.bind(subject, a, finding.equations_of(rule, subject))
        if not (rule.family and None in a)
    ]
    if not tried:
        cause = (
            "no values of the wildcards give these coefficients" if assignments else _wrong_shape(form.shape, subject)
        )
        blocks += [None, Entry("false", cause)]
    for values in tried:
        lines: list[Block] = []
        firing = Firing(rule, subject, rules.matcher, MOST_SPLITS)
        firing.observer = lambda *heard, lines=lines: lines.append(_line(*heard)) if len(lines) < _MOST_LINES else None
        matches = list(firing.matches(values))
        shown = [equality(name, value) for name, value in values.items() if name != SUBJECT]
        blocks += [None, *([Entry("With", joined(shown))] if shown else []), *lines]
        if rule.find and not matches and all(isinstance(b, Entry) and b.label in ("true", "let") for b in lines):
            blocks.append(Entry("false", "what `find` gives is not of the form, or not of the stated kinds"))
        found += matches
    found = found or [m for m in finding.disguised(rules, equation.operator, (rule.conclusion,)) if m.rule is rule]
    if not found:
        unknown = any(isinstance(b, Entry) and b.label == "unknown" for b in blocks)
        return False, [
            *blocks,
            Display("no match" + "; an unknown condition never fires, see `odefactor conditions`" * unknown),
        ]
    blocks.append(Display("the rule matches" + " in disguise" * bool(found[0].disguise)))
    if found[0].disguise:
        blocks += credits.entries(found[0], rules, layout, equation.unknown)[2:]
    if rule.factors:
        chain = next(filter(None, (Analysis(equation.operator, rules).add_match(match) for match in found)), None)
        if chain is None:
            return False, [
                *blocks,
                Entry("But", "its factors have no value or do not multiply back; run `odefactor rules check`"),
            ]
        blocks.append(Entry("Factors", credits.composition([layout.operator(f) for f in chain.factors])))
    return True, blocks
