"""The result of `factor`."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from odefactor.algebra import Element, LinearOperator
from odefactor.local.genericity import degeneracies, parameter_factors
from odefactor.matching.firing import Match
from odefactor.operator import Operator
from odefactor.report import credits, document
from odefactor.report.answer import Answer, equality, nonzero_json, nonzero_phrase, nonzero_sympy
from odefactor.report.credits import Citation
from odefactor.report.document import Block, Display, Entry, Phrase, joined
from odefactor.syntax import tree
from odefactor.syntax.dialect import Dialect
from odefactor.syntax.layout import Layout
from odefactor.syntax.reading import Equation
from odefactor.syntax.tree import Node
from odefactor.tasks.analysis import Analysis
from odefactor.tasks.gate import Chain, Credit, Link


@dataclass(frozen=True, eq=False, repr=False)
class Factorization:
    """`unit` times the `factors`, composed from left to right, is the operator as typed."""

    factors: tuple[Operator, ...]
    citations: tuple[Citation, ...]
    larger_field: bool
    _chain: Chain = field(repr=False)
    _dialect: Dialect = field(repr=False)
    _equation: Equation = field(repr=False)

    @property
    def unit(self) -> Any:
        return self._dialect.sympy(self._chain.unit)

    @property
    def assumptions(self) -> tuple[Any, ...]:
        """What the answer divides by, or what its class excludes, as SymPy relations."""
        return nonzero_sympy(self._nonzero, self._dialect)

    @property
    def free_constants(self) -> tuple[Any, ...]:
        """The symbols that may take any value, if this is a family of factorizations."""
        return tuple(self._dialect.sympy(tree.name(name)) for name in self._free)

    @property
    def algebraic(self) -> dict[Any, Any]:
        """Each symbol that stands for a root, with its polynomial."""
        self.to_json()
        return self._dialect.algebraic()

    @cached_property
    def _nonzero(self) -> list[Element]:
        chain = self._chain
        if not self._equation.operator.parameters():
            return []
        divisors = [c.denominator for f in chain.factors for c in f.coefficients] + [chain.unit.denominator]
        divisors += [self._equation.operator.leading]
        divisors += [a for credit in chain.credits[:1] if isinstance(credit, Match) for a in credit.scope.assumptions]
        return parameter_factors(divisors)

    @property
    def _free(self) -> list[str]:
        return [g.name for g in self._chain.free]

    def _phrase(self) -> Phrase:
        layout = self._dialect.layout
        return [_unit_phrase(self._chain, layout), credits.composition([*map(layout.operator, self._chain.factors)])]

    def __repr__(self) -> str:
        return document.sentence(self._phrase(), self._dialect.layout)

    def _repr_latex_(self) -> str:
        return f"$${document.as_latex([Display(self._phrase())], self._dialect.layout)}$$"

    def to_json(self) -> dict[str, Any]:
        chain, layout = self._chain, self._dialect.layout
        cited = credits.distinct(chain.credits)
        record: dict[str, Any] = {
            "unit": layout.code(chain.unit),
            "factors": [factor.to_json() for factor in self.factors],
            "algebraic": {},
            "assumptions": nonzero_json(self._nonzero, layout),
            "citations": [_citation_json(credit, layout) for credit in cited],
            "larger_field": self.larger_field,
            "free_constants": self._free,
            "open": [k for k, link in enumerate(chain.links) if not link.settled],
        }
        if (in_s := chain.in_s()) and in_s[0] != 1:
            record["in_s"] = {"g": layout.code(in_s[0]), "roots": [layout.code(root) for root in in_s[1]]}
        named = [(k, match) for k, link in enumerate(chain.links) for match in link.names]
        if named:
            record["named_factors"] = [{"factor": k, **match_json(match, layout)} for k, match in named]
        return record | {"algebraic": self._dialect.algebraic_json()}


def _unit_phrase(chain: Chain, layout: Layout) -> Phrase:
    if chain.unit in (1, -1):
        return "−" * (chain.unit == -1)
    unit = layout(chain.unit)
    return [Node("tuple", (unit,)) if unit.head == "+" else unit, " · "]


def _citation_json(credit: Credit, layout: Layout) -> dict[str, Any]:
    disguise = credit.disguise if isinstance(credit, Match) else None
    return credits.citation(credit).to_json() | credits.substitution_json(disguise, layout)


def match_json(match: Match, layout: Layout) -> dict[str, Any]:
    family = {"family": match.rule.family} if match.rule.family else {}
    return family | _citation_json(match, layout) | {"bindings": credits.bindings_json(match, layout)}


def _because(proof: Credit) -> Phrase:
    return proof.rule.irreducible if isinstance(proof, Match) else proof.reason()


def _reason(analysis: Analysis) -> Phrase | None:
    operator = analysis.operator
    if analysis.verdict == "irreducible":
        if operator.order == 1:
            return "an operator of order 1 has no proper factors"
        generic = operator.is_parametric()
        pointer = ". `odefactor conditions` finds the values at which it factors" * (generic and operator.order == 2)
        return ["for generic values of the parameters, " * generic, _because(analysis.proofs[0]), pointer]
    cause = analysis.interruption or (
        "no rule matches, and the search was switched off" if not analysis.search
        else "no rule matches, and the search needs rational coefficients" if not analysis.subject.rational
        else f"a factor may hold a polynomial of degree {analysis.skipped}, which no memory holds" if analysis.skipped
        else "no factor was found, but the constants may be related in ways that are not known"
    )  # fmt: skip
    if analysis.verdict == "undecided":
        return cause
    links = [link for chain in analysis.proper_chains for link in chain.links if not link.settled]
    if links:
        return ["the factor ", links[0].operator, " is open: ", cause]
    return f"{cause}, so there may be further factorizations" if analysis.interruption else None


@dataclass(frozen=True, repr=False, eq=False)
class FactorResult(Answer):
    """`verdict` is "reducible", "irreducible" or "undecided". If `complete`, each factor is proven irreducible."""

    verdict: str
    complete: bool
    reason: str | None
    factorizations: tuple[Factorization, ...]
    citations: tuple[Citation, ...]  # of the proof of irreducibility
    _analysis: Analysis

    @staticmethod
    def _fields(equation: Equation, analysis: Analysis) -> dict[str, Any]:
        def factorization(chain: Chain) -> Factorization:
            dialect = Dialect.of(equation)
            factors = tuple(Operator._of(f, dialect) for f in chain.factors)
            cited = tuple(map(credits.citation, credits.distinct(chain.credits)))
            return Factorization(
                factors, cited, analysis.subject.rational and not chain.is_rational, chain, dialect, equation
            )

        reason, layout = _reason(analysis), Dialect.of(equation).layout
        words = None if reason is None else document.sentence(reason, layout)
        words = words and words + "".join(
            f". Here {n} is a root of {document.sentence(p, layout)}" for n, p in layout.algebraic.items()
        )
        return {
            "verdict": analysis.verdict,
            "complete": analysis.complete,
            "reason": words,
            "factorizations": tuple(map(factorization, analysis.listed())),
            "citations": tuple(map(credits.citation, analysis.proofs)) if analysis.verdict == "irreducible" else (),
            "_analysis": analysis,
            "_equation": equation,
        }

    @property
    def assumptions(self) -> tuple[Any, ...]:
        """What a proof of irreducibility for generic values took to be nonzero."""
        return nonzero_sympy(self._nonzero, Dialect.of(self._equation))

    @cached_property
    def _nonzero(self) -> list[Element]:
        analysis = self._analysis
        if self.verdict != "irreducible" or not analysis.proofs or not analysis.operator.parameters():
            return []
        return parameter_factors([analysis.operator.leading, *degeneracies(analysis.points)])

    @property
    def _answered(self) -> bool:
        return self.verdict != "undecided"

    @property
    def _summary(self) -> str:
        return self.verdict

    def _json(self) -> dict[str, Any]:
        record = {
            "verdict": self.verdict,
            "complete": self.complete,
            "reason": self.reason,
            "factorizations": [f.to_json() for f in self.factorizations],
            "citations": [c.to_json() for c in self.citations],
            "assumptions": nonzero_json(self._nonzero, Dialect.of(self._equation).layout),
        }
        return (
            record | {"rejected_rules": [r.id for r in self._analysis.rejected]} if self._analysis.rejected else record
        )

    def _blocks(self, layout: Layout, steps: bool, brief: bool = False) -> list[Block]:
        analysis, unknown = self._analysis, self._equation.unknown
        blocks: list[Block] = []
        if self.verdict != "reducible":
            generic = self.verdict == "irreducible" and analysis.proofs and analysis.operator.is_parametric()
            blocks += [Display(self.verdict + " for generic values" * bool(generic))]
            blocks += [Entry("Reason", _because(analysis.proofs[0]) if generic else _reason(analysis) or "")]
            blocks += [Entry("Assuming", nonzero_phrase(self._nonzero))] if self._nonzero else []
            blocks += [
                b for proof in analysis.proofs[:1] for b in credits.entries(proof, analysis.rules, layout, unknown)
            ]
            if generic and analysis.operator.order == 2:
                blocks.append(Entry("See", "`odefactor conditions` for the values at which it factors"))
        for factorization in self.factorizations:
            blocks += self._factorization_blocks(factorization, layout, brief)
        if self.factorizations:
            blocks += [None] * (len(self.factorizations) > 1)
            blocks.append(Entry("Checked", "the factors multiply back to the operator"))
        if self.verdict == "reducible" and (reason := _reason(analysis)):
            blocks.append(Entry("Open", reason))
        blocks += [
            Entry("Warning", f"rule {r.id} matched, but its factors do not multiply back; run `odefactor rules check`")
            for r in analysis.rejected
        ]
        return blocks + self._steps(layout) if steps else blocks

    def _factorization_blocks(self, factorization: Factorization, layout: Layout, brief: bool) -> list[Block]:
        chain, rules, unknown = factorization._chain, self._analysis.rules, self._equation.unknown
        front = _unit_phrase(chain, layout)
        blocks: list[Block] = [Display([front, credits.composition([layout.operator(f) for f in chain.factors])])]
        if (in_s := chain.in_s()) and in_s[0] != 1:
            s = tree.name(layout.unused("S", "T"))
            factors = [layout.operator(LinearOperator.first_order(-root), s) for root in in_s[1]]
            derivation = LinearOperator([in_s[0].field.zero, in_s[0]])
            blocks.append(
                Entry(f"In {s.text}", [front, credits.composition(factors), ", with ", equality(s.text, derivation)])
            )
        if factorization.larger_field:
            blocks.append(Entry("Field", "larger than the rational functions, so this does not bear on the verdict"))
        if factorization._free:
            blocks.append(
                Entry("Family", ["for every value of ", joined(map(tree.name, factorization._free), last=" and ")])
            )
        if factorization._nonzero:
            blocks.append(Entry("Assuming", nonzero_phrase(factorization._nonzero)))
        if brief:
            return blocks
        lead, *others = credits.distinct(chain.credits)
        blocks += credits.entries(lead, rules, layout, unknown)
        for k, other in enumerate(map(credits.citation, others)):
            blocks.append(
                Entry("" if k else "Also", credits.reference(other, rules) + f"     [{other.rule}]" * bool(other.rule))
            )
        return blocks + [b for link in chain.links if link.operator.order > 1 for b in self._link_blocks(link, layout)]

    def _link_blocks(self, link: Link, layout: Layout) -> list[Block]:
        rules = self._analysis.rules
        status = (
            f" is irreducible ({credits.reference(credits.citation(link.proof), rules)})" if link.proof else " is open"
        )
        named = [
            b for match in link.names for b in credits.entries(match, rules, layout, self._equation.unknown, "Family")
        ]
        return [None, Entry("Factor", [link.operator, status]), *named]

    def _steps(self, layout: Layout) -> list[Block]:
        analysis, blocks = self._analysis, list[Block]()
        shown: list[Credit] = [credit for chain in analysis.listed() for credit in chain.credits] + analysis.proofs
        for credit in {id(c): c for c in [*shown, *([analysis.finding] if analysis.finding else [])]}.values():
            blocks += credits.derivation(credit, layout) if isinstance(credit, Match) else [None, *credit.steps()]
        return blocks
