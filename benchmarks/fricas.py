"""Factor a corpus with odefactor and with FriCAS.

Our time is the whole job, from the text to the line of JSON. That of FriCAS is its call of `factor` alone, on its own
clock; a time-out counts as the limit.
"""

import os
import re
import signal
import subprocess
import time
from collections import Counter
from multiprocessing.connection import wait

from measuring import WARM_UP, compare, corpus_options, in_turns, operator_of, read_corpus

SETUP = [
    ")set output algebra off",
    ")set message type off",
    ")set message autoload off",
    ")set message prompt none",
    ")expose LODOF",
    ")lisp (defun |micro| () (round (* 1000000 (si::gettimeofday))))",
    ')lisp (defun |tell| (text) (format t "~%<~a>~%" text) (finish-output))',
]
# Tells the microseconds that `factor` takes on `op`, and the number of factors.
TIMED_FACTOR = (
    "(a := integer(micro()$Lisp); n := #factor(op); b := integer(micro()$Lisp); "
    'tell(concat [string(b - a), " ", string n])$Lisp)'
)


def definition(operator):
    """The lines that give the operator the name `op` in FriCAS."""
    parameters = operator.parameters()

    def name(generator):
        if generator.function == "variable":
            return "X"
        if generator in parameters:
            return f"('p{parameters.index(generator)}::K::P::F)"
        return f"(sqrt({generator.arguments[0]})::K::P::F)"

    terms = []
    for k, coefficient in enumerate(operator.coefficients):
        formula = coefficient.formula(name).replace("**", "^")
        terms.append(f"monomial(({formula})::F, {k})$L")
    constants = "EXPR INT" if parameters else "AN"
    return [
        ")clear values all",
        ")clear modes all",
        f"K := {constants}",
        "P := UP(x, K)",
        "F := FRAC P",
        "L := LODO1 F",
        "X := monomial(1, 1)$P::F",
        f"op := {' + '.join(terms)}",
    ]


class FriCAS:
    """A session that has been warmed up."""

    def __init__(self):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        self.process = subprocess.Popen(["fricas", "-nosman"], start_new_session=True, bufsize=0, **pipes)
        self.ask(SETUP, 60)
        for equation in WARM_UP:
            self.factor(operator_of({"equation": equation}), 60)

    def end(self):
        os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()

    def ask(self, lines, seconds):
        """Send the lines, and return all that FriCAS prints until it has carried them out."""
        self.process.stdin.write("\n".join([*lines, ')lisp (|tell| "ready")', ""]).encode())
        deadline = time.monotonic() + seconds
        heard = ""
        while "<ready>" not in heard:
            has_spoken = wait([self.process.stdout], deadline - time.monotonic())
            more = self.process.stdout.read(65536) if has_spoken else b""
            if not more:
                raise TimeoutError
            heard += more.decode(errors="replace")
        return heard

    def factor(self, operator, seconds):
        """The time and the number of factors; None for both if FriCAS gives an error."""
        self.ask(definition(operator), 60)
        found = re.search(r"<(\d+) (\d+)>", self.ask([TIMED_FACTOR], seconds))
        return (int(found[1]) / 1e6, int(found[2])) if found else (None, None)


def main():
    options = corpus_options(__doc__).parse_args()
    cases = read_corpus(options)
    peer = FriCAS()
    ours, theirs = [], []
    tally = Counter()
    for case, record in in_turns(cases, options.timeout):
        tally["odefactor decided"] += record["complete"]
        try:
            other, factors = peer.factor(operator_of(case), options.timeout)
        except TimeoutError:
            other, factors = options.timeout, None
            tally["FriCAS out of time"] += 1
            peer.end()
            peer = FriCAS()
        if other is None:
            tally["FriCAS gave an error (not timed)"] += 1
            continue
        tally["FriCAS left whole what odefactor factored"] += factors == 1 and record["verdict"] == "reducible"
        ours.append(record["seconds"])
        theirs.append(other)
    peer.end()
    print(f"{options.corpus.name}: {len(cases)} equations; " + "; ".join(f"{what}: {n}" for what, n in tally.items()))
    compare("FriCAS", ours, theirs)


if __name__ == "__main__":
    main()
