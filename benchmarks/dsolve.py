"""Solve the reducible equations of a corpus with odefactor and with SymPy's dsolve.

Our time is the whole job, check and JSON included. That of SymPy is its call of `dsolve` alone; a time-out counts as
the limit. A result of dsolve counts as solved if it has all its constants, is no truncated series, and its residual
vanishes at a test point. Its integrals are not evaluated for this, so any result that holds one is accepted.
"""

import multiprocessing
import statistics
import time

import sympy

from measuring import WARM_UP, batch, compare, corpus_options, read_corpus
from odefactor.syntax.dialect import Dialect
from odefactor.syntax.reading import read


def in_sympy(case):
    equation = read(case["equation"], case.get("variable"))
    dialect = Dialect.of(equation)
    y = sympy.Function("y")(x := sympy.Symbol(equation.variable))
    left = sum(dialect.sympy(c) * y.diff(x, k) for k, c in enumerate(equation.operator.coefficients))
    return left - dialect.sympy(equation.forcing), y, equation.operator.order


def is_general(solution, ode, y, order):
    if solution.lhs != y or solution.has(sympy.Order) or len(solution.rhs.free_symbols - ode.free_symbols) != order:
        return False
    if solution.has(sympy.Integral):
        return True
    residual = ode.subs(y, solution.rhs).doit()
    point = {s: sympy.Rational(37 + 11 * k, 101) for k, s in enumerate(sorted(residual.free_symbols, key=str))}
    return bool(abs(residual.subs(point).evalf(30)) < 1e-15)


def attempt(case, connection):
    ode, y, order = in_sympy(case)
    connection.send(None)
    started, solution = time.perf_counter(), None
    try:
        solution = sympy.dsolve(ode, y)
    except Exception:  # dsolve fails in many ways, and each is just "not solved"
        solution = None
    connection.send(time.perf_counter() - started)
    try:
        connection.send(solution is not None and is_general(solution, ode, y, order))
    except Exception:
        connection.send(False)


def peer(case, limit):
    """In a fork of this warm process, which can be stopped at the limit."""
    context = multiprocessing.get_context("fork")
    ours, theirs = context.Pipe()
    process = context.Process(target=attempt, args=(case, theirs))
    process.start()
    ours.recv()
    seconds = ours.recv() if ours.poll(limit) else None
    solved = seconds is not None and ours.poll(60) and ours.recv()
    process.kill()
    process.join()
    return seconds or limit, solved


def main():
    parser = corpus_options(__doc__)
    parser.set_defaults(timeout=5)
    options = parser.parse_args()
    cases = [case for case in read_corpus(options) if case.get("expect", "reducible") == "reducible"]
    for equation in (*WARM_UP[:3], "y'' + 2*y' + 5*y = x"):
        sympy.dsolve(*in_sympy({"equation": equation})[:2])
    ours = [(record["seconds"], record) for record in batch(cases, options.timeout, "--solve")]
    theirs = [peer(case, options.timeout) for case in cases]
    solved = sum(record["solved"] for _, record in ours), sum(done for _, done in theirs)
    print(f"{options.corpus.name}: {len(cases)} reducible equations; odefactor solved {solved[0]}, dsolve {solved[1]}")
    compare("dsolve", [seconds for seconds, _ in ours], [seconds for seconds, _ in theirs])
    both = [(own, other) for (own, _), (other, done) in zip(ours, theirs, strict=True) if done]
    if both:
        own, other = (1000 * statistics.median(column) for column in zip(*both, strict=True))
        print(f"median over those that dsolve solved: odefactor {own:.1f} ms, dsolve {other:.1f} ms")


if __name__ == "__main__":
    main()
