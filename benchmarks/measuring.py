"""What the benchmarks share: reading a corpus, timing our whole job, and printing a comparison."""

import json
import statistics
import subprocess
import sys
from argparse import ArgumentParser
from pathlib import Path

from odefactor.syntax.reading import read

COMMAND = [sys.executable, "-m", "odefactor"]
# Both sides see these first, so that neither is timed while it loads its code.
WARM_UP = ["x^2*D^2 + 6*x*D + 6", "x^2*D^2 + x*D + a", "D^2 - x", "D^3 + D^2/7 - x*D + x", "(x^2 + 2)*D^2 + 1"]


def corpus_options(description):
    """The parser of a benchmark that runs on a corpus."""
    parser = ArgumentParser(description=description)
    parser.add_argument("corpus", type=Path, help="JSON Lines with `id` and `equation`")
    parser.add_argument("--order", type=int, help="only equations of this order")
    parser.add_argument("--timeout", type=float, default=10, help="seconds for each equation (default 10)")
    return parser


def read_corpus(options):
    cases = [json.loads(line) for line in options.corpus.read_text(encoding="utf-8").splitlines() if line.strip()]
    if options.order is None:
        return cases
    return [case for case in cases if operator_of(case).order == options.order]


def operator_of(case):
    return read(case["equation"], case.get("variable")).operator


def batch(cases, timeout, *flags):
    """The records of `odefactor batch`. Their `seconds` cover the whole job: reading, rules, search, gate and JSON."""
    lines = [{"equation": equation} for equation in WARM_UP] + list(cases)
    command = [*COMMAND, "batch", "-", "--json", "--jobs", "1", "--timeout", str(timeout), *flags]
    done = subprocess.run(command, input="\n".join(map(json.dumps, lines)), capture_output=True, text=True)
    records = [json.loads(line) for line in done.stdout.splitlines()]
    return records[len(WARM_UP) :]


def in_turns(cases, timeout, *flags, turns=8):
    """Each case with our record of it, for the caller to give to a peer.

    The speed of a machine drifts, and our whole batch takes a moment of the peer's run. So it runs anew before each
    part of the corpus, and that part gets its times from there. Each batch meets each equation once.
    """
    size = -(-len(cases) // turns)
    for start in range(0, len(cases), size):
        yield from list(zip(cases, batch(cases, timeout, *flags), strict=True))[start : start + size]


def compare(peer, ours, theirs):
    """Print the median and the total of two lists of seconds. A ratio above 1 is in our favour."""
    for name, summary in (("median", statistics.median), ("total", sum)):
        own, other = summary(ours), summary(theirs)
        print(f"{name:7} odefactor {1000 * own:10.1f} ms   {peer} {1000 * other:10.1f} ms   ratio {other / own:7.1f}")
