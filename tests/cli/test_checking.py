import json

import pytest

from odefactor.cli.arguments import parse
from odefactor.cli.checking import check_all
from support import rule_file

TRUE = "operator: D^2 - a^2\nfactors: [D + a, D - a]"


def verdict(folder, body, *flags):
    options = parse(["rules", "check", "--rules", str(rule_file(folder, body)), *flags])
    (outcome,) = check_all(options, lambda rules: [rules["mine"]], emit=lambda _: None)
    return outcome


@pytest.mark.parametrize(
    ("body", "status", "ending"),
    [
        (TRUE, 0, "ok    mine: proved symbolically; no examples"),
        (f"{TRUE}\nexamples: [D^2 - 1, D^2 - 4]\ncounterexamples: [D^2 - x]", 0, "; 2 examples, 1 counterexample"),
        (f"{TRUE}\nexamples: [D^2 - x]", 1, "): proved symbolically, but an example fails"),
        (TRUE.replace("D - a", "D + a"), 1, "): disproved"),
    ],
)
def test_the_headline(tmp_path, body, status, ending):
    outcome = verdict(tmp_path, body)
    assert outcome.status == status and outcome.text.splitlines()[0].endswith(ending)


def test_the_record(tmp_path):
    record = json.loads(verdict(tmp_path, f"{TRUE}\nexamples: [D^2 - x]", "--json").text)
    assert (record["id"], record["passed"], record["examples"], len(record["failures"])) == ("mine", False, 1, 1)
