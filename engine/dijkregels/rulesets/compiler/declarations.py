"""Every item of a rule set declared under its name, with how to build it."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace
from functools import partial

from dijkregels.errors import suggestion
from dijkregels.expressions import tree
from dijkregels.expressions.parsing import KEYWORDS, NAME, FormulaError, parse
from dijkregels.expressions.tree import Facts
from dijkregels.models import registry
from dijkregels.rulesets.compiler.assembly import Assembly, Namespace, origin
from dijkregels.rulesets.compiler.formulas import Formulas, broken
from dijkregels.rulesets.compiler.inputs import declare_bound, declare_input
from dijkregels.rulesets.compiler.lookups import declare_table
from dijkregels.rulesets.compiler.model_calls import facts_of
from dijkregels.rulesets.compiler.rules import condition_node, parameter_node, rule_node, verdict_node
from dijkregels.rulesets.compiler.uncertainty import declare_uncertain
from dijkregels.rulesets.findings import Place
from dijkregels.rulesets.merging import Item, Merged
from dijkregels.rulesets.program import Node, Origin, Role

_RESERVED = KEYWORDS | {"id", "verdict", "decided_by"}
_PREFIXES = ("scope", "warnings", "properties", "segment")


def declare(assembly: Assembly, merged: Merged) -> Namespace:
    """The names of a rule set and of those that it uses."""
    namespace = Namespace(assembly, merged)
    _declare_named(namespace, None)
    for name in [name for name, item in merged.named.items() if item.section == "limit_states"]:
        _declare_results(namespace, name, merged.named[name])
    if verdict := merged.single.get("verdict"):
        namespace.declare("verdict", partial(verdict_node, Formulas(namespace, verdict)), read=False)
    if segment := merged.single.get("segment"):
        _declare_segment(namespace, segment)
    listed = merged.single["outputs"].spec if "outputs" in merged.single else []
    assembly.wanted += [namespace.names[local] for local in listed if local in namespace.names]
    for id, item in merged.listed["properties"].items():
        formulas = Formulas(namespace, item, {"verdict": "verdict"} if verdict else {})
        for key, name in (("holds", f"properties.{id}"), ("assuming", f"properties.{id}.assuming")):
            if getattr(item.spec, key) is not None:
                namespace.declare(name, partial(condition_node, formulas, "property", key), read=False)
    return namespace


def _declare_named(namespace: Namespace, user: Formulas | None) -> None:
    merged = namespace.merged
    for local, item in merged.named.items():
        if not _is_free(namespace, local, item) or item.section == "uses":
            continue
        formulas = Formulas(namespace, item)
        if item.section == "inputs":
            _declare_input(namespace, local, item, user)
        elif item.section == "tables":
            declare_table(namespace, local, item)
        elif item.section == "parameters":
            namespace.declare(local, partial(parameter_node, formulas))
        else:
            role: Role = "limit_state" if item.section == "limit_states" and not user else "rule"
            namespace.declare(local, partial(rule_node, formulas, role))
            _declare_outputs(formulas, local)
    if "year" not in namespace.names:
        _declare_year(namespace)
    for alias, used in merged.used.items():
        _declare_use(namespace, alias, used)
    conditions: tuple[tuple[str, Role, str], ...] = (("scope", "scope", "require"), ("warnings", "warning", "when"))
    for section, role, key in conditions:
        for id, item in merged.listed[section].items():
            recipe = partial(condition_node, Formulas(namespace, item), role, key)
            namespace.declare(id, recipe, f"{section}.{namespace.prefix}{id}", read=False)


def _is_free(namespace: Namespace, name: str, item: Item) -> bool:
    if not re.fullmatch(NAME, name):
        message = f"'{name[:60]}' cannot be a name. Use letters, digits and '_'; other spellings go under 'aliases'."
    elif name in _RESERVED or (name in _PREFIXES and item.section in ("uses", "limit_states")):
        message = f"'{name}' has a meaning of its own and cannot be a name. Choose another."
    else:
        return True
    namespace.assembly.findings.error("schema", item.place(), message)
    return False


def _declare_input(namespace: Namespace, local: str, item: Item, user: Formulas | None) -> None:
    name = local
    if user:
        outer = user.namespace
        if local in user.item.spec.with_ or local in outer.merged.named or local in outer.inputs:
            declare_bound(namespace, local, item, user, user.item.spec.with_.get(local, local))
            return
        # It becomes an input of the using rule set, under its own name if that is free.
        name = namespace.prefix + local if local in namespace.assembly.recipes else local
    (declare_uncertain if item.spec.distribution else declare_input)(namespace, local, item, name)


def _declare_year(namespace: Namespace) -> None:
    assembly, head = namespace.assembly, namespace.merged.document
    about = Origin(Place(head.layout.name), f"{head.content.id}@{head.content.version}", "Year of the structure's life")
    assembly.recipes.setdefault("year", lambda: Node("year", "year", tree.Number("1", facts=Facts("number")), about))
    namespace.names["year"] = "year"


def _declare_use(namespace: Namespace, alias: str, used: Merged) -> None:
    item = namespace.merged.named[alias]
    inputs = [name for name, inner in used.named.items() if inner.section == "inputs"]
    for name in (name for name in item.spec.with_ if name not in inputs and name not in used.broken):
        advice = suggestion(name, inputs) or f" Its inputs are {', '.join(inputs)}."
        message = f"{item.spec.rules} has no input '{name}'.{advice}"
        namespace.assembly.findings.error("unknown_name", item.place("with", name), message)
    inner = namespace.used[alias] = Namespace(namespace.assembly, used, f"{namespace.prefix}{alias}.")
    _declare_named(inner, Formulas(namespace, item))
    if used.broken:
        namespace.merged.broken.add(alias)
    namespace.names |= {f"{alias}.{local}": name for local, name in inner.names.items()}
    namespace.inputs |= {f"{alias}.{local}": name for local, name in inner.inputs.items()}
    namespace.lookups |= {f"{alias}.{local}": lookup for local, lookup in inner.lookups.items()}
    for local, name in inner.inputs.items():
        if name == local and local not in namespace.names:
            namespace.names[local] = namespace.inputs[local] = local
    for name in item.spec.with_ if not namespace.prefix else ():
        namespace.assembly.wanted += [inner.names[name]] if name in inner.names else []


def _declare_outputs(formulas: Formulas, local: str) -> None:
    """`rule.output` for each output of the model that a rule calls."""
    call = broken()
    with suppress(FormulaError):  # reported when the rule itself is built
        call = parse(formulas.item.spec.formula or "0")
    called = call.name if isinstance(call, tree.Call) else "given"
    # A formula that has an error of its own may have been meant as a model, so reading its outputs is no second one.
    if isinstance(call, tree.Unknown) or (called not in (*registry(), "given") and "." not in called):
        formulas.namespace.merged.broken.add(local)
    for output in registry()[called].outputs if called in registry() else ():

        def recipe(name: str, output: str = output) -> Node:
            slot, expr = registry()[called].outputs[output], broken()
            with formulas.reporting("formula"):
                whole = formulas.name(local)
                if isinstance(whole, tree.Name) and whole.facts.kind != "any":
                    expr = formulas.finish(tree.ModelOutput(whole, output, facts=facts_of(slot)))
            return Node(name, "rule", expr, replace(origin(formulas.item), label=slot.label), slot.unit)

        formulas.namespace.declare(f"{local}.{output}", recipe)


def _later(item: Item, role: Role, why: str, unit: str | None, name: str) -> Node:
    """A value that a run supplies."""
    return Node(name, role, tree.Unknown(why, facts=Facts("number")), origin(item), unit)


def _declare_results(namespace: Namespace, name: str, item: Item) -> None:
    if name not in namespace.names:
        return
    uncertain = [local.removesuffix(".cov") for local in namespace.names if local.endswith(".cov")]
    why = "it is known only after 'reliability' has found it"
    for result in ("pf", "beta", *(f"alpha.{local}" for local in uncertain)):
        full = f"{name}.{result}"
        namespace.assembly.recipes[full] = partial(_later, item, "result", why, "-", full)
        namespace.names[full] = full
    namespace.assembly.wanted += [f"{name}.pf", f"{name}.beta"]
    if item.spec.verdict:
        local = {"pf": f"{name}.pf", "beta": f"{name}.beta"}
        formulas = Formulas(namespace, item.part(item.spec.verdict, "verdict"), local)
        namespace.declare(f"{name}.verdict", partial(verdict_node, formulas), read=False)


def _declare_segment(namespace: Namespace, segment: Item) -> None:
    for name, spec in segment.spec.sums.items():
        item = segment.part(spec, "sums", name)
        if name in namespace.names:
            namespace.assembly.findings.error("duplicate", item.place(), f"'{name}' is used twice. Rename one.")
        elif _is_free(namespace, name, item):
            namespace.declare(name, partial(_later, item, "sum", "it is known only for a whole segment", spec.unit))
            namespace.declare(f"{name}.share", partial(rule_node, Formulas(namespace, item), "share"), read=False)
    if segment.spec.verdict:
        formulas = Formulas(namespace, segment.part(segment.spec.verdict, "verdict"))
        namespace.declare("segment.verdict", partial(verdict_node, formulas), read=False)
