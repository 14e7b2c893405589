"""Solve the equations of a corpus with odefactor and with Maxima (Debian: maxima, maxima-share).

Our time is the whole job, check and JSON included. Maxima gets the homogeneous equation, its answers are neither
checked nor printed, and the time in its pipes is taken off. At order 2 it tries `odelin` and then `kovacicODE`; above
that it has only the Laplace transform of `desolve`.
"""

import os
import re
import select
import signal
import statistics
import subprocess
import time

from measuring import compare, corpus_options, in_turns, read_corpus
from odefactor.syntax.dialect import Dialect
from odefactor.syntax.reading import read

PRELUDE = "display2d: false$ linel: 100000$ load(contrib_ode)$ load(odelin)$ load(kovacicODE)$ DEBUGFLAG: 0$"
SECOND_ORDER = (
    "s: errcatch(odelin(e, y, x)), if member(s, [[], [false]]) then s: errcatch(kovacicODE(e = 0, y, x)),"
    " good: not member(s, [[], [false], [[]], [nil]])"
)
HIGHER_ORDER = (
    "s: errcatch(desolve(subst(y(x), y, e), y(x))), good: s # [] and freeof(nounify(ilt), nounify(laplace), s)"
)
WARM_UP = ("y'' = x y", "x(1 - x) y'' + (1/3 - x) y' + y/5", "y'' = (x^2 + 1) y")


def in_maxima(case):
    """The statements that solve it. Parameters get a prefix, since Maxima has a meaning for many names."""
    equation = read(case["equation"], case.get("variable"))
    layout = Dialect.of(equation).layout
    known = {equation.variable: "x", "I": "%i", "pi": "%pi"}

    def spelled(coefficient):
        text = layout.code(coefficient).replace("**", "^").replace("Derivative", "'diff")
        return re.sub(r"\b[A-Za-z_]\w*\b(?!\()", lambda name: known.get(name[0], f"p_{name[0]}"), text)

    terms = (f"({spelled(c)})*'diff(y, x, {k})" for k, c in enumerate(equation.operator.coefficients))
    method = SECOND_ORDER if equation.operator.order == 2 else HIGHER_ORDER
    return f'(e: {" + ".join(terms)}, {method}, print(concat("@", if good then "yes" else "no")))$'


class Maxima:
    """One warm process. After a time-out, or a question about a sign, it is replaced."""

    def __init__(self):
        self.start()

    def start(self):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        self.process = subprocess.Popen(["maxima", "--very-quiet"], start_new_session=True, **pipes)
        self.ask(PRELUDE + "".join(in_maxima({"equation": equation}) for equation in WARM_UP), 300)
        self.delay = statistics.median(self.timed("", 10)[0] for _ in range(21))  # of the pipes and the end mark

    def stop(self):
        os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()

    def ask(self, statements, limit):
        """What it prints, or None if it does not finish."""
        self.process.stdin.write(f'{statements}\nprint(concat("@", "done"))$\n'.encode())
        self.process.stdin.flush()
        printed, end = b"", time.monotonic() + limit
        while b"@done" not in printed:
            is_ready = select.select([self.process.stdout], [], [], max(0, end - time.monotonic()))[0]
            more = os.read(self.process.stdout.fileno(), 1 << 16) if is_ready else b""
            printed += more
            if not more or re.search(rb"Is .*\?", printed):
                return None
        return printed

    def timed(self, statements, limit):
        started = time.perf_counter()
        printed = self.ask(statements, limit)
        return time.perf_counter() - started, printed

    def solve(self, case, limit):
        """The seconds, without those of an empty request, and whether it gave a solution."""
        seconds, printed = self.timed(in_maxima(case), limit)
        seconds -= self.delay
        if printed is None:
            self.stop()
            self.start()
        return seconds, b"@yes" in (printed or b"")


def main():
    options = corpus_options(__doc__).parse_args()
    cases = read_corpus(options)
    peer = Maxima()
    records, attempts = [], []
    for case, record in in_turns(cases, options.timeout, "--solve"):
        records.append(record)
        attempts.append(peer.solve(case, options.timeout))
    peer.stop()
    ours = {k for k, record in enumerate(records) if record.get("solved")}
    theirs = {k for k, (_, solved) in enumerate(attempts) if solved}

    print(f"{options.corpus.name}: {len(cases)} equations; odefactor solved {len(ours)}, Maxima {len(theirs)}")
    print("only Maxima:", ", ".join(cases[k]["id"] for k in sorted(theirs - ours)) or "none")
    if both := ours & theirs:
        print(f"on the {len(both)} that both solved:")
        compare("Maxima", [records[k]["seconds"] for k in both], [attempts[k][0] for k in both])


if __name__ == "__main__":
    main()
