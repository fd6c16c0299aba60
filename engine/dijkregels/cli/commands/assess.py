"""`dijkregels assess`."""

from __future__ import annotations

from dijkregels.cli import options
from dijkregels.cli.delivering import Delivery, print_columns, print_messages, tally


def assess(
    source: options.Source, cases: options.Cases = None, *, delivery: Delivery, reading: options.Reading
) -> None:
    """Give each case a verdict.

    Example: dijkregels assess my-rules@2017 sections.xlsx --out results.xlsx --record run.zip
    """
    result = source.load().assess(cases, **reading.keywords())

    def print_cases() -> None:
        print_columns(result.ids, [column for column in result.own_columns() if column.name != "messages"])
        print_messages(result.ids, result.messages)

    delivery.deliver(result, print_cases, tally(result.counts()))
