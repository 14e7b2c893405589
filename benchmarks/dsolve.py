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
    """The left side of the equation, its unknown, and its order."""
    equation = read(case["equation"], case.get("variable"))
    dialect = Dialect.of(equation)
    x = sympy.Symbol(equation.variable)
    y = sympy.Function("y")(x)
    left = sum(dialect.sympy(c) * y.diff(x, k) for k, c in enumerate(equation.operator.coefficients))
    return left - dialect.sympy(equation.forcing), y, equation.operator.order


def is_general(solution, ode, y, order):
    constants = solution.rhs.free_symbols - ode.free_symbols
    if solution.lhs != y or solution.has(sympy.Order) or len(constants) != order:
        return False
    if solution.has(sympy.Integral):
        return True
    residual = ode.subs(y, solution.rhs).doit()
    point = {s: sympy.Rational(37 + 11 * k, 101) for k, s in enumerate(sorted(residual.free_symbols, key=str))}
    return bool(abs(residual.subs(point).evalf(30)) < 1e-15)


def attempt(case, connection):
    """Send three messages: that dsolve starts, the seconds that it took, and whether it solved the equation."""
    ode, y, order = in_sympy(case)
    connection.send(None)
    started = time.perf_counter()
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
    """The seconds of dsolve, and whether it solved the case. It runs in a fork, which can be stopped at the limit."""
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
    records = batch(cases, options.timeout, "--solve")
    attempts = [peer(case, options.timeout) for case in cases]
    ours = [record["seconds"] for record in records]
    theirs = [seconds for seconds, _ in attempts]
    we_solved = sum(record["solved"] for record in records)
    they_solved = [k for k, (_, solved) in enumerate(attempts) if solved]

    counts = f"odefactor solved {we_solved}, dsolve {len(they_solved)}"
    print(f"{options.corpus.name}: {len(cases)} reducible equations; {counts}")
    compare("dsolve", ours, theirs)
    if they_solved:
        own = 1000 * statistics.median(ours[k] for k in they_solved)
        other = 1000 * statistics.median(theirs[k] for k in they_solved)
        print(f"median over those that dsolve solved: odefactor {own:.1f} ms, dsolve {other:.1f} ms")


if __name__ == "__main__":
    main()
