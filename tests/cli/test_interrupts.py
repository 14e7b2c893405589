"""Ctrl-C at chosen moments. As from a terminal, it goes to the whole process group."""

import json
import os
import signal
import subprocess
import sys

import pytest

PROGRAM = """
import atexit, os, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)

def press(*_):
    os.killpg(0, signal.SIGINT)

def on_import(name):
    sys.addaudithook(lambda event, details: event == "import" and details[0] == name and press())

class Destructor:
    __del__ = press

def after_writing(action):
    write = sys.stdout.write
    sys.stdout.write = lambda text: (write(text), action())

{}
from odefactor.cli import main
status = main()
{}
sys.exit(status)
"""


def interrupted(before="", after=""):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    command = [sys.executable, "-c", PROGRAM.format(before, after), "batch", "-", "--json", "--solve", "--jobs", "2"]
    process = subprocess.Popen(command, start_new_session=True, **pipes)
    output, errors = process.communicate(b"y'' = y\n" * 8, timeout=120)
    assert (process.returncode, errors) == (130, b"")
    with pytest.raises(ProcessLookupError):  # no worker is left
        os.killpg(process.pid, signal.SIGCONT)
    assert output.endswith(b"\n") or not output
    return [json.loads(line) for line in output.splitlines()]


@pytest.mark.parametrize("module", ["odefactor.cli.interrupts", "argparse", "flint", "odefactor.tasks.solve"])
def test_during_the_imports(module):
    assert interrupted(f"on_import({module!r})") == []


@pytest.mark.parametrize("moment", ["before", "after_in_child", "after_in_parent"])
def test_around_a_fork(moment):
    assert len(interrupted(f"os.register_at_fork({moment}=press)")) < 8


@pytest.mark.parametrize("action", ["press", "Destructor"])
def test_while_a_result_is_written(action):
    assert interrupted(f"after_writing({action})")[0]["verdict"] == "reducible"


def test_while_nobody_reads_the_results():
    assert interrupted("sys.stdout.write = lambda _: (press(), os.read(os.pipe()[0], 1))") == []


def test_during_shutdown():
    assert len(interrupted(after="atexit.register(press)")) == 8
