"""How time and memory grow when one size grows tenfold, beside the growth of the answer.

Each measurement has a process of its own, which first warms up on a small case. Time is processor time, the least of a
few rounds. Memory is the peak of the process, or for a batch that of its largest one. Linux and macOS only.
"""

import json
import os
import random
import resource
import subprocess
import sys
import tempfile
import time
from argparse import ArgumentParser
from pathlib import Path

import odefactor
from measuring import COMMAND
from variations import KINDS, rule_file, variations
from workloads import equations, processor_time, whole_job

LIMIT = 100  # seconds for one equation


def poles(n):
    """A product with n regular singular points."""
    left, right = (" + ".join(f"{k + s}/({k + 7}(x - {k}))" for k in range(n)) for s in (1, 3))
    return f"(D + {left})(D + {right})"


def poles_irreducible(n):
    return f"{poles(n)} + 1/(x (x - 1)(x - 2))"


def poles_half_integer(n):
    """Irreducible, with the exponents 0 and 1/2 at each pole: no choice of them is ruled out by its denominators."""
    return f"D^2 + ({' + '.join(f'1/(2(x - {k}))' for k in range(n))}) D + 1/(x (x - 1))"


def poles_order_3(n):
    return f"(D + 1){poles(n)}"


def hermite(n):
    return f"y'' - 2x y' + {2 * n} y"


def laguerre(n):
    return f"x y'' + (1 - x) y' + {n} y"


def legendre(n):
    return f"(1 - x^2) y'' - 2x y' + {n * (n + 1)} y"


def bessel(n):
    """Its polynomial has complex coefficients."""
    return f"x^2 y'' + x y' + (x^2 - ({n} + 1/2)^2) y"


def _numbers(digits, count):
    choice = random.Random(digits)
    return [choice.randrange(10 ** (digits - 1), 10**digits) for _ in range(count)]


def digits(n):
    return "(D + {}/({} (x - {})) + {} x)(D + {}/({} x) + {})".format(*_numbers(n, 7))


def digits_irreducible(n):
    return "x (x - {}) y'' + ({}/{} x + {}) y' + {}/{} y".format(*_numbers(n, 6))


def digits_order_3(n):
    return "(D^2 + {} x + {})(D + {}/({} x) + {})".format(*_numbers(n, 5))


def repeated(job):
    """The least seconds of one call, and what it gives."""
    runs = [processor_time(job)]
    while len(runs) < 5 and sum(seconds for _, seconds in runs) < 2:
        runs.append(processor_time(job))
    return min(seconds for _, seconds in runs), runs[0][0]


def one_equation(equation, task, **options):
    seconds, (_, record) = repeated(lambda: whole_job(task, equation, timeout=LIMIT, **options))
    return seconds, len(json.dumps(record)), record.get("verdict", "")


def lines(n, task):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "equations.txt")
        path.write_text("\n".join(equations(n)))
        flags = [] if task is odefactor.factor else [f"--{task.__name__}"]
        with subprocess.Popen(
            [*COMMAND, "batch", path, "--json", "--jobs", "1", *flags], stdout=subprocess.PIPE
        ) as run:
            size = sum(map(len, run.stdout))
    times = os.times()
    return times.children_user + times.children_system, size, f"status {run.returncode}"


def _loaded(n):
    """The rules, the seconds to load them with no cache, and the size of their file."""
    os.environ["ODEFACTOR_CACHE"] = ""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "extra.yaml")
        size = path.write_text(rule_file(variations(KINDS["mixture"], n)))
        started = time.process_time()
        rules = odefactor.load_rules(path)
        rules.compile()
    return rules, time.process_time() - started, size


def rules_loading(n, task):
    return *_loaded(n)[1:], "the size is that of the file"


def rules_one_operator(n, task):
    return one_equation("(D + 3/(x - 4))(D + 2)", task, rules=_loaded(n)[0])


EQUATIONS = {
    poles: (4, 40),
    poles_irreducible: (4, 40),
    poles_half_integer: (4, 40),
    poles_order_3: (4, 40),
    hermite: (50, 500, 5000),
    laguerre: (50, 500),
    legendre: (50, 500),
    bessel: (50, 500),
    digits: (10, 100, 1000),
    digits_irreducible: (10, 100, 1000),
    digits_order_3: (10, 100, 1000),
}
SIZES = EQUATIONS | {lines: (2000, 20_000), rules_loading: (200, 2000), rules_one_operator: (200, 2000)}
CASES = {case.__name__: case for case in SIZES}


def measure(case, n, task):
    """In this process: seconds, megabytes, bytes of the answer, and a remark."""
    whole_job(task, case(3) if case in EQUATIONS else "D^2")
    seconds, size, remark = one_equation(case(n), task) if case in EQUATIONS else case(n, task)
    usage = resource.getrusage(resource.RUSAGE_CHILDREN if case is lines else resource.RUSAGE_SELF)
    return seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3), size, remark


def report(name, task, sizes):
    before = None
    for n in sizes or SIZES[CASES[name]]:
        command = [sys.executable, __file__, name, "--task", task, "--sizes", str(n), "--here"]
        *figures, remark = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)
        seconds, megabytes, size = figures
        line = f"{name:20} {n:6} {1000 * seconds:10.1f} ms {megabytes:6.0f} MB {size:11,} bytes"
        if before:
            line += "   time x{:.1f}, memory x{:.1f}, answer x{:.1f}".format(
                *map(float.__truediv__, map(float, figures), before)
            )
        print(f"{line}   {remark}", flush=True)
        before = figures


if __name__ == "__main__":
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"of {', '.join(CASES)} (default: all)")
    parser.add_argument("--task", choices=["factor", "classify", "solve"], default="factor")
    parser.add_argument("--sizes", type=int, nargs="+", help="instead of each case's own")
    parser.add_argument("--here", action="store_true", help="measure the first case and size in this process")
    options = parser.parse_args()
    if unknown := set(options.cases) - CASES.keys():
        parser.error(f"there is no case {min(unknown)}")
    for chosen in options.cases or CASES:
        if options.here:
            size = (options.sizes or SIZES[CASES[chosen]])[0]
            print(json.dumps(measure(CASES[chosen], size, getattr(odefactor, options.task))))
            break
        report(chosen, options.task, options.sizes)
