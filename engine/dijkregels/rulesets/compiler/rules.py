"""The nodes of parameters, rules, conditions and verdicts."""

from __future__ import annotations

from dataclasses import replace

from dijkregels.expressions.parsing import FormulaError, parse
from dijkregels.expressions.tree import Expr
from dijkregels.rulesets.compiler.assembly import origin
from dijkregels.rulesets.compiler.formulas import Formulas, broken
from dijkregels.rulesets.program import Node, Role


def parameter_node(formulas: Formulas, name: str) -> Node:
    spec, expr = formulas.item.spec, broken()
    with formulas.reporting("value"):
        tree = parse(spec.value)
        if read := next((part for part in tree.walk() if part.op in ("name", "call")), None):
            advice = "Move it to 'rules' if it is a formula; a category goes in quotes."
            raise FormulaError(
                f"a parameter is a constant, but this reads '{read.text[:60]}'. {advice}", read.at, "type"
            )
        expr = formulas.resolve(tree)
    return Node(name, "parameter", expr, origin(formulas.item), spec.unit, expr.categories)


def rule_node(formulas: Formulas, role: Role, name: str) -> Node:
    spec = formulas.item.spec
    if spec.formula is None:
        node = _cases_node(formulas, role, name)
    else:
        expr = formulas.read(spec.formula, "formula", kind="any" if role == "rule" else "number", unit=spec.unit)
        node = Node(name, role, expr, origin(formulas.item), categories=expr.categories)
    inferred = node.expr.unit if spec.check_units and node.kind == "number" else None
    return replace(node, unit=spec.unit or inferred or None, checks_units=spec.check_units)


def condition_node(formulas: Formulas, role: Role, key: str, name: str) -> Node:
    spec, about = formulas.item.spec, origin(formulas.item)
    text = getattr(spec, key)
    expr = formulas.read("true" if text is None else text, key, kind="boolean")
    about = replace(about, description=spec.message) if role == "warning" else about
    return Node(name, role, expr, about, warns_only=role == "scope" and spec.in_reliability == "warns")


def verdict_node(formulas: Formulas, name: str) -> Node:
    return _cases_node(formulas, "verdict", name)


def _cases_node(formulas: Formulas, role: Role, name: str) -> Node:
    item, about, findings = formulas.item, origin(formulas.item), formulas.namespace.assembly.findings
    cases, args, expr = item.spec.cases, [], broken()
    ids = [case.id for case in cases]
    for position, case in enumerate(cases):
        if ids.index(case.id) < position:
            findings.error("duplicate", item.place("cases", position), f"'{case.id}' is used twice. Rename one.")
        if case.when is not None:
            args.append(formulas.read(case.when, "cases", position, "when", kind="boolean"))
        elif position == len(cases) - 1:
            args.append(formulas.make("otherwise"))
        else:
            message = f"case '{case.id}' has no 'when', which only the last may lack. Give it one, or put it last."
            findings.error("schema", item.place("cases", position), message)
            args.append(broken())
        if role == "verdict" or case.then is None:
            args.append(formulas.make("category", text=case.then or case.id))
        else:
            args.append(formulas.read(case.then, "cases", position, "then", unit=item.spec.unit))
    with formulas.reporting("cases"):
        expr = formulas.finish(Expr("cases", tuple(args), labels=tuple(ids)))
    branches = tuple(origin(item.part(case, "cases", position), about) for position, case in enumerate(cases))
    return Node(name, role, expr, about, categories=expr.categories, branches=branches)
