"""The figures that need no corpus: hard cases, the cold start, many rules, and a long stream."""

import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from argparse import ArgumentParser
from pathlib import Path

import odefactor
from measuring import COMMAND


def whole_job(function, equation, **options):
    """Seconds from the text to the line of JSON, and the record."""
    started = time.perf_counter()
    record = function(equation, **options).to_json()
    json.dumps(record)
    return time.perf_counter() - started, record


def equations(count, seed=0):
    """Distinct ones of order 2, of five kinds."""
    choice, seen = random.Random(seed), set()
    forms = [
        "(D + {}/(x - {}) + {})(D + {}/x + {})",
        "x(1 - x) y'' + ({}/7 - {} x/2) y' - {}/{} y + {} y",
        "x y'' + ({}/3 - {} x) y' + ({} - {}/{}) y",
        "y'' + ({} x^2 + {}) y' + ({} x + {}/{}) y",
        "(x - {})^2 y'' + {} x y' + ({} a + {}/{}) y",
    ]
    while len(seen) < count:
        equation = choice.choice(forms).format(*(choice.randint(1, 19) for _ in range(5)))
        if equation not in seen:
            seen.add(equation)
            yield equation


def hard():
    poles = [" + ".join(f"{k + s}/({k + 7}(x - {k}))" for k in range(11)) for s in (1, 3)]
    heun = "D^2 + (gamma/x + delta/(x - 1) + {}/(x - a)) D + (alpha*beta*x - q)/(x (x - 1)(x - a))"
    cases = [
        ("Hermite, degree 500", odefactor.factor, "y'' - 2x y' + 1000 y"),
        ("12 regular points, reducible", odefactor.factor, f"(D + {poles[0]})(D + {poles[1]})"),
        (
            "12 regular points, irreducible",
            odefactor.factor,
            f"(D + {poles[0]})(D + {poles[1]}) + 1/(x (x - 1)(x - 2))",
        ),
        (
            "conditions, confluent Heun",
            odefactor.conditions,
            "D^2 + (gamma/x + delta/(x - 1) + epsilon) D + (alpha x - q)/(x (x - 1))",
        ),
        ("conditions, Heun", odefactor.conditions, heun.format("(alpha + beta + 1 - gamma - delta)")),
        ("conditions, Heun with free epsilon", odefactor.conditions, heun.format("epsilon")),
    ]
    for name, function, equation in cases:
        seconds, record = whole_job(function, equation)
        print(f"{name:36} {seconds:6.2f} s   {record.get('verdict') or str(len(record['branches'])) + ' branches'}")


def start():
    commands = [
        [*COMMAND, "factor", "y'' + (2x+1)/(x-3) y' - (8x+16)/(x-3)^2 y"],
        [sys.executable, "-c", "import sympy"],
    ]
    times = [[], []]
    for _ in range(21):
        for command, taken in zip(commands, times, strict=True):
            started = time.perf_counter()
            subprocess.run(command, check=True, capture_output=True)
            taken.append(time.perf_counter() - started)
    own, other = map(statistics.median, times)
    print(f"cold factor {1000 * own:.0f} ms, import sympy {1000 * other:.0f} ms, ratio {own / other:.2f}")


def rules():
    """The added rules have the shapes of the equations, so that the matcher cannot simply pass them by."""
    templates = [
        ("D^2 + ({0}/x + a)*D + b/x", "b == {0}*a", "[D + {0}/x, D + a]"),
        ("D^2 + (a*x + {0})*D + b*x + c", "b == {0}*a and c == a", "[D + {0}, D + a*x]"),
        ("D^2 + (a/(x - z) + b)*D + c/(x - z)", "a == {0}, c == a*b", "[D + a/(x - z), D + b]"),
        ("D^2 + (a/x + {0}/(x - 1))*D + b/(x*(x - 1)) - a/x^2", "b == {0}*a", "[D + {0}/(x - 1), D + a/x]"),
    ]
    lines = ["format: 1", "rules:"]
    for k in range(1000 - len(odefactor.load_rules())):
        form, where, factors = (part.format(f"({k // 4 + 1}/3)") for part in templates[k % 4])
        lines += [f"- id: extra-{k}", "  title: Extra", "  source: {key: dlmf, locator: none}"]
        lines += [f"  operator: {form}", f"  where: [{where}]", f"  factors: {factors}"]
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "extra.yaml")).write_text("\n".join(lines))
        sets = [odefactor.load_rules(), odefactor.load_rules(path)]
    for loaded in sets:
        loaded.compile()
    rows = [[whole_job(odefactor.factor, e, rules=loaded)[0] for loaded in sets] for e in equations(500)]
    for name, summary in (("median", statistics.median), ("mean", statistics.mean)):
        few, many = (1000 * summary(column) for column in zip(*rows, strict=True))
        print(f"{name:7} {len(sets[0])} rules {few:.2f} ms, {len(sets[1])} rules {many:.2f} ms, ratio {many / few:.2f}")


def resident(pid):
    """Megabytes of a process and its children, shared pages counted in each. Linux only."""
    children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 1e6 + sum(map(resident, children))


def stream(count=20_000):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "equations.txt")).write_text("\n".join(equations(count)))
        times = []
        for jobs in (1, 2):
            started, sizes = time.perf_counter(), []
            with subprocess.Popen(
                [*COMMAND, "batch", path, "--json", "--jobs", str(jobs)], stdout=subprocess.PIPE
            ) as process:
                for done, _ in enumerate(process.stdout):
                    sizes += [round(resident(process.pid))] if done % (count // 5) == count // 10 else []
            times.append(time.perf_counter() - started)
            print(f"--jobs {jobs}: {done + 1} answers, status {process.returncode}, {times[-1]:.1f} s, MB {sizes}")
    print(f"two jobs are {times[0] / times[1]:.2f} times faster")


if __name__ == "__main__":
    workloads = {function.__name__: function for function in (hard, start, rules, stream)}
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("workload", choices=workloads)
    workloads[parser.parse_args().workload]()
