"""`catalog build|generate`."""

from __future__ import annotations

import sys
from argparse import Namespace
from pathlib import Path

from odefactor.catalog import building, markdown
from odefactor.catalog.generating import Shape
from odefactor.cli import interrupts, output
from odefactor.cli.checking import check_all
from odefactor.cli.documents import deliver
from odefactor.cli.output import ANSWERED, UNDECIDED
from odefactor.language.rule import Rule
from odefactor.matching.ruleset import RuleSet, load_rules


def build(options: Namespace) -> int:
    """Check the user's own rules; then write the catalog, or with --check compare it with the folder."""
    outcomes = check_all(options, _users_own, emit=lambda _: None)
    failed = [outcome for outcome in outcomes if outcome.status != ANSWERED]
    if failed:
        output.complain("\n".join(["the catalog holds only rules that pass `rules check`", *(f.text for f in failed)]))
        return max(outcome.status for outcome in failed)
    catalog = building.Catalog.of(load_rules(*options.rules))
    files = _pages(catalog, options.format) | catalog.data_files()
    folder = Path(options.out)
    if options.check:
        return _compare(files, folder)
    with interrupts.held():
        building.write(files, folder)
    front_page = folder / next(iter(files))
    print(f"Wrote {len(catalog.entries)} classes; start at {front_page}", file=sys.stderr)
    return ANSWERED


def _users_own(rules: RuleSet) -> list[Rule]:
    return [rule for rule in rules if not rule.built_in]


def _pages(catalog: building.Catalog, kind: str) -> dict[str, str]:
    if kind == "markdown":
        return markdown.pages(catalog)
    from odefactor.catalog import site  # its libraries are slow to import

    return site.pages(catalog)


def _compare(files: dict[str, str], folder: Path) -> int:
    names = building.stale(files, folder)
    if not names:
        return ANSWERED
    output.complain(f"{folder} is out of date ({', '.join(names)}); run `odefactor catalog build`")
    return UNDECIDED


def _classes(options: Namespace) -> str:
    shape = Shape(options.poles, options.degree, load_rules(*options.rules))
    if options.as_rules:
        return shape.as_rules().removesuffix("\n")
    return output.formatted(options, shape.blocks(), shape.layout, shape.to_json)


def generate(options: Namespace) -> int:
    """Write the factorizable classes with the poles and the degree that the options give."""
    return deliver(_classes, options)
