"""`dijkregels assess`."""

from __future__ import annotations

from dijkregels.api.rule_sets import load
from dijkregels.cli import options
from dijkregels.cli.delivering import Delivery, print_columns, print_messages, tally


def assess(
    rules: options.Rules,
    cases: options.Cases = None,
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
    """Give each case a verdict.

    Example: dijkregels assess my-rules@2017 sections.xlsx --out results.xlsx --record run.zip
    """
    delivery = Delivery(as_json, out, record, dutch)
    result = load(rules, on=on, rules_dir=rules_dir).assess(
        cases, **options.reading(settings, sheet, decimal, encoding)
    )

    def print_cases() -> None:
        print_columns(result.ids, [column for column in result.own_columns() if column.name != "messages"])
        print_messages(result.ids, result.messages)

    delivery.deliver(result, print_cases, tally(result.counts()))
