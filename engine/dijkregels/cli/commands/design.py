"""`dijkregels design`."""

from __future__ import annotations

from collections import Counter
from typing import Annotated

import typer

from dijkregels.api.rule_sets import load
from dijkregels.cli import options
from dijkregels.cli.delivering import Delivery, print_messages, tally
from dijkregels.cli.text import print_table

_BY_RELIABILITY = "On a probability of failure"


def design(
    rules: options.Rules,
    solve: Annotated[str, typer.Option("--solve", metavar="NAME", help="The input to solve for.")],
    cases: options.Cases = None,
    between: Annotated[
        tuple[float, float] | None, typer.Option(metavar="LOW HIGH", help="Where to look; else its plausible range.")
    ] = None,
    target_pf: Annotated[
        str | None, typer.Option(metavar="P", help="Such as 1e-4 or 1/10000.", rich_help_panel=_BY_RELIABILITY)
    ] = None,
    limit_state: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Without a target, its own verdict counts.", rich_help_panel=_BY_RELIABILITY),
    ] = None,
    method: Annotated[str, typer.Option(help="As in reliability.", rich_help_panel=_BY_RELIABILITY)] = "auto",
    seed: Annotated[int, typer.Option(help="As in reliability.", rich_help_panel=_BY_RELIABILITY)] = 0,
    out: options.Out = None,
    record: options.Record = None,
    as_json: options.Json = False,
    dutch: options.Dutch = False,
    on: options.On = None,
    rules_dir: options.RulesDir = None,
    settings: options.Set = None,
    sheet: options.Sheet = None,
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
) -> None:
    """Find the value of one input at which each case just passes.

    Example: dijkregels design my-rules@2017 sections.xlsx --solve D
    """
    delivery = Delivery(as_json, out, record, dutch)
    result = load(rules, on=on, rules_dir=rules_dir).design(
        cases,
        solve=solve,
        between=between,
        target_pf=target_pf,
        limit_state=limit_state,
        method=method,
        seed=seed,
        progress=True,
        **options.reading(settings, sheet, decimal, encoding),
    )

    def print_cases() -> None:
        found = ["; ".join(map(result.requirement, search.boundaries)) or "-" for search in result.searches]
        rows = zip(result.ids, result.outcomes, found, result.verdicts, strict=True)
        print_table(("id", "outcome", "passes for", "verdict there"), rows)
        print_messages(result.ids, result.messages)

    delivery.deliver(result, print_cases, tally(Counter(result.outcomes)))
