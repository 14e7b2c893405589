import faulthandler
import json
import os
import signal
import subprocess
import sys
import time
from argparse import ArgumentTypeError

import flint
import pytest

from odefactor.cli import memory
from odefactor.cli.serving import Outcome
from odefactor.cli.workers import Pool
from support import COMMAND, run

HUNGRY = "y'' - 2*x*y' + 6000000000*y = 0"
linux = pytest.mark.skipif(sys.platform != "linux", reason="the memory limit needs Linux")


@pytest.mark.parametrize(
    ("text", "count", "words"),
    [
        ("2GB", 2 * 10**9, "2 GB"),
        ("2g", 2 * 10**9, "2 GB"),
        ("500 MB", 5 * 10**8, "500 MB"),
        ("500M", 5 * 10**8, "500 MB"),
        ("1.5GiB", 3 * 2**29, "1.5 GiB"),
        ("2", 2 * 10**9, "2 GB"),
        ("0.5", 5 * 10**8, "0.5 GB"),
        ("500", 5 * 10**8, "500 MB"),
        ("300000000", 3 * 10**8, "300000000 B"),
    ],
)
def test_sizes(text, count, words):
    assert memory.size(text) == (count, words)


@pytest.mark.parametrize("text", ["", "0", "-1", "nan", "2 apples", "1,5GB", "5KB", "9999999TB"])
def test_what_is_no_size(text):
    with pytest.raises(ArgumentTypeError, match="expected a size"):
        memory.size(text)


@linux
def test_the_peak_stays_near_the_limit_and_the_batch_goes_on():
    watch = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:])
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * 1024)
"""
    text = "\n".join([HUNGRY, "y'' = y", "y'' + (x + a + 1)^900 (x + b)^900 y", "y'' = 4y"])
    command = [sys.executable, "-c", watch, *COMMAND, "batch", "-", "--solve", "--json", "--memory", "200M"]
    *records, peak = map(
        json.loads, subprocess.run(command, input=text.encode(), capture_output=True).stdout.splitlines()
    )
    assert [record["verdict"] for record in records] == ["undecided", "reducible"] * 2
    assert all("the memory limit of 200 MB was reached" in record["reason"] for record in records[::2])
    assert records[0]["operator"] == ["6000000000", "-2*x", "1"] and peak < 260 * 10**6


@linux
def test_the_limits_hold_for_a_rule_that_is_drafted():
    done = run("rules", "new", "--from-factors", "(D + (x + a + 1)^900)(D + (x + b)^900)", "--memory", "100M")
    assert (done.returncode, done.stdout) == (1, "") and "memory limit of 100 MB" in done.stderr


class Greedy:
    """A job that finds something, and then meets the trouble that its item names."""

    def prepare(self):
        pass

    def work(self, item, report):
        if item != "silent":
            report(lambda cause: cause)
        if item == "python":
            bytearray(10**11)
        if item == "flint":
            faulthandler.disable()  # pytest would print the abort
            flint.fmpz_poly([1, 1]).left_shift(10**10)
        if item in ("killed", "silent"):
            time.sleep(0.1)
            os.kill(os.getpid(), signal.SIGKILL)
        return "done"

    def render(self, item, result, started):
        return Outcome(0, json.dumps({"reason": result, "worker": os.getpid(), "seconds": 0}), timed=True)

    def failure(self, item, error, seconds):
        return Outcome(1, json.dumps({"reason": str(error), "seconds": seconds}))


def records(*items):
    outcomes = []
    with Pool(Greedy(), 1000, 1, outcomes.append, memory.size("4GB")) as pool:
        for item in items:
            pool.submit(item)
    return [json.loads(outcome.text) for outcome in outcomes]


@linux
@pytest.mark.parametrize("where", ["python", "flint"])
def test_a_worker_that_passes_the_limit_keeps_what_it_found_and_is_replaced(where):
    starved, following = records(where, "fine")
    assert (starved["reason"], following["reason"]) == ("the memory limit of 4 GB was reached", "done")
    assert starved["worker"] != following["worker"]


@pytest.mark.parametrize("item", ["killed", "silent"])
def test_the_seconds_of_a_killed_worker_are_measured(item):
    started = time.monotonic()
    (record,) = records(item)
    assert 0.2 <= record["seconds"] <= time.monotonic() - started  # it slept in both of its runs
