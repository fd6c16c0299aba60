"""A compiled rule set as plain data, for `show`, its page and the web."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any

from dijkregels.expressions.printing import formula_text
from dijkregels.expressions.tree import Expr
from dijkregels.rulesets.columns import ColumnSpec
from dijkregels.rulesets.program import Node, Origin, Program, Table


def describe(program: Program) -> dict[str, Any]:
    def nodes(*roles: str) -> list[dict[str, Any]]:
        return [_node(program.nodes[name]) for name in program.named(*roles)]

    return {
        "rule": program.identity(),
        "title": program.title,
        "description": program.description,
        "status": program.status,
        "valid_from": program.valid_from and program.valid_from.isoformat(),
        "valid_until": program.valid_until and program.valid_until.isoformat(),
        "imports": list(dict.fromkeys(reference for _, reference in program.imports)),
        "sources": dict(program.sources),
        "outputs": list(program.outputs),
        "inputs": [_input(program, spec) for spec in program.columns if not spec.parameter_of],
        "correlations": [[pair.first, pair.second, formula_text(pair.coefficient)] for pair in program.correlations],
        "correlation_space": program.correlation_space,
        "parameters": nodes("parameter"),
        "tables": [_table(table) for table in program.tables.values()],
        "rules": [rule for rule in nodes("rule") if program.nodes[rule["name"]].expr.op != "output"],
        "limit_states": nodes("limit_state"),
        "sums": nodes("share"),
        "scope": nodes("scope"),
        "warnings": nodes("warning"),
        "verdicts": nodes("verdict"),
    }


def _origin(origin: Origin) -> dict[str, Any]:
    about = {"label": origin.label, "description": origin.description, "source": origin.source}
    return {**about, "rule_set": origin.rule_set, "file": origin.place.file, "line": origin.place.line}


def _node(node: Node) -> dict[str, Any]:
    expr = node.expr
    cases = [
        {
            "id": id,
            "when": None if when.op == "otherwise" else formula_text(when),
            "then": formula_text(then),
            **_origin(o),
        }
        for id, when, then, o in zip(expr.labels, expr.args[::2], expr.args[1::2], node.branches, strict=False)
    ]
    formula = None if cases else formula_text(expr)
    return {
        "name": node.name,
        "unit": node.unit,
        "check_units": node.checks_units,
        "formula": formula,
        "cases": cases,
    } | _origin(node.origin)


def _column(spec: ColumnSpec) -> dict[str, Any]:
    keys = (
        "name",
        "kind",
        "unit",
        "label",
        "aliases",
        "categories",
        "min",
        "max",
        "above",
        "below",
        "plausible",
        "default",
    )
    return {key: value for key, value in asdict(spec).items() if key in keys} | {
        "columns": [*map(_column, spec.columns)]
    }


def _input(program: Program, spec: ColumnSpec) -> dict[str, Any]:
    described = _column(spec) | _origin(program.nodes[spec.name].origin) | {"distribution": None}
    if uncertain := program.uncertain.get(spec.name):
        family, *keys = uncertain.law.labels
        own = [column for column in program.columns if column.parameter_of == spec.name and column.default]
        parameters: dict[str, Any] = {column.name.removeprefix(f"{spec.name}."): column.default for column in own}
        for key, value in zip(keys, uncertain.law.args, strict=True):
            if f"{spec.name}.{key}" not in program.specs:
                parameters.setdefault(key, []).append(formula_text(value))
        described["default"] = None
        described["distribution"] = {
            "name": family,
            "parameters": parameters,
            "representative": _representative(program.nodes[spec.name].expr),
            "renewed": "yearly" if uncertain.yearly else "once",
        }
    return described


def _representative(expr: Expr) -> str:
    value = expr.args[2].args[0] if expr.args[2].op == "require" else expr.args[2]
    return f"{value.text} {formula_text(value.args[-1])}" if value.op == "statistic" else formula_text(value)


def _table(table: Table) -> dict[str, Any]:
    def cell(value: str | Expr) -> str | None:
        if isinstance(value, str):
            return value
        return None if value.op == "unknown" else value.text if value.op == "category" else formula_text(value)

    columns = [name for name in table.units if name in table.cells]
    return {
        "name": table.name,
        "keys": [asdict(key) for key in table.keys],
        "columns": [{"name": name, "unit": table.units[name]} for name in columns],
        "rows": [
            [*map(cell, row.keys), *(cell(table.cells[c][i]) for c in columns)] for i, row in enumerate(table.rows)
        ],
        **_origin(table.origin),
    }
