"""The figures that need no corpus: hard cases, the cold start, many rules, a long stream, large input, and
another checkout.
"""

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
from unittest import mock

import odefactor
from measuring import COMMAND
from variations import KINDS, rule_file, variations

FIRST = "y'' + (2x+1)/(x-3) y' - (8x+16)/(x-3)^2 y"  # for a cold start


def whole_job(function, equation, **options):
    """Seconds from the text to the line of JSON, and the record."""
    started = time.perf_counter()
    record = function(equation, **options).to_json()
    json.dumps(record)
    return time.perf_counter() - started, record


def equations(count, seed=0):
    """Distinct ones of order 2, of five kinds."""
    choice = random.Random(seed)
    seen = set()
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
    """Single equations that are large in one way each."""
    left, right = (" + ".join(f"{k + s}/({k + 7}(x - {k}))" for k in range(11)) for s in (1, 3))
    fuchsian = f"(D + {left})(D + {right})"
    confluent = "D^2 + (gamma/x + delta/(x - 1) + epsilon) D + (alpha x - q)/(x (x - 1))"
    heun = "D^2 + (gamma/x + delta/(x - 1) + {}/(x - a)) D + (alpha*beta*x - q)/(x (x - 1)(x - a))"
    cases = [
        ("Hermite, degree 500", odefactor.factor, "y'' - 2x y' + 1000 y"),
        ("12 regular points, reducible", odefactor.factor, fuchsian),
        ("12 regular points, irreducible", odefactor.factor, f"{fuchsian} + 1/(x (x - 1)(x - 2))"),
        ("conditions, confluent Heun", odefactor.conditions, confluent),
        ("conditions, Heun", odefactor.conditions, heun.format("(alpha + beta + 1 - gamma - delta)")),
        ("conditions, Heun with free epsilon", odefactor.conditions, heun.format("epsilon")),
    ]
    for name, function, equation in cases:
        seconds, record = whole_job(function, equation)
        outcome = record.get("verdict") or f"{len(record['branches'])} branches"
        print(f"{name:36} {seconds:6.2f} s   {outcome}")


def long_operator(degree, digits, derivative="Dx", expanded=False):
    """Of order 10, with dense random coefficients."""
    choice = random.Random(0)
    parts = []
    for k in range(11):
        terms = [f"{choice.randrange(10 ** (digits - 1), 10**digits)}*x^{j}" for j in range(degree, -1, -1)]
        parts += (
            [f"{term}*{derivative}^{k}" for term in terms] if expanded else [f"({' - '.join(terms)})*{derivative}^{k}"]
        )
    return " + ".join(parts)


def large():
    """Processor seconds to read a long operator, to write its JSON and its text, and to open that JSON again."""
    from odefactor.report import answer
    from odefactor.results.factoring import Factoring, FactorResult
    from odefactor.syntax.reading import read

    undecided = Factoring("undecided", False, None, (), (), (), ())  # no search is run
    odefactor.from_json(odefactor.factor("D^2").to_json())  # the imports and the rules
    cases = {
        "degree 300, 600 digits": (300, 600),
        "the same in theta": (300, 600, "theta"),
        "the same multiplied out": (300, 600, "Dx", True),
        "degree 9,999, 9 digits": (9999, 9),
        "degree 900, 2,000 digits": (900, 2000),
    }
    for name, shape in cases.items():
        text = long_operator(*shape)
        equation, reading = processor_time(read, text)
        result = FactorResult(equation=equation, factoring=undecided, seconds=0)
        line, writing = processor_time(lambda result: json.dumps(answer.as_json(result)), result)
        page, opening = processor_time(answer.as_text, result)[1], processor_time(odefactor.from_json, line)[1]
        times = f"read {reading:.2f} s, JSON {writing:.2f} s, text {page:.2f} s, from_json {opening:.2f} s"
        print(f"{name:26} {len(text) / 1e6:4.1f} MB   {times}")


def seconds_of(command):
    started = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - started


def start():
    """A whole command against the bare import of SymPy. They take turns, so that both meet the same load."""
    ours, theirs = [], []
    for _ in range(21):
        ours.append(seconds_of([*COMMAND, "factor", FIRST]))
        theirs.append(seconds_of([sys.executable, "-c", "import sympy"]))
    own, other = statistics.median(ours), statistics.median(theirs)
    print(f"cold factor {1000 * own:.0f} ms, import sympy {1000 * other:.0f} ms, ratio {own / other:.2f}")


def processor_seconds(command, environment):
    """Of a command and its workers. Unlike the time on the clock, they hardly depend on what else the machine does."""
    before = os.times()
    subprocess.run(command, check=True, capture_output=True, env=environment)
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system


def environment_of(checkout, cache):
    """In which Python runs that checkout, with its bytecode and its compiled rules kept."""
    if not Path(checkout, "engine", "odefactor").is_dir():
        sys.exit(f"{checkout} is no checkout of odefactor")
    kept = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    return kept | {"PYTHONPATH": str(Path(checkout, "engine").resolve()), "ODEFACTOR_CACHE": cache}


def print_ratio(name, old, new):
    print(f"{name:32} other {1000 * old:9.2f} ms   this {1000 * new:9.2f} ms   ratio {new / old:.2f}")


def against(checkout, corpus=None, flags=(), rounds=3):
    """This checkout beside another, in turns: the cold start, and `batch --json` with the best time of each line."""
    with tempfile.TemporaryDirectory() as cache:
        sides = [environment_of(folder, cache) for folder in (checkout, Path(__file__).resolve().parents[1])]
        starts = [[processor_seconds([*COMMAND, "factor", FIRST], side) for side in sides] for _ in range(12)]
        print_ratio("first factor, processor time", *starts[0])  # it fills the caches
        print_ratio("cold factor, processor time", *map(statistics.median, zip(*starts[1:], strict=True)))
        if corpus is None:
            return
        command = [*COMMAND, "batch", corpus, "--json", "--jobs", "1", *flags]
        runs = [[records_of(command, side) for side in sides] for _ in range(rounds)]
    times = [[[record.pop("seconds", 0) for record in records] for records in side] for side in zip(*runs, strict=True)]
    old, new = ([min(line) for line in zip(*side, strict=True)] for side in times)
    for name, summary in (("median", statistics.median), ("total", sum)):
        print_ratio(f"batch, {name}", summary(old), summary(new))
    differing = [str(first.get("id")) for first, second in zip(*runs[0], strict=True) if first != second]
    print(f"{len(differing)} of {len(old)} answers differ", *differing[:10])


def records_of(command, environment):
    done = subprocess.run(command, capture_output=True, env=environment)
    return [json.loads(line) for line in done.stdout.splitlines()] or sys.exit(done.stderr.decode())


def processor_time(function, *arguments, **options):
    """The result, and the seconds that it took."""
    started = time.process_time()
    return function(*arguments, **options), time.process_time() - started


def with_extra_rules(extra):
    """The set, and the seconds to load and compile it: at a first start, and at a later one."""

    def compiled(path):
        loaded = odefactor.load_rules(path)
        loaded.compile()
        return loaded

    with tempfile.TemporaryDirectory() as folder, mock.patch.dict(os.environ, ODEFACTOR_CACHE=folder):
        path = Path(folder, "extra.yaml")
        path.write_text(rule_file(extra))
        first = processor_time(compiled, path)[1]
        return *processor_time(compiled, path), first


def best_times(task, texts, sets, rounds):
    """For each set of rules, the least processor time of each whole job. The sets take turns, and warm up first."""
    times = [[[] for _ in texts] for _ in sets]
    for _ in range(rounds + 1):
        for k, text in enumerate(texts):
            for own, chosen in zip(times, sets, strict=True):
                own[k].append(processor_time(whole_job, task, text, rules=chosen)[1])
    return [[min(each[1:]) for each in own] for own in times]


def rules(task=odefactor.factor, kinds=tuple(KINDS), rounds=3, count=2000, sample=120):
    """The same equations with the built-in rules, and with 2,000 more of each kind. Every sixth is of their classes."""
    few = odefactor.load_rules()
    for kind in kinds:
        extra = variations(KINDS[kind], count)
        many, later, first = with_extra_rules(extra)
        members = [each.member for each in random.Random(0).sample(extra, sample // 6)]
        short, long = best_times(task, [*members, *equations(sample - len(members))], (few, many), rounds)
        without, with_them = 1000 * statistics.median(short), 1000 * statistics.median(long)
        print(
            f"{kind:18} median {without:.2f} ms and {with_them:.2f} ms; ratio {with_them / without:.2f},",
            f"of totals {sum(long) / sum(short):.2f},",
            f"on their members {sum(long[: len(members)]) / sum(short[: len(members)]):.2f};",
            f"loading {first:.1f} s, later {later:.1f} s",
            flush=True,
        )


def resident(pid):
    """Megabytes of a process and its children, shared pages counted in each. Linux only."""
    children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
    return pages * os.sysconf("SC_PAGE_SIZE") / 1e6 + sum(map(resident, children))


def stream_through(path, count, jobs):
    """The seconds of one batch. Its memory is read in the middle of each fifth of the answers."""
    command = [*COMMAND, "batch", path, "--json", "--jobs", str(jobs)]
    answers = 0
    sizes = []
    started = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        for _ in process.stdout:
            if answers % (count // 5) == count // 10:
                sizes.append(round(resident(process.pid)))
            answers += 1
    seconds = time.perf_counter() - started
    print(f"--jobs {jobs}: {answers} answers, status {process.returncode}, {seconds:.1f} s, MB {sizes}")
    return seconds


def stream(count=20_000):
    """A long batch, with one job and with two."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "equations.txt")
        path.write_text("\n".join(equations(count)))
        with_one = stream_through(path, count, jobs=1)
        with_two = stream_through(path, count, jobs=2)
    print(f"two jobs are {with_one / with_two:.2f} times faster")


if __name__ == "__main__":
    workloads = {function.__name__: function for function in (hard, start, rules, stream, large)}
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("workload", choices=[*workloads, "against"])
    parser.add_argument("checkout", nargs="?", help="for `against`: the top folder of the other checkout")
    parser.add_argument("corpus", nargs="?", help="for `against`: a file for `batch`")
    parser.add_argument("--task", choices=["classify", "solve"], help="for `against` and `rules`: instead of factor")
    parser.add_argument("--kind", choices=list(KINDS), action="append", help="for `rules`: only this kind")
    parser.add_argument("--rounds", type=int, default=3, help="for `against` and `rules`: runs (default 3)")
    options = parser.parse_args()
    if options.workload == "rules":
        rules(getattr(odefactor, options.task or "factor"), options.kind or tuple(KINDS), max(options.rounds, 1))
    elif options.workload != "against":
        workloads[options.workload]()
    elif options.checkout is None or options.rounds < 1:
        parser.error("`against` needs the folder of another checkout, and at least one round")
    else:
        against(options.checkout, options.corpus, [f"--{options.task}"] if options.task else [], options.rounds)
