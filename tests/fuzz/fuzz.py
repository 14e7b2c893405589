"""Fuzz the readers of text or the rule loader with atheris. Anything but an OdefactorError is a crash.

    pip install atheris
    python tests/fuzz/fuzz.py grammar|conditions|code|rules FOLDER -max_total_time=600

FOLDER keeps the corpus. Each kind of crash is written there once, as crash-*.txt, and the run goes on.
"""

import signal
import sys
import traceback
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["odefactor.syntax", "odefactor.language", "odefactor.matching"]):
    from odefactor import OdefactorError, factor
    from odefactor.authoring import drafting
    from odefactor.language import loading
    from odefactor.language.document import read_document
    from odefactor.matching.ruleset import RuleSet, built_in_rules
    from odefactor.syntax.code_reading import read_code
    from odefactor.syntax.dialect import Dialect
    from odefactor.syntax.initial_values import read_conditions
    from odefactor.syntax.reading import read

EQUATIONS = [
    "((1-x^2) y')' + 6y = sin 2x",
    r"\frac{d^2y}{dx^2} + \left(\lambda - x^{2}\right) y^{\prime} = \sqrt[3]{x}",
    "y''[x] + Sin[x] y[x] == E^x",
    "diff(y(x), x$2) + (D@@2)(y)(x) = 0.5e1*f(x)",
    "Eq(Derivative(y(t), (t, 2)) + Rational(1, 2)*y(t).diff(t), S(1)/2)",
    "'diff(y,x,2) + %i*%pi*y",
    "y″ − x²·y⁽³⁾ + (Dx + 1/x)^2 y + d/dx(x^a y) + cos^2 x y",
    "θ^3 - x (θ + 1/2)^2 + ∂_x",
    "(z^2 - 1)*Dz^2 + QQ(19/5)*z*Dz + 12345678901234567890*z^40 - 3*z^7 + 1",
    "y'' + 2y' = Heaviside(x - a) + DiracDelta'[x - 1] + Piecewise((x, 0 < x < 1), (1, True)) + abs(x)",
    "y' + y = BesselJ[0, x] + hyper([1, 2], [3], x) + Ai'(x) + piecewise(x < 1, x, 1)",
    "y'' + (l(l + 1) sech(a x)^2 - sqrt(x^2 + 1) + log(x)^2) y = 0",
    "y' = x y^2 + 1",
]
CONDITIONS = ["y(0)=1, y'(1) + 2y(1) = a; y(oo)=0", "y(0)=y(2pi)=0 and D(y)(0)=1, (D@@2)(y)(-1/2) = y'[0]"]
FORMULAS = [
    "Integral(exp(-t**2), (t, 0, x)) - hyper((1/2, a), (c,), 1.5e-3*x)",
    "not is_integer(a) or Derivative(P(x), (x, 2))/P(x) != 2**(1/3)",
]


def grammar(data):
    read(data.decode(errors="replace"))


def conditions(data):
    equation = read("y'' + k^2 y = 0")
    read_conditions(data.decode(errors="replace"), equation, Dialect.of(equation))


def code(data):
    read_code(data.decode(errors="replace"))


def rules(data):
    loaded = RuleSet(*loading.load([read_document(data, "fuzz.yaml")], built_in_rules().sources))
    for rule in loaded:
        for example in rule.examples[:1]:
            factor(example.text, rules=loaded, rules_only=len(data) % 2 == 0).text()


class Slow(BaseException):
    """The fuzzer's own limit, which is not that of a task."""


def expire(*_):
    raise Slow


def main():
    folder = Path(sys.argv[2])
    corpus = folder / "corpus"
    corpus.mkdir(parents=True, exist_ok=True)
    files = [drafting.STARTER, *(path.read_text() for path in loading.rule_files(loading.built_in_folder()))]
    targets = {
        "grammar": (grammar, EQUATIONS),
        "conditions": (conditions, CONDITIONS),
        "code": (code, FORMULAS),
        "rules": (rules, files),
    }
    target, seeds = targets[sys.argv[1]]
    for k, seed in enumerate(seeds):
        (corpus / f"seed-{k}").write_text(seed)

    def attempt(data):
        try:
            with suppress(OdefactorError, Slow):
                signal.setitimer(signal.ITIMER_VIRTUAL, 2)  # slow input within the limits is no crash
                try:
                    target(data)
                finally:
                    signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        except Exception as error:
            last = traceback.extract_tb(error.__traceback__)[-1]
            crash = folder / f"crash-{type(error).__name__}-{Path(last.filename).stem}-{last.lineno}.txt"
            if not crash.exists():
                crash.write_bytes(data + b"\n\n" + traceback.format_exc().encode(errors="replace"))

    signal.signal(signal.SIGVTALRM, expire)
    atheris.Setup([sys.argv[0], str(corpus), "-timeout=30", f"-artifact_prefix={folder}/", *sys.argv[3:]], attempt)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
