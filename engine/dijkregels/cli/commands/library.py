"""`dijkregels list` and `dijkregels examples`: what is on board."""

from __future__ import annotations

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from dijkregels.api.outputs import write_examples
from dijkregels.api.rule_sets import library
from dijkregels.cli import options
from dijkregels.cli.text import print_json, print_table, say


def list_(rules_dir: options.RulesDir = None, as_json: options.Json = False) -> None:
    """List the rule sets and their versions.

    Example: dijkregels list --rules-dir my-rules
    """
    entries = library(rules_dir)
    if as_json:
        print_json({"rule_sets": [{k: v and str(v) for k, v in asdict(entry).items()} for entry in entries]})
    else:
        rows = [(e.reference, e.status, str(e.valid_from or "-"), e.corrects or "-", e.title) for e in entries]
        print_table(("rule set", "status", "valid from", "corrects", "title"), rows)


def examples(
    folder: Annotated[Path, typer.Argument(help="Where to put them.")] = Path("examples"), as_json: options.Json = False
) -> None:
    """Write out the example cases and studies.

    Example: dijkregels examples my-examples
    """
    written = write_examples(folder)
    if as_json:
        print_json({"files": [str(path) for path in written]})
    else:
        say(*written)
