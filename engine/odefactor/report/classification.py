"""The result of `classify`: named families, every class that matches, the singular points, and the verdict."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from odefactor.algebra.polynomials import value_at
from odefactor.algebra.quadrature import hyperexponential
from odefactor.language import schema
from odefactor.language.rule import Rule
from odefactor.matching import finding
from odefactor.matching.firing import Match
from odefactor.report import credits, points
from odefactor.report.credits import Citation
from odefactor.report.document import Block, Entry, Phrase, joined
from odefactor.report.factoring import FactorResult, match_json
from odefactor.report.points import LocalData
from odefactor.syntax.code import code
from odefactor.syntax.dialect import Dialect
from odefactor.syntax.layout import Layout
from odefactor.tasks.analysis import MOST_SPLITS, Analysis

_TRUTHS = {True: "it does", False: "it does not", None: "that depends on the parameters"}
_SHOWN = 6  # bindings of one class


def survey(analysis: Analysis, found: dict[Rule, list[Match]]) -> None:
    """Collect every rule that applies. A rule with factors counts only where they multiply back."""
    rules, conclusions = analysis.rules, schema.CONCLUSIONS
    direct = finding.direct(rules, analysis.subject, conclusions, None, MOST_SPLITS if analysis.search else None)
    for matches in (direct, finding.disguised(rules, analysis.operator, conclusions, {m.rule for m in direct})):
        for match in matches:
            if not match.rule.factors or Analysis(analysis.operator, rules).add_match(match):
                found.setdefault(match.rule, []).append(match)


@dataclass(frozen=True, eq=False)
class ClassMatch:
    """A rule that applies. `conclusion` is the key of the rule that says what follows."""

    citation: Citation
    conclusion: str
    family: str | None
    _matches: list[Match] = field(repr=False)
    _dialect: Dialect = field(repr=False)

    @property
    def bindings(self) -> dict[str, Any]:
        """The values of the rule's names, as SymPy objects; an operator is left out."""
        nodes = credits.binding_nodes(self._matches[0], self._dialect.layout)
        convert = self._dialect.sympy
        return {
            n: [*map(convert, v)] if isinstance(v, list) else convert(v)
            for n, v in nodes
            if isinstance(v, list) or not v.acts()
        }

    @property
    def substitution(self) -> tuple[Any, Any] | None:
        """(h, m) if the class is that of u in y(x) = h·u(m), and None if it is the equation's own."""
        disguise = self._matches[0].disguise
        if disguise is None:
            return None
        return self._dialect.sympy(hyperexponential(disguise.slope)), self._dialect.sympy(disguise.inner)

    def to_json(self) -> dict[str, Any]:
        layout, (first, *others) = self._dialect.layout, self._matches
        record = match_json(first, layout) | {"conclusion": self.conclusion}
        record["other_bindings"] = [credits.bindings_json(match, layout) for match in others]
        if first.rule.reducible_if is not None:
            record["reducible_if"] = [{"condition": f.text, "holds": truth} for f, truth in first.criterion()]
        return record


@dataclass(frozen=True, eq=False)
class SingularPoint:
    """`kind` is "regular", "irregular", or for infinity also "ordinary". An exponent ρ at infinity means x^(-ρ)."""

    kind: str
    indicial_degree: int
    _data: LocalData = field(repr=False)
    _dialect: Dialect = field(repr=False)

    def __repr__(self) -> str:
        return f"<{self.kind} point {self.point}, exponents {self.exponents}>"

    @property
    def point(self) -> Any:
        """One root stands for all its conjugates."""
        import sympy

        place = self._data.point.place
        return self._dialect.sympy(place.root) if place else sympy.oo

    @property
    def exponents(self) -> tuple[Any, ...]:
        return tuple(self._dialect.sympy(value) for _, value in self._data.solutions)

    @property
    def exponential_parts(self) -> tuple[Any, ...]:
        """For each exponent, q in the factor exp(q) of its solution."""
        return tuple(self._dialect.sympy(growth) for growth, _ in self._data.solutions)

    def to_json(self) -> dict[str, Any]:
        data, layout = self._data, self._dialect.layout
        place, name = data.point.place, layout.unused("rho", "sigma")
        return {
            "point": layout.code(place.root) if place else "oo",
            "polynomial": layout.code(place.polynomial) if place else None,
            "kind": self.kind,
            "indicial_polynomial": layout.code(value_at(data.indicial, data.point.field.parameter(name))),
            "indicial_variable": name,
            "indicial_degree": self.indicial_degree,
            "newton_polygon": [{"slope": str(slope), "length": length} for slope, length in data.slopes],
            "exponents": [layout.code(value) for _, value in data.solutions],
            "exponential_parts": [code(layout(growth)) for growth, _ in data.solutions],
        }


@dataclass(frozen=True, repr=False, eq=False)
class Classification(FactorResult):
    """All that `factor` gives, with the named `families`, all matching `classes`, and the `singular_points`."""

    families: tuple[ClassMatch, ...]
    classes: tuple[ClassMatch, ...]
    singular_points: tuple[SingularPoint, ...]
    _dialect: Dialect

    @staticmethod
    def _more_fields(dialect: Dialect, found: dict[Rule, list[Match]], local: list[LocalData]) -> dict[str, Any]:
        classes = [
            ClassMatch(credits.citation(m[0]), rule.conclusion, rule.family or None, m, dialect)
            for rule, m in found.items()
        ]
        families = sorted((c for c in classes if c.family), key=lambda c: bool(c._matches[0].rule.wildcards))
        points = tuple(SingularPoint(data.kind, len(data.indicial) - 1, data, dialect) for data in local)
        return {"families": tuple(families), "classes": tuple(classes), "singular_points": points, "_dialect": dialect}

    def _json(self) -> dict[str, Any]:
        record = {
            "family": self.families[0].family if self.families else None,
            "classes": [match.to_json() for match in self.classes],
            "singular_points": [point.to_json() for point in self.singular_points],
        }
        return super()._json() | record | {"algebraic": self._dialect.algebraic_json()}

    def _blocks(self, layout: Layout, steps: bool, brief: bool = True) -> list[Block]:
        blocks: list[Block] = []
        for matches in (c._matches for c in (*self.families[:1], *(c for c in self.classes if not c.family))):
            blocks += [None, *self._class_blocks(matches, layout)]
            for other in self.families[1:] if matches[0].rule.family else ():
                blocks.append(Entry("Also", self._in_brief(other, layout)))
        if not self.classes:
            blocks += [None, Entry("Class", "none of the rules matches")]
        if self.singular_points:
            blocks += [points.table([p._data for p in self.singular_points], layout.unused("rho", "sigma"))]
        verdict: list[Block] = [None, Entry("Verdict", "reducible")] if self.verdict == "reducible" else []
        return blocks + verdict + super()._blocks(layout, steps, brief)

    def _in_brief(self, family: ClassMatch, layout: Layout) -> Phrase:
        match = family._matches[0]
        words: list[Phrase] = [f"{match.rule.title} ({credits.reference(family.citation, self._analysis.rules)})"]
        if match.bindings() and not match.rule.wildcards:
            words += [" with ", credits.bindings_phrase(match, layout)]
        if match.disguise:
            words += [", after ", credits.substitution_phrase(match.disguise, layout, self._equation.unknown)]
        return words

    def _class_blocks(self, matches: list[Match], layout: Layout) -> list[Block]:
        first, rule = matches[0], matches[0].rule
        blocks = credits.entries(
            first, self._analysis.rules, layout, self._equation.unknown, "Family" if rule.family else "Class"
        )
        after = next((k + 1 for k, b in enumerate(blocks) if isinstance(b, Entry) and b.label == "With"), len(blocks))
        others = [] if rule.family else matches[1:_SHOWN]
        blocks[after:after] = [Entry("Or", credits.bindings_phrase(match, layout)) for match in others]
        if rule.family:
            blocks.insert(2, Entry("Form", rule.form))
        if rule.reducible_if:
            truths = [truth for _, truth in first.criterion()]
            outcome = _TRUTHS[True if True in truths else None if None in truths else False]
            blocks.append(
                Entry(
                    "Factors",
                    ["exactly when ", joined(map(rule.tree, rule.reducible_if), last=" or "), f"; here {outcome}"],
                )
            )
        elif rule.reducible_if is not None:
            blocks.append(Entry("Factors", "never"))
        says = conclusion_phrase(rule)
        return [*blocks, Entry("Says", says)] if says else blocks


def conclusion_phrase(rule: Rule) -> Phrase:
    """What a rule without factors or a family concludes."""
    if rule.polynomial_factors:
        opening = "any factorization (L11 D + L10)(L21 D + L20) with polynomial coefficients has "
        return [opening, joined(map(rule.tree, rule.polynomial_factors), "; or ")]
    if rule.polynomial_factors is not None:
        return "there are no factors with polynomial coefficients; rational ones may still exist"
    return rule.property or (rule.irreducible and f"irreducible: {rule.irreducible}")
