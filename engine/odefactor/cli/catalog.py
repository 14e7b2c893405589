"""`catalog build|generate`."""

from __future__ import annotations

import sys
from argparse import Namespace
from pathlib import Path

from odefactor.catalog import building, markdown
from odefactor.catalog.generating import Shape
from odefactor.cli import interrupts, output
from odefactor.cli.documents import deliver
from odefactor.cli.output import ANSWERED, UNDECIDED
from odefactor.cli.rules import check_all
from odefactor.matching.ruleset import load_rules


def build(options: Namespace) -> int:
    outcomes = check_all(options, lambda rules: [rule for rule in rules if not rule.built_in], lambda _: None)
    if failed := [outcome for outcome in outcomes if outcome.status != ANSWERED]:
        output.complain("\n".join(["the catalog holds only rules that pass `rules check`", *(f.text for f in failed)]))
        return max(outcome.status for outcome in failed)
    catalog, folder = building.Catalog.of(load_rules(*options.rules)), Path(options.out)
    if options.format == "html":
        from odefactor.catalog import site

        files = site.pages(catalog) | catalog.data_files()
    else:
        files = markdown.pages(catalog) | catalog.data_files()
    if not options.check:
        with interrupts.held():
            building.write(files, folder)
        print(f"Wrote {len(catalog.entries)} classes; start at {folder / next(iter(files))}", file=sys.stderr)
    elif names := building.stale(files, folder):
        output.complain(f"{folder} is out of date ({', '.join(names)}); run `odefactor catalog build`")
        return UNDECIDED
    return ANSWERED


def _classes(options: Namespace) -> str:
    shape = Shape(options.poles, options.degree, load_rules(*options.rules))
    if options.as_rules:
        return shape.as_rules().removesuffix("\n")
    return output.formatted(options, shape.blocks(), shape.layout, shape.to_json)


def generate(options: Namespace) -> int:
    return deliver(_classes, options)
