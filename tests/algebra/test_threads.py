"""Run as a program, this file does some algebra in as many threads as it is told, with all caches empty."""

import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from threading import Event

import pytest

from odefactor.algebra import QX, D, balls
from odefactor.algebra.extensions import roots, sqrt
from odefactor.algebra.functions import exp, power, sin
from odefactor.algebra.real_zeros import never_vanishes
from odefactor.deadline import within
from odefactor.local.points import singular_points

x = QX.x
SHARED = (x**3 - 2) * D**2 + x * D + 1


def slow_question(k):
    """Each k needs its own precision, and lets the other threads run before it uses it."""
    if balls.number(Fraction(1, 3)).rel_accuracy_bits() < 100 * k:
        raise balls.TooWideError
    time.sleep(0.01)
    return balls.number(Fraction(1, 3)).rel_accuracy_bits()


def work(k):
    a, b = (QX.parameter(name) for name in ("ab" if k % 2 else "ba"))  # equal values, in towers of either order
    tiny = QX.one / 10 ** (40 * (k % 8 + 1))
    return [
        (sin(a * b * x) * exp(a * b * x) * power(a + b + x, Fraction(1, 2))).derivative(),
        sqrt(QX(2)) * sqrt(a + b) * power(QX(-2), Fraction(1, 4)),
        [balls.is_real(z) for z in roots((x**3 - k % 3 - 2).coefficients())],
        balls.sign(exp(tiny) - 1 - tiny),
        balls.decide(lambda: slow_question(k), 4096),
        never_vanishes((x - 1) ** 2 + tiny * (-1) ** k),
        [point.exponents for point in singular_points(SHARED)],
    ]


def test_eight_threads_get_what_one_gets():
    one, eight = (subprocess.run([sys.executable, __file__, n], capture_output=True, check=True).stdout for n in "18")
    assert len(one.splitlines()) == 16
    assert eight == one


def test_a_time_limit_holds_while_another_thread_has_the_precision():
    entered, done = Event(), Event()

    def hold():
        entered.set()
        return done.wait(60)

    def ask(report):
        report(lambda cause: cause)
        return balls.sign(exp(QX.one))

    with ThreadPoolExecutor(2) as pool:
        holder = pool.submit(balls.decide, hold, 128)
        entered.wait()
        answer = pool.submit(within, 0.05, ask).result()
        done.set()
    assert "time limit" in answer
    assert holder.result() is True
    assert balls.sign(exp(QX.one)) == 1


def test_a_question_that_fails_leaves_the_precision_free():
    with ThreadPoolExecutor(1) as pool:
        with pytest.raises(ZeroDivisionError):
            balls.decide(lambda: 1 / 0, 128)
        assert pool.submit(within, 60, lambda _: balls.sign(exp(QX.one))).result() == 1


if __name__ == "__main__":
    sys.setswitchinterval(1e-6)
    threads = int(sys.argv[1])
    order = range(16) if threads == 1 else range(15, -1, -1)
    with ThreadPoolExecutor(threads) as pool:
        results = dict(zip(order, pool.map(work, order), strict=True))
    print(*(ascii(results[k]) for k in range(16)), sep="\n")
