"""Factor, classify and solve linear ODEs, with a citation for every answer.

>>> import odefactor
>>> odefactor.factor("y'' - (x^2 + 1) y = 0").verdict
'reducible'
"""

# The command runs this file before it can handle Ctrl-C. So nothing is imported until it is used, not even `typing`.
TYPE_CHECKING = False

__all__ = [
    "OdefactorError",
    "Operator",
    "classify",
    "conditions",
    "factor",
    "from_json",
    "load_rules",
    "series",
    "solve",
]

if TYPE_CHECKING:
    from odefactor.api import classify, conditions, factor, from_json, series, solve
    from odefactor.errors import OdefactorError
    from odefactor.matching.ruleset import load_rules
    from odefactor.operator import Operator
else:

    def __getattr__(name: str) -> object:
        if not name.startswith("_"):
            from odefactor.api import classify, conditions, factor, from_json, series, solve
            from odefactor.errors import OdefactorError
            from odefactor.matching.ruleset import load_rules
            from odefactor.operator import Operator

            for public in (
                OdefactorError,
                Operator,
                classify,
                conditions,
                factor,
                from_json,
                load_rules,
                series,
                solve,
            ):
                globals().setdefault(public.__name__, public)
        if name not in globals():
            raise AttributeError(f"module 'odefactor' has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__} - {"TYPE_CHECKING"})
