"""What the catalog says of one rule, in phrases that each output format writes in its own way."""

from __future__ import annotations

import random
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from odefactor.algebra import LinearOperator
from odefactor.authoring import proving
from odefactor.authoring.instances import Explorer, Unprovable
from odefactor.errors import NotationError
from odefactor.language.rule import SUBJECT, Definitions, Rule
from odefactor.matching.firing import Match
from odefactor.matching.ruleset import RuleSet
from odefactor.report import credits, document, typesetting
from odefactor.report.answer import equality
from odefactor.report.classification import conclusion_phrase
from odefactor.report.document import Block, Entry, Phrase, joined
from odefactor.syntax import tree
from odefactor.syntax.layout import Layout
from odefactor.syntax.reading import read
from odefactor.tasks.analysis import Analysis
from odefactor.tasks.basis import Basis

Section = tuple[str, list[Phrase]]
_KINDS = {
    "polynomial": "a polynomial",
    "rational": "a rational function",
    "function": "any function",
    "operator": "any operator",
}
_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven")


@dataclass(frozen=True)
class CatalogEntry:
    rule: Rule
    singularities: str
    statement: list[Section]
    example: list[Section]
    layout: Layout

    def blocks(self) -> list[Block]:
        rule = self.rule
        head = [
            ("Class", [f"{rule.title}     [{rule.id}]"]),
            ("Source", [rule.reference]),
            ("File", [f"{rule.file}:{rule.line}"]),
        ]
        blocks: list[Block] = []
        for sections in (head, self.statement, self.example):
            blocks += [
                None,
                *(Entry("" if k else label, line) for label, lines in sections for k, line in enumerate(lines)),
            ]
        return blocks

    def to_json(self) -> dict[str, Any]:
        rule = self.rule

        def texts(formulas: Any) -> list[str]:
            return [" ".join(formula.text.split()) for formula in formulas]

        def definitions(named: Definitions) -> dict[str, str]:
            return dict(zip(named, texts(named.values()), strict=True))

        return {
            "id": rule.id,
            "title": rule.title,
            "source": rule.source.key,
            "locator": rule.locator,
            "singularities": self.singularities,
            "conclusion": rule.conclusion,
            "operator": texts([rule.operator])[0],
            "latex": typesetting.latex(rule.form),
            "wildcards": dict(rule.wildcards),
            "find": definitions(rule.find),
            "poles": {name: {"let": definitions(g.let), "where": texts(g.where)} for name, g in rule.poles.items()},
            "let": definitions(rule.let),
            **{
                key: texts(getattr(rule, key))
                for key in ("where", "factors", "solutions", "then", "examples", "counterexamples")
            },
            **{
                key: None if (v := getattr(rule, key)) is None else texts(v)
                for key in ("reducible_if", "polynomial_factors")
            },
            **{key: getattr(rule, key) or None for key in ("family", "irreducible", "property", "note", "erratum")},
            "worked_example": {
                label.lower(): [document.sentence(p, self.layout) for p in lines] for label, lines in self.example
            },
        }


def entry(rules: RuleSet, rule: Rule) -> CatalogEntry:
    layout = Layout("x")
    example = _worked(rules, rule, layout)
    example += [("Where", [[tree.name(n), " is any root of ", p] for n, p in layout.algebraic.items()])]
    statement, example = ([section for section in sections if section[1]] for sections in (_statement(rule), example))
    return CatalogEntry(rule, singularity_type(rules, rule), statement, example, layout)


def _statement(rule: Rule) -> list[Section]:
    def defined(named: Definitions) -> list[Phrase]:
        return [equality(name, rule.tree(formula)) for name, formula in named.items()]

    groups: list[Phrase] = [
        [
            "a pole ",
            tree.name("z"),
            f" may go {name} if ",
            joined(map(rule.tree, g.where)) or "it is a pole",
            *([", with ", joined(defined(g.let))] if g.let else []),
        ]
        for name, g in rule.poles.items()
    ]
    criterion: Phrase = joined(map(rule.tree, rule.reducible_if or ()), last=" or ")
    return [
        ("Form", [rule.form]),
        (
            "Kinds",
            [joined([tree.name(name), f" is {_KINDS[kind]}"] for name, kind in rule.wildcards.items())]
            * bool(rule.wildcards),
        ),
        ("Find", defined(rule.find)),
        ("Poles", groups),
        ("Let", defined(rule.let)),
        ("If", [*map(rule.tree, rule.where)]),
        ("Factors", [credits.composition([*map(rule.tree, rule.factors)])] if rule.factors else []),
        ("Family", [rule.family] if rule.family else []),
        ("Factors", [] if rule.reducible_if is None else [["exactly when ", criterion] if criterion else "never"]),
        ("Says", [says] if (says := conclusion_phrase(rule)) else []),
        ("Then", [*map(rule.tree, rule.then)]),
        ("Solutions", [*map(rule.tree, rule.solutions)]),
        ("Note", [rule.note] if rule.note else []),
        ("Erratum", [rule.erratum] if rule.erratum else []),
    ]


def _members(rules: RuleSet, rule: Rule) -> Iterator[tuple[LinearOperator, str]]:
    """The rule's own examples, and after them one that is drawn from the class."""
    for formula in rule.examples:
        with suppress(NotationError):
            equation = read(formula.text)
            yield equation.operator, equation.variable
    explorer = Explorer(rule, rules.forms[rule])
    with suppress(Unprovable):
        for member in proving.members(explorer, list(proving.generic_cases(explorer)), random.Random(0), halves=False):
            yield member.scope.values[SUBJECT].descend(), "x"


def _worked(rules: RuleSet, rule: Rule, layout: Layout) -> list[Section]:
    for operator, variable in _members(rules, rule):
        for match in proving.matches_of(rules, rule, operator):
            analysis = Analysis(operator, rules)
            if not rule.factors or analysis.add_match(match):
                layout.variable = variable
                layout.taken |= {variable, *(g.name for g in operator.parameters())}
                return _results(analysis, match, layout)
    return []


def _results(analysis: Analysis, match: Match, layout: Layout) -> list[Section]:
    own = list(analysis.chains)
    analysis.run()
    basis = Basis(analysis)
    basis.run()
    chain = next(iter(own or analysis.proper_chains), None)
    return [
        ("Example", [layout.operator(analysis.operator)]),
        ("With", [credits.bindings_phrase(match, layout)] if match.bindings() else []),
        ("Factors", [credits.composition([*map(layout.operator, chain.factors)])])
        if chain
        else ("Verdict", [analysis.verdict]),
        ("Solutions", [*map(layout, basis.functions)]),
    ]


def singularity_type(rules: RuleSet, rule: Rule) -> str:
    """Of a generic operator of the rule's form."""
    template = rules.forms[rule].template
    if template is None:
        return "Any order or any singular points"
    if rule.wildcards and set(rule.wildcards.values()) != {"polynomial"}:
        return "Any number of singular points"
    n, degrees = template.form.order, template.shape.degrees or ()
    regular = [all(order <= n - k for k, order in enumerate(role.orders)) for role in template.shape.roles]
    regular.append(all(degree <= k - n for k, degree in enumerate(degrees)))
    counts = [
        f"{_NUMBERS[regular.count(truth)]} {kind}"
        for truth, kind in ((True, "regular"), (False, "irregular"))
        if truth in regular
    ]
    return f"{' and '.join(counts).capitalize()} singular point{'s' * (len(regular) > 1)}"
