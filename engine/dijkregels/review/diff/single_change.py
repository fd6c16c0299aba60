"""One version with a single change taken from the other, to see what that change does on its own."""

from collections.abc import Collection, Hashable, Iterator
from dataclasses import replace

from dijkregels.expressions import tree
from dijkregels.expressions.tree import Expr, constant
from dijkregels.review.diff.changes import Site
from dijkregels.rulesets.program import Program, Table


def with_one_change(
    base: Program, donor: Program, site: Site, changed_tables: Collection[str | None]
) -> Program | None:
    """None if the donor's part cannot stand alone, as when it reads a name that the base lacks."""
    own, theirs = dict(expressions_at(base, site)), dict(expressions_at(donor, site))
    if not own or own.keys() != theirs.keys():
        return None
    swaps = {own[name]: theirs[name] for name in own}
    for old, new in swaps.items():
        if len({old.facts.kind, new.facts.kind} - {"any"}) > 1 or not _fits(new, base, donor, changed_tables):
            return None
        if any(old in base.nodes[name].expr.walk() for name in base.upstream(new.facts.names)):
            return None  # it would read itself
    nodes = {name: replace(node, expr=_swapped(node.expr, swaps)) for name, node in base.nodes.items()}
    return replace(base, nodes=nodes, categories=tuple(dict.fromkeys([*base.categories, *donor.categories])))


def expressions_at(program: Program, site: Site) -> Iterator[tuple[str, Expr]]:
    """The expressions that are this part of the file, by the node or table that holds each."""
    if site.table is not None:
        table = program.tables.get(site.table)
        if table and site.slot in table.cells and (row := row_positions(table).get(site.row)) is not None:
            yield site.table, table.cells[site.slot][row]
        return
    for name in (name for name in site.nodes if name in program.nodes):
        expr = program.nodes[name].expr
        if site.slot == "whole":
            yield name, expr
        elif site.slot and isinstance(expr, tree.Cases):
            branches = zip(expr.ids, expr.thens if site.slot == "then" else expr.whens, strict=False)
            yield from ((name, part) for id, part in branches if id == site.branch)


def row_positions(table: Table) -> dict[Hashable, int]:
    """By a row's keys, as a `Site` has them."""
    keys = (tuple(constant(key) if isinstance(key, Expr) else key for key in row.keys) for row in table.rows)
    return {own or position: position for position, own in enumerate(keys)}


def _fits(expr: Expr, base: Program, donor: Program, changed_tables: Collection[str | None]) -> bool:
    for part in expr.walk():
        if isinstance(part, tree.Name) and (
            part.name not in base.nodes or base.nodes[part.name].kind != part.facts.kind
        ):
            return False
        if (
            isinstance(part, tree.Column)
            and tuple(getattr(base.specs.get(part.name), "categories", "?")) != part.facts.categories
        ):
            return False
        if isinstance(part, tree.Lookup):
            # A lookup carries its cells with it, so it would bring the table's changes along.
            table = donor.tables[part.table]
            if table.name in changed_tables or table.name not in base.tables:
                return False
            if row_positions(base.tables[table.name]) != row_positions(table):
                return False
    return True


def _swapped(expr: Expr, swaps: dict[Expr, Expr]) -> Expr:
    """The expression with parts replaced. `swaps` also remembers what became of the rest."""
    if expr not in swaps:
        copy = expr.with_operands(lambda operand: _swapped(operand, swaps))
        copy.facts.leaves, copy.facts.steady = tuple(_swapped(leaf, swaps) for leaf in expr.facts.leaves), False
        copy.facts.names = frozenset[str]().union(*(operand.facts.names for operand in copy.operands))
        swaps[expr] = expr if copy.operands == expr.operands else copy
    return swaps[expr]
