"""A formula's call of a registered model, held to what the model declares."""

from collections.abc import Callable, Iterator, Mapping

from dijkregels.errors import suggestion
from dijkregels.expressions import tree
from dijkregels.expressions.kinds import require_kind
from dijkregels.expressions.parsing import FormulaError
from dijkregels.expressions.tree import Expr, Facts
from dijkregels.models import registry
from dijkregels.models.interface import Slot
from dijkregels.rulesets.compiler.assembly import Assembly

RequireUnit = Callable[[Expr, str | None, str], None]
Columns = Mapping[str, str | None]
"""A table's columns, each with its unit or "text"."""


def model_call(call: tree.Call, assembly: Assembly, require_unit: RequireUnit) -> Expr:
    """The `ModelCall` for a call whose arguments are resolved."""
    model = registry()[call.name]
    slots = list(model.arguments)
    if len(call.arguments) > len(slots):
        raise FormulaError(f"{model.name} takes {len(slots)} arguments: {', '.join(slots)}.", call.at)
    keywords = tuple(keyword or slots[position] for position, keyword in enumerate(call.keywords))
    for keyword, arg in zip(keywords, call.arguments, strict=True):
        if keyword not in slots:
            advice = suggestion(keyword, slots) or f" Its arguments are {', '.join(slots)}."
            raise FormulaError(f"{model.name} has no argument '{keyword}'.{advice}", arg.at, "unknown_name")
        if keywords.count(keyword) > 1:
            raise FormulaError(f"{model.name} gets '{keyword}' twice. Keep one.", arg.at)
        _check_argument(arg, model.arguments[keyword], f"{model.name}'s {keyword}", assembly, require_unit)
    required = [name for name, slot in model.arguments.items() if slot.default is None and not slot.optional]
    if missing := [name for name in required if name not in keywords]:
        raise FormulaError(f"{model.name} also needs {', '.join(missing)}. Add them as name=value.", call.at)
    facts = facts_of(next(iter(model.outputs.values())))
    return tree.ModelCall(model.name, call.arguments, keywords, at=call.at, facts=facts)


def facts_of(slot: Slot) -> Facts:
    return Facts("table" if slot.columns else "number", slot.unit, costly=True)


def _check_argument(arg: Expr, slot: Slot, what: str, assembly: Assembly, require_unit: RequireUnit) -> None:
    require_kind(arg, "table" if slot.columns else "number")
    if not slot.columns:
        require_unit(arg, slot.unit, what)
    for columns in _columns(arg, assembly, set()) if slot.columns else ():
        for name, unit in (slot.columns or {}).items():
            if name not in columns or (columns[name] == "text") != (unit == "text"):
                sort = "categories" if unit == "text" else "numbers"
                raise FormulaError(f"{what} needs a column '{name}' of {sort}. Add it to the table.", arg.at, "type")
            if unit != "text":
                column = tree.Name(name, at=arg.at, facts=Facts(unit=columns[name]))
                require_unit(column, unit, f"that column of {what}")


def _columns(expr: Expr, assembly: Assembly, seen: set[str]) -> Iterator[Columns]:
    """The columns of each table that this expression can give."""
    if isinstance(expr, tree.Name) and expr.name not in seen:
        seen.add(expr.name)
        yield from _columns(assembly.nodes[expr.name].expr, assembly, seen)
    elif isinstance(expr, tree.Choice):
        for option in tree.options(expr):
            yield from _columns(option, assembly, seen)
    elif isinstance(expr, tree.Column):
        specs = assembly.columns[expr.name].columns
        yield {spec.name: "text" if spec.kind == "category" else spec.unit for spec in specs}
    elif isinstance(expr, tree.WholeTable):
        table = assembly.tables[expr.table]
        keys = {key.name: key.unit if key.interpolate else "text" for key in table.keys}
        texts = {name for name, cells in table.cells.items() if any(cell.facts.kind == "category" for cell in cells)}
        yield keys | {name: "text" if name in texts else unit for name, unit in table.units.items()}
    elif isinstance(expr, tree.ModelCall):
        yield next(iter(registry()[expr.name].outputs.values())).columns or {}
    elif isinstance(expr, tree.ModelOutput) and isinstance(call := assembly.nodes[expr.rule.name].expr, tree.ModelCall):
        yield registry()[call.name].outputs[expr.output].columns or {}
