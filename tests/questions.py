"""Questions that between them give every kind of answer, and a reading of all public attributes."""

import sympy

import odefactor

_t, _k = sympy.symbols("t k", positive=True)
_u = sympy.Function("u")

QUESTIONS = [
    ("factor", "x(x-1) y'' + (2x^2 + 3x/2 - 2) y' + (3x - 1/2) y = 0", {}),
    ("factor", "y'' + (E - lambda x^2) y", {}),
    ("factor", "(D + x)(x^2 D^2 + x D + x^2 - 4)", {}),
    ("factor", "D^3 + a D + b", {}),
    ("factor", "x^2 y'' = 2y", {}),
    ("factor", "4x y'' + 2y' - y", {}),
    ("factor", "y'' + y/x^4", {}),
    ("factor", "y''' + x y' + y/3", {}),
    ("factor", "y'' + f(x) y' + f'(x) y", {}),
    ("factor", "y'' + sqrt(a) sqrt(b) y' + sqrt(a b) x y", {}),
    ("classify", "u''(r) + u'(r)/r + (4 - 1/(9r^2)) u(r)", {}),
    ("classify", "(x^3 - 2) y'' + y", {}),
    ("classify", "(x^2 + 1) y'' + 4x y' + 2y", {}),
    ("solve", "y'' + y = x", {"ic": "y(0)=0, y'(0)=C1"}),
    ("solve", "D^3 - D - 1", {"ic": "y(0)=1, y'(0)=0, y''(0)=0"}),
    ("solve", "y' = exp(x^3) + 1/(x^3 + 2)", {}),
    ("solve", "x(1 - x) y'' + (2/3 - 7x/6) y' + y/48", {}),
    ("solve", "(D^2 - x)(D - 1)", {}),
    ("solve", "x^2 y'' + (a + 1) x y' + b y", {}),
    ("series", "x y'' + y' + x y", {"terms": 4}),
    ("series", "y'' + (3/x - 1/x^2) y' + y/x^2 = 0", {"terms": 4}),
    ("series", "y'' = x y", {"at": "oo", "terms": 4}),
    ("series", "y'' + y = exp(x)", {"at": 1, "terms": 3}),
    ("series", "D^2 - sqrt(x)", {}),
    ("conditions", "y'' + (E - x^2) y = 0", {"solve_for": "E"}),
    ("conditions", "y'' + (E - x^6 + 7x^2) y = 0", {}),
    ("conditions", "y'' - (a x^2 + b/x^2 + c) y", {}),
]
IN_SYMPY = ("solve", sympy.Eq(_u(_t).diff(_t, 2), -(_k**2) * _u(_t)), {"ic": {_u(0): 1}})


def ask(question):
    command, equation, options = question
    return getattr(odefactor, command)(equation, **options)


def name(question):
    return f"{question[0]} {question[1]}"


def attributes(value):
    """Everything public that an answer holds, as nested plain data and SymPy objects."""
    if isinstance(value, (list, tuple)):
        return [attributes(item) for item in value]
    if isinstance(value, dict):
        return {key: attributes(item) for key, item in value.items()}
    if isinstance(value, odefactor.Operator):
        return [*value.coefficients, value.variable]
    if not type(value).__module__.startswith("odefactor.answers"):
        return value
    public = {key: getattr(value, key) for key in dir(value) if not key.startswith("_") and key != "seconds"}
    return {
        key: attributes(item)
        for key, item in public.items()
        if not callable(item) or hasattr(item, "is_Atom") or key == "operator"
    }
