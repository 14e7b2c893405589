"""What one equation loads only if it needs it, a batch loads before its first line, and once for all its workers."""

# ruff: noqa: F401

from __future__ import annotations

from odefactor.matching.ruleset import RuleSet
from odefactor.syntax import patterns


def preload(command: str, rules: RuleSet) -> None:
    """The modules that many lines of this command will ask for, the regular expressions, and the families."""
    from odefactor.algebra import residuals
    from odefactor.report import factoring
    from odefactor.search import local_method
    from odefactor.solving import carrying
    from odefactor.substitution import binomials, pullbacks
    from odefactor.syntax import respelling
    from odefactor.tasks import algebraic, naming

    if command == "classify":
        from odefactor.report import classification
    if command == "solve":
        from odefactor.algebra import special_values
        from odefactor.report import solution
        from odefactor.syntax import code_reading
        from odefactor.tasks import special
    if command != "factor":
        naming.compile_families(rules)
    patterns.compile_all()
