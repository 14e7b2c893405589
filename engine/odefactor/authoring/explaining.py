"""`rules explain`: why a rule did or did not match, step by step."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from odefactor.algebra.commensurable import commensurate
from odefactor.language.evaluation import Scope
from odefactor.language.rule import POLE, SUBJECT, Rule, Step
from odefactor.language.vocabulary import MINUS_INFINITY, Undefined
from odefactor.matching import finding
from odefactor.matching.firing import Firing, Match
from odefactor.matching.index import equations_of
from odefactor.matching.natural import Attempt
from odefactor.matching.natural_forms import NaturalForm, charts_of
from odefactor.matching.ruleset import RuleSet
from odefactor.matching.subject import Subject
from odefactor.matching.terms import UNBOUNDED, Role, Shape
from odefactor.report import credits
from odefactor.report.document import Block, Display, Entry, Phrase, joined
from odefactor.report.phrases import equality, product_phrase
from odefactor.syntax.layout import Layout
from odefactor.syntax.reading import Equation
from odefactor.tasks.analysis import MOST_SPLITS, Analysis
from odefactor.tasks.crediting import class_match

_MOST_LINES = 80
_MOST_ATTEMPTS = 4
_VARIABLES = {
    "exp": "one exponential",
    "circle": "the sine and cosine of one angle",
    "power": "one power of x",
    "log": "one logarithm",
    "conic": "x and its roots",
}
_TRUTHS = {True: "true", False: "false", None: "unknown"}
_COMPARISONS = ("==", "!=", "<", "<=", ">", ">=")


def explain(rules: RuleSet, rule: Rule, equation: Equation, layout: Layout) -> tuple[bool, list[Block]]:
    """Whether the rule matches, and the account of it."""
    page: list[Block] = [
        Entry("Read as", equation.operator),
        Entry("Rule", f"{rule.title}     [{rule.id}]"),
        Entry("Form", rule.form),
    ]
    operator = commensurate(equation.operator)
    attempt = _try_in_natural_variable if rules.forms[rule].natural else _try_directly
    matches = attempt(rules, rule, Subject(operator), page)
    if not matches:
        matches = [m for m in finding.disguised(rules, operator, (rule.conclusion,)) if m.rule is rule]
    if not matches:
        is_unknown = any(isinstance(block, Entry) and block.label == "unknown" for block in page)
        hint = "; an unknown condition never fires, see `odefactor conditions`" if is_unknown else ""
        return False, [*page, Display(f"no match{hint}")]

    if matches[0].substitution:
        page.append(Display("the rule matches in disguise"))
        page += credits.entries(class_match(matches[0]), layout, equation.unknown)[2:]  # after its title and source
    else:
        page.append(Display("the rule matches"))
    if not rule.factors:
        return True, page
    for match in matches:
        if chain := Analysis(operator, rules).add_match(match):
            return True, [*page, Entry("Factors", product_phrase(chain.factors, layout))]
    return False, [
        *page,
        Entry("But", "its factors have no value or do not multiply back; run `odefactor rules check`"),
    ]


def _try_directly(rules: RuleSet, rule: Rule, subject: Subject, page: list[Block]) -> list[Match]:
    """The matches in the operator's own variable. The account of each attempt is added to the page."""
    form = rules.forms[rule]
    assignments = rules.crowd.assignments(form, subject)
    attempts: list[dict[str, Any]] = []
    for assignment in assignments:
        if not (rule.family and None in assignment):  # a member of a family has all its singular points
            attempts += form.bind(subject, assignment, equations_of(rule, subject))
    if not attempts:
        no_values = "no values of the wildcards give these coefficients"
        page += [None, Entry("false", no_values if assignments else _wrong_shape(form.shape, subject))]
    return [match for values in attempts for match in _try_values(rules, rule, subject, values, page)]


def _try_in_natural_variable(rules: RuleSet, rule: Rule, subject: Subject, page: list[Block]) -> list[Match]:
    """The same for a form that is not rational. The first few attempts are told, and the one that succeeds."""
    accounts: list[list[Block]] = []

    def fire(attempt: Attempt) -> Iterator[Match]:
        account: list[Block] = []
        matches = _try_values(rules, rule, Subject(attempt.passage.source), attempt.values, account)
        if attempt.passage.substitution and not matches:  # that of a match is told at the end
            account.insert(1, Entry("In", ["the variable ", attempt.passage.substitution.inner]))
        if matches or len(accounts) < _MOST_ATTEMPTS:
            accounts.append(account)
        return iter(matches)

    matches = [match for _, match in rules.natural.matches(subject, lambda other: other is rule, fire)]
    page += [block for account in accounts for block in account]
    if not accounts:
        page += [None, Entry("false", _wrong_variable(rules.natural.forms[rules.forms[rule]], subject))]
    return matches


def _wrong_variable(form: NaturalForm, subject: Subject) -> str:
    order = subject.operator.order
    if form.operator.order != order:
        return f"the form has order {form.operator.order}, and this operator order {order}"
    kind = form.charts[0].kind
    if all(chart.kind != kind for chart in charts_of(subject.operator)):
        return f"the form varies with {_VARIABLES[kind]} alone, and this operator does not"
    return "no values of the wildcards give these coefficients, with any scale or shift of the variable"


def _try_values(rules: RuleSet, rule: Rule, subject: Subject, values: dict[str, Any], page: list[Block]) -> list[Match]:
    lines: list[Entry] = []

    def observe(step: Step, scope: Scope, outcome: Any) -> None:
        if len(lines) < _MOST_LINES:
            lines.append(_line(step, scope, outcome))

    matches = list(Firing(rule, subject, rules.matcher, MOST_SPLITS, observer=observe).matches(values))
    page.append(None)
    if shown := [equality(name, value) for name, value in values.items() if name != SUBJECT]:
        page.append(Entry("With", joined(shown)))
    page += lines
    if rule.find and not matches and all(line.label in ("true", "let") for line in lines):
        page.append(Entry("false", "what `find` gives is not of the form, or not of the stated kinds"))
    return matches


def _line(step: Step, scope: Scope, outcome: Any) -> Entry:
    """One definition with its values, or one condition with its truth."""
    place: Phrase = ["at ", equality(POLE, scope.values[POLE]), ": "] if POLE in scope.values else ""
    if isinstance(outcome, Undefined):
        return Entry("no value", [place, equality(step.name, step.tree) if step.name else step.tree, f": {outcome}"])
    if step.kind == "let":
        values = equality(step.name, joined(outcome, " or ")) if outcome else [step.tree, " has no root"]
        return Entry("let", [place, values])
    words: list[Phrase] = [place, step.tree]
    if not outcome and step.tree.head in _COMPARISONS:
        sides = (scope.value(side) for side in step.tree.arguments)
        words += ["; the sides are ", joined(("−∞" if side == MINUS_INFINITY else side for side in sides), " and ")]
    return Entry(_TRUTHS[outcome], words)


def _wrong_shape(shape: Shape, subject: Subject) -> Phrase:
    order = subject.operator.order
    if shape.order not in (None, order):
        return f"the form has order {shape.order}, and this operator order {order}"
    if subject.degrees is None:
        return "the form needs rational coefficients"
    for k, (degree, bound) in enumerate(zip(subject.degrees, shape.degrees or (), strict=False)):
        if degree > bound:
            allowed = "none" if bound == MINUS_INFINITY else f"degree {bound} at most"
            return f"the coefficient of D^{k} has degree {degree} at infinity, once monic; the form allows {allowed}"
    own = joined([pole.root, " ", _orders(pole.orders)] for pole in subject.poles) or "none"
    wanted = ", ".join(map(_role, shape.roles)) or "none"
    opening = "the poles do not fit. With their orders from the highest coefficient down, the operator has "
    return [opening, own, f"; the form has {wanted}"]


def _orders(orders: tuple[int, ...]) -> str:
    return "(" + ", ".join("any" if order == UNBOUNDED else str(order) for order in reversed(orders)) + ")"


def _role(role: Role) -> str:
    return f"{'anywhere' if role.position is None else role.position} {_orders(role.orders)}"
