"""Each test of a limit runs in three places: with the timer signal, in another thread, and where there is no timer."""

import queue
import random
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest

import odefactor
from odefactor.deadline import OutOfTime, time_limit, within
from odefactor.errors import UndecidedError

SHORT, LONG = 0.02, 1000


@pytest.fixture(params=["main thread", "other thread", "no timer"])
def place(request, monkeypatch):
    """A function that runs its argument in that place. Afterwards no thread may be left."""
    threads = set(threading.enumerate())
    if request.param == "no timer":
        monkeypatch.delattr(signal, "setitimer", raising=False)
    if request.param == "other thread":
        with ThreadPoolExecutor(1) as pool:
            yield lambda function: pool.submit(function).result()
    else:
        yield lambda function: function()
    assert set(threading.enumerate()) <= threads


class Clock:
    """It runs only in `spin`, so that no limit passes before the first report, however busy the machine is."""

    now = 0.0

    @classmethod
    def monotonic(cls):
        return cls.now


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    monkeypatch.setattr("odefactor.deadline.time", Clock)


@pytest.fixture
def restless_threads(clock, monkeypatch):
    """Time is real, and threads take turns as often as they can, which brings races to light."""
    monkeypatch.setattr("odefactor.deadline.time", time)
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(interval)


def spin(seconds):
    start, end = Clock.now, time.monotonic() + seconds
    while (left := end - time.monotonic()) > 0:
        Clock.now = max(Clock.now, start + seconds - left)


def give_the_cause(cause):
    return cause


def endless(report):
    """It does end, so that a limit that is lost fails the test and does not hang it."""
    report(give_the_cause)
    spin(30)
    return "never stopped"


def lasting(seconds, answer=give_the_cause):
    def work(report):
        report(answer)
        spin(seconds)
        return "done"

    return work


def test_work_that_ends_in_time_gives_its_result(place):
    assert place(lambda: within(LONG, lasting(0))) == "done"


def test_the_last_report_is_the_answer(place):
    def work(report):
        report(lambda cause: "an earlier answer")
        return endless(report)

    heard = []
    assert place(lambda: within(SHORT, work, heard.append)) == "the time limit of 0.02 s was reached"
    assert [answer("cause") for answer in heard] == ["an earlier answer", "cause"]


def test_without_a_report_there_is_no_answer(place):
    with pytest.raises(OutOfTime):
        place(lambda: within(SHORT, lambda report: spin(30)))


@pytest.mark.parametrize("seconds", [None, LONG])
@pytest.mark.parametrize(("error", "cause"), [(MemoryError(), "no room"), (UndecidedError("open"), "open")])
def test_other_causes(place, seconds, error, cause):
    def fail(report):
        raise error

    def report_and_fail(report):
        report(give_the_cause)
        raise error

    assert place(lambda: within(seconds, report_and_fail, shortage="no room")) == cause
    with pytest.raises(type(error)):
        place(lambda: within(seconds, fail))


def test_the_answer_is_built_in_peace(place):
    def slow_answer(cause):
        spin(0.25)  # the alarm would ring twice more
        return cause

    assert place(lambda: within(SHORT, lasting(30, slow_answer))) == time_limit(SHORT)


def races(seed, count):
    """The outcomes of calls whose work ends just about at the limit. A stray OutOfTime is raised from here."""
    choice, outcomes = random.Random(seed), set()

    def answer(cause):
        try:
            spin(2e-4)
        except OutOfTime:
            return "disturbed"
        return "cut short"

    for _ in range(count):
        try:
            outcomes.add(within(1e-3, lasting(choice.uniform(5e-4, 1.5e-3), answer)))
        except OutOfTime:
            outcomes.add("no report yet")
        spin(2e-4)
    return outcomes


@pytest.mark.parametrize("enclosing", [None, LONG])
def test_no_exception_comes_late(place, restless_threads, enclosing):
    outcomes = place(lambda: within(enclosing, lambda report: races(0, 200)))
    assert outcomes <= {"done", "cut short", "no report yet"}


def test_no_exception_comes_late_among_many_threads(restless_threads):
    with ThreadPoolExecutor(8) as pool:
        outcomes = set().union(*pool.map(races, range(8), [60] * 8))
    assert outcomes <= {"done", "cut short", "no report yet"}


def test_an_exception_that_is_on_its_way_when_the_work_ends(monkeypatch):
    """The watchdog has decided to interrupt, and is held up until the work is over."""
    decided = queue.SimpleQueue()

    def hold_up(frame):
        decided.put(None)
        time.sleep(0.05)
        return False

    def work(report):
        report(give_the_cause)
        Clock.now += 1
        decided.get(timeout=30)
        return "done"

    def call(report):
        result = within(SHORT, work)
        spin(0.1)
        return result

    monkeypatch.setattr("odefactor.deadline._is_importing", hold_up)
    with ThreadPoolExecutor(1) as pool:
        # Under an enclosing limit the watchdog lives on, so nothing else waits for it.
        assert pool.submit(within, LONG, call).result() in ("done", time_limit(SHORT))


class SlowToDie:
    def __del__(self):
        spin(30)


def slow_to_close():
    try:
        yield
    finally:
        spin(30)


def catch_everything():
    with suppress(BaseException):
        spin(30)


@pytest.mark.parametrize("swallow", [SlowToDie, lambda: next(slow_to_close()), catch_everything])
def test_an_exception_that_is_swallowed_comes_again(place, monkeypatch, swallow):
    def work(report):
        report(give_the_cause)
        swallow()
        return endless(report)

    monkeypatch.setattr(sys, "unraisablehook", lambda _: None)
    assert place(lambda: within(SHORT, work)) == time_limit(SHORT)


def test_an_import_is_not_cut_in_half(place, tmp_path, monkeypatch):
    (tmp_path / "slow_to_import.py").write_text("import sys\nsys.spin(0.15)\nwhole = True")
    monkeypatch.setattr(sys, "spin", spin, raising=False)
    monkeypatch.syspath_prepend(tmp_path)

    def work(report):
        report(give_the_cause)
        __import__("slow_to_import")
        return endless(report)

    assert place(lambda: within(SHORT, work)) == time_limit(SHORT)
    assert sys.modules.pop("slow_to_import").whole


def test_the_limit_holds_for_a_call_from_a_module_that_is_being_imported(place, tmp_path, monkeypatch):
    source = "import odefactor.deadline, sys\nanswer = odefactor.deadline.within(0.05, sys.endless)"
    (tmp_path / "calls_at_import.py").write_text(source)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "endless", endless, raising=False)
    place(lambda: __import__("calls_at_import"))
    assert sys.modules.pop("calls_at_import").answer == time_limit(0.05)


def test_an_inner_limit_ends_only_the_inner_work(place):
    def work(report):
        inner = within(SHORT, endless)
        spin(0.15)
        return inner, "went on"

    assert place(lambda: within(LONG, work)) == (time_limit(SHORT), "went on")


@pytest.mark.parametrize("inner", [None, LONG, SHORT * 0.6])
def test_an_outer_limit_holds_through_inner_ones(place, inner):
    def work(report):
        report(give_the_cause)
        end = time.monotonic() + 30
        while time.monotonic() < end:
            assert within(inner, endless) == time_limit(inner)

    assert place(lambda: within(SHORT, work)) == time_limit(SHORT)


def test_limits_in_different_threads_are_independent():
    all_have_begun, limits = threading.Barrier(6), (0.02, 0.05, 0.1)

    def wait_for_the_others(_):
        all_have_begun.wait(30)

    def outlast(report):
        report(give_the_cause)
        while not all(future.done() for future in hasty):
            time.sleep(0.001)
        return "done"

    with ThreadPoolExecutor(5) as pool:
        hasty = [pool.submit(within, seconds, endless, wait_for_the_others) for seconds in limits]
        patient = [pool.submit(within, seconds, outlast, wait_for_the_others) for seconds in (None, LONG)]
        assert within(LONG, outlast, wait_for_the_others) == "done"
    assert [future.result() for future in hasty] == [time_limit(seconds) for seconds in limits]
    assert [future.result() for future in patient] == ["done", "done"]


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="there is no timer signal")
def test_the_main_thread_needs_no_watchdog_and_gives_the_timer_back():
    def handler(*_):
        pass

    earlier = signal.signal(signal.SIGALRM, handler)
    signal.setitimer(signal.ITIMER_REAL, LONG, 7)
    try:
        assert within(LONG, lambda report: threading.active_count()) == threading.active_count()
        assert signal.getsignal(signal.SIGALRM) is handler
        delay, interval = signal.getitimer(signal.ITIMER_REAL)
        assert 0 < delay <= LONG and interval == 7
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, earlier)


def test_a_call_without_a_limit_starts_nothing_and_imports_nothing():
    program = """
import sys, threading
from odefactor.deadline import within
def call():
    print(within(None, lambda report: threading.active_count()), {"ctypes", "queue"} & set(sys.modules))
threading.Thread(target=call).start()
"""
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "2 set()\n"


def test_the_timeout_of_a_public_function_holds_in_a_thread(monkeypatch):
    monkeypatch.setattr("odefactor.deadline.time", time)
    equation = "y'' + (x^2 + a x + b) y' + (c x + d/x + e/(x - 1) + f/x^2) y"
    odefactor.conditions("y'' + (E - x^2) y")  # so that the limit is not spent on loading
    with ThreadPoolExecutor(1) as pool:
        result = pool.submit(odefactor.conditions, equation, max_degree=200, timeout=0.5).result()
    assert time_limit(0.5) in result.text()


def test_a_kept_alarm_serves_one_limit_after_another():
    program = """
from odefactor.deadline import keep_alarm, within
def endless(report):
    report(str)
    while True:
        pass
keep_alarm()
print(within(0.01, endless), within(5, lambda report: "done"), within(0.02, endless), sep="; ")
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stdout == f"{time_limit(0.01)}; done; {time_limit(0.02)}\n"
