"""Who gets the credit for a result, as data and in words."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from odefactor.algebra import Element, LinearOperator
from odefactor.algebra.places import Place
from odefactor.algebra.quadrature import hyperexponential, primitive
from odefactor.matching.firing import Match
from odefactor.matching.ruleset import RuleSet
from odefactor.report.answer import equality
from odefactor.report.document import Block, Entry, Phrase, joined
from odefactor.substitution.disguise import Disguise
from odefactor.syntax import tree
from odefactor.syntax.code import code
from odefactor.syntax.layout import Layout
from odefactor.syntax.tree import Node
from odefactor.tasks.gate import Credit


@dataclass(frozen=True)
class Citation:
    """`rule` is the id of a rule, or None for an algorithm; `source` is a key of the bibliography."""

    rule: str | None
    source: str
    locator: str
    title: str | None = None
    erratum: str | None = None

    def to_json(self) -> dict[str, Any]:
        extra = {key: value for key, value in (("title", self.title), ("erratum", self.erratum)) if value}
        return {"rule": self.rule, "source": self.source, "locator": self.locator, **extra}


def citation(credit: Credit) -> Citation:
    if isinstance(credit, Match):
        rule = credit.rule
        return Citation(rule.id, rule.source.key, rule.locator, rule.title, rule.erratum or None)
    return Citation(None, credit.source, credit.locator)


def distinct(credits: Sequence[Credit]) -> list[Credit]:
    return list({citation(credit): credit for credit in reversed(credits)}.values())[::-1]


def reference(cited: Citation, rules: RuleSet) -> str:
    return f"{rules.sources[cited.source].label}, {cited.locator}"


def _renamed(node: Node, variable: str) -> Node:
    if node.head == "name" and node.text == "x":
        return tree.name(variable)
    return node._replace(arguments=tuple(_renamed(a, variable) for a in node.arguments))


def new_variable(layout: Layout) -> str:
    return layout.unused("t", "s", "w", "tau")


def binding_nodes(match: Match, layout: Layout) -> list[tuple[str, Node | list[Node]]]:
    """Functions are written in the new variable if the match is in disguise."""
    own = layout.variable

    def node(value: Element | LinearOperator | Place) -> Node:
        if isinstance(value, Place):
            return tree.call("roots", layout(value.polynomial))
        return layout.operator(value) if isinstance(value, LinearOperator) else layout(value)

    layout.variable = new_variable(layout) if match.disguise else own
    try:
        return [(name, [*map(node, v)] if isinstance(v, list) else node(v)) for name, v in match.bindings()]
    finally:
        layout.variable = own


def bindings_phrase(match: Match, layout: Layout) -> Phrase:
    return joined(
        equality(name, ["{", joined(value), "}"] if isinstance(value, list) else value)
        for name, value in binding_nodes(match, layout)
    )


def bindings_json(match: Match, layout: Layout) -> dict[str, str | list[str]]:
    return {
        name: [*map(code, value)] if isinstance(value, list) else code(value)
        for name, value in binding_nodes(match, layout)
    }


def substitution_phrase(disguise: Disguise, layout: Layout, unknown: str) -> Phrase:
    twist, new = layout(hyperexponential(disguise.slope)), new_variable(layout)
    applied = tree.call("v" if "u" in layout.taken else "u", tree.name(new))
    return [equality(unknown, tree.multiply([twist, applied])), " with ", equality(new, disguise.inner)]


def substitution_json(disguise: Disguise | None, layout: Layout) -> dict[str, Any]:
    if disguise is None:
        return {}
    twist, inner = layout.exponential_code(primitive(disguise.slope)), layout.code(disguise.inner)
    return {"substitution": {"variable": new_variable(layout), "equals": inner, "multiplier": twist}}


def entries(credit: Credit, rules: RuleSet, layout: Layout, unknown: str, label: str = "Class") -> list[Block]:
    """The class, its source and its bindings."""
    source = reference(citation(credit), rules)
    if not isinstance(credit, Match):
        return [Entry("Method", source)]
    rule = credit.rule
    blocks: list[Block] = [Entry(label, f"{rule.title}     [{rule.id}]"), Entry("Source", source)]
    if credit.disguise:
        blocks.append(Entry("After", substitution_phrase(credit.disguise, layout, unknown)))
    if credit.bindings():
        blocks.append(Entry("With", bindings_phrase(credit, layout)))
    return [*blocks, Entry("Erratum", rule.erratum)] if rule.erratum else blocks


def derivation(match: Match, layout: Layout) -> list[Block]:
    """The rule's form, definitions and conditions, as it fired."""
    rule, variable = match.rule, new_variable(layout) if match.disguise else layout.variable

    def shown(node: Node) -> Node:
        return _renamed(node, variable)

    blocks: list[Block] = [None, Entry("Rule", f"{rule.id}: {rule.title}"), Entry("Form", shown(rule.form))]
    blocks += [Entry("" if k else "Let", equality(n, shown(rule.tree(f)))) for k, (n, f) in enumerate(rule.let.items())]
    blocks += [Entry("With", bindings_phrase(match, layout))] if match.bindings() else []
    blocks += [Entry("" if k else "Holds", shown(rule.tree(f))) for k, f in enumerate(rule.where)]
    factors = [shown(rule.tree(f)) for f in rule.factors]
    return [*blocks, Entry("Gives", composition(factors))] if factors else blocks


def composition(factors: Sequence[Node]) -> Phrase:
    """Equal neighbours are written as a power."""
    parts: list[tuple[Node, int]] = []
    for factor in factors:
        parts[-1:] = [(factor, parts[-1][1] + 1)] if parts and parts[-1][0] == factor else [*parts[-1:], (factor, 1)]
    bare = [f.head in ("D", "name", "call") for f, _ in parts]
    return joined(
        (
            tree.raised(f, k) if k > 1 or plain else Node("tuple", (f,))
            for (f, k), plain in zip(parts, bare, strict=True)
        ),
        " ",
    )
