"""`dijkregels design`."""

from __future__ import annotations

from collections import Counter
from typing import Annotated, Any

import typer

from dijkregels.cli import options
from dijkregels.cli.delivering import Delivery, print_messages, tally
from dijkregels.cli.options import option
from dijkregels.cli.text import print_table

_PF = "On a probability of failure"


def design(
    source: options.Source,
    solve: Annotated[str, typer.Option("--solve", metavar="NAME", help="The input to solve for.")],
    cases: options.Cases = None,
    between: Annotated[
        tuple[float, float] | None, option("--between", "LOW HIGH", None, "Where to look; else its plausible range.")
    ] = None,
    target_pf: Annotated[str | None, option("--target-pf", "P", _PF, "Such as 1e-4 or 1/10000.")] = None,
    limit_state: Annotated[
        str | None, option("--limit-state", "NAME", _PF, "Without a target, its own verdict counts.")
    ] = None,
    method: Annotated[str, option("--method", None, _PF, "As in reliability.")] = "auto",
    seed: Annotated[int, option("--seed", None, _PF, "As in reliability.")] = 0,
    *,
    delivery: Delivery,
    reading: options.Reading,
) -> None:
    """Find the value of one input at which each case just passes.

    Example: dijkregels design my-rules@2017 sections.xlsx --solve D
    """
    goal: dict[str, Any] = {"target_pf": target_pf, "limit_state": limit_state, "method": method, "seed": seed}
    result = source.load().design(cases, solve=solve, between=between, progress=True, **goal, **reading.keywords())

    def print_cases() -> None:
        found = ["; ".join(map(result.requirement, search.boundaries)) or "-" for search in result.searches]
        rows = zip(result.ids, result.outcomes, found, result.verdicts, strict=True)
        print_table(("id", "outcome", "passes for", "verdict there"), rows)
        print_messages(result.ids, result.messages)

    delivery.deliver(result, print_cases, tally(Counter(result.outcomes)))
