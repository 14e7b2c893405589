"""Rules as a script would write them: hundreds of variations of the statements in variations.yaml."""

import json
import re
from pathlib import Path
from typing import NamedTuple

import yaml

KINDS = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"))
KINDS["mixture"] = [statement for statements in KINDS.values() for statement in statements]


class Variation(NamedTuple):
    keys: dict  # of the rule
    member: str  # an equation to which it applies


def variation(statement, k, m):
    numbers = {"K": k, "M": m, "S": k * k}

    def written(letter):
        number = str(numbers[letter[0]])
        return number if number.isdigit() else f"({number})"

    keys = json.loads(re.sub(r"\b[KMS]\b", written, json.dumps(statement)))
    return Variation(keys, keys.pop("member"))


def variations(statements, count):
    """The statements take turns."""
    rounds = (divmod(n, len(statements)) for n in range(count))
    return [variation(statements[n], k + 2, k % 11 + 2) for k, n in rounds]


def rule_file(extra):
    """The text. Its rules are called extra-0, extra-1, and so on."""
    lines = ["format: 1", "rules:"]
    for n, each in enumerate(extra):
        lines += [f"- id: extra-{n}", "  title: Extra", "  source: {key: dlmf, locator: none}"]
        lines += [f"  {key}: {json.dumps(value)}" for key, value in each.keys.items()]
    return "\n".join(lines)
