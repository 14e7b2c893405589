import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import sympy

import odefactor
from questions import QUESTIONS, ask
from support import ROOT

# In a new process, so that the threads also race to import, to load the rules and to fill every cache.
IN_EIGHT_THREADS = """
import sys
from concurrent.futures import ThreadPoolExecutor
from questions import QUESTIONS, ask
sys.setswitchinterval(1e-4)
with ThreadPoolExecutor(8) as pool:
    print(*pool.map(lambda question: ask(question).text(steps=True), QUESTIONS * 2), sep="\\n")
"""


def test_eight_threads_give_the_answers_of_one():
    command = [sys.executable, "-X", "utf8", "-c", IN_EIGHT_THREADS]
    done = subprocess.run(command, cwd=ROOT / "tests", capture_output=True, encoding="utf-8", timeout=120)
    one_by_one = "".join(ask(question).text(steps=True) + "\n" for question in QUESTIONS)
    assert (done.stderr, done.stdout) == ("", one_by_one * 2)


def test_threads_take_turns_at_sympy(monkeypatch):
    """Two threads that evaluate one CRootOf at once can loop forever, or leave mpmath at another precision."""
    inside, most, factor = [], [], sympy.factor

    def watched(value):
        inside.append(value)
        time.sleep(0.01)
        most.append(len(inside))
        inside.pop()
        return factor(value)

    monkeypatch.setattr(sympy, "factor", watched)
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda k: odefactor.solve("y'' + y", ic=f"y(0)={k}, y'(0)=1"), range(8)))
    assert max(most) == 1


def test_the_time_limit_holds_in_a_thread_and_spares_the_others():
    endless = "y'' - 2x y' + 6000000000 y"
    with ThreadPoolExecutor(3) as pool:
        stopped = [pool.submit(odefactor.factor, endless, timeout=0.5) for _ in range(2)]
        finished = pool.submit(odefactor.factor, "y'' - (x^2 + 1) y")
    assert [future.result().reason for future in stopped] == ["the time limit of 0.5 s was reached"] * 2
    assert finished.result().complete
