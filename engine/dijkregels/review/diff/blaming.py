"""Which changes are responsible for a changed verdict.

A change is a suspect if it lies on the case's own route through either version. Where it can be tried alone, it is
responsible if it gives the new verdict by itself or if the new verdict needs it. Where it cannot, it is responsible if
both routes pass it and it makes a difference there.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from dijkregels.arrays import Index, Mask
from dijkregels.assessment.results import as_array
from dijkregels.assessment.verdicts import invalid_rows
from dijkregels.evaluation.frame import Frame
from dijkregels.evaluation.values import FALSE, NOTHING, TRUE
from dijkregels.expressions import tree
from dijkregels.review.diff.changes import Change, Site
from dijkregels.review.diff.single_change import row_positions, with_one_change
from dijkregels.review.routes import Routes
from dijkregels.rulesets.program import Program
from dijkregels.tables.cases import CaseTable

Judge = Callable[[Program, CaseTable], Index]
"""Gives each case's verdict, as a code."""

_ALL: Mask = np.ones(1, dtype=bool)


@dataclass(frozen=True)
class Suspicion:
    """For one change, the cases whose route it is on, and those in which it visibly makes a difference."""

    near: Mask
    seen: Mask


def responsible(
    changes: Sequence[Change],
    suspicions: Sequence[Suspicion],
    frames: tuple[Frame, Frame],
    judge: Judge,
    verdicts: Index,
    most_trials: int,
) -> Mask:
    """A row for each case and a column for each change. The frames hold the changed cases; `verdicts` are the new."""
    old, new = frames
    near = np.column_stack([np.broadcast_to(each.near, new.size) for each in suspicions])
    seen = np.column_stack([np.broadcast_to(each.near & each.seen, new.size) for each in suspicions])
    blamed, unclear = seen.copy(), near.sum(axis=1) > 1
    tables = {change.site.table for change in changes}
    for position, change in enumerate(changes):
        rows = np.flatnonzero(near[:, position] & unclear)
        if not len(rows) or not most_trials:
            continue
        alone = with_one_change(old.program, new.program, change.site, tables)
        undone = with_one_change(new.program, old.program, change.site, tables)
        if alone and undone:
            most_trials -= 1
            suffices = judge(alone, old.cases.take(rows)) == verdicts[rows]
            blamed[rows, position] = suffices | (judge(undone, new.cases.take(rows)) != verdicts[rows])
    # Several changes may be needed together and none of them in particular.
    for wider in (seen, near, _ALL):
        blamed = np.where(blamed.any(axis=1, keepdims=True), blamed, wider)
    return blamed


def on_routes(changes: Sequence[Change], frames: tuple[Frame, Frame]) -> list[Suspicion]:
    """For the verdicts of `assess`."""
    routes = [_routes(frame) for frame in frames]
    return [(_in_table if change.site.table else _in_nodes)(change, routes) for change in changes]


def upstream_of(changes: Sequence[Change], programs: Sequence[Program], names: Sequence[str]) -> list[Suspicion]:
    """For a reliability, whose draws take many routes: all that these names can read."""
    reached = []
    for program in programs:
        read = program.upstream(name for name in names if name in program.nodes)
        reached.append(read.union(*(tree.tables_read(program.nodes[name].expr) for name in read)))
    suspicions = []
    for change in changes:
        own = {*change.site.nodes, change.site.table} - {None}
        hits = [not own or bool(own & read) for read in reached]
        suspicions.append(Suspicion(np.array([any(hits)]), np.array([all(hits)])))
    return suspicions


def _routes(frame: Frame) -> Routes:
    """From what decides: an invalid value, else the conditions of the scope that fail, else the scope and verdict."""
    program, valid = frame.program, ~invalid_rows(frame)
    breaches = {name: valid & (frame.value(name) == FALSE) for name in program.named("scope")}
    inside = valid & ~np.logical_or.reduce([*breaches.values(), np.zeros(frame.size, dtype=bool)])
    starts = {name: inside | breached for name, breached in breaches.items()}
    if "verdict" in program.nodes:
        frame.value("verdict", inside)
        starts["verdict"] = inside
    return Routes(frame, starts)


def _in_nodes(change: Change, routes: Sequence[Routes]) -> Suspicion:
    site, near, seen = change.site, NOTHING, NOTHING
    for name in site.nodes:
        old, new = (route.names.get(name, NOTHING) for route in routes)
        # A condition of the scope, or a verdict, is on the route of a version that lacks it as well.
        passes = old | new if name.startswith("scope.") or (name == "verdict" and not site.branch) else old & new
        differs = _branch_differs(name, site, routes) if site.branch else _value_differs(name, routes)
        refused = _is_refused(name, routes[0].frame) != _is_refused(name, routes[1].frame)
        if change.item.startswith("input") and site.slot is None:
            old, passes, differs = old | refused, passes | refused, differs | refused
        near, seen = near | old | new, seen | (passes & differs)
    return Suspicion(near, seen)


def _is_refused(name: str, frame: Frame) -> Mask:
    """The cases that give this input, or a parameter of its distribution, an invalid value."""
    mask = np.zeros(frame.size, dtype=bool)
    for own, column in frame.cases.columns.items():
        mask[column.fatal_rows] |= name in (own, own.rpartition(".")[0])
    return mask


def _value_differs(name: str, routes: Sequence[Routes]) -> Mask:
    frames = [route.frame for route in routes if name in route.frame.program.nodes]
    if len(frames) < len(routes):
        return frames[0].value(name, NOTHING) != TRUE if frames and name.startswith("scope.") else _ALL
    if any(frame.program.nodes[name].kind == "table" for frame in frames):
        return _ALL
    old, new = (as_array(frame.program, frame.full(name, NOTHING)) for frame in frames)
    return np.asarray((old != new) & ((old == old) | (new == new)))


def _branch_differs(name: str, site: Site, routes: Sequence[Routes]) -> Mask:
    """For a condition: where it holds in one version only. For a value: where the branch is taken."""
    states = []
    for frame in (route.frame for route in routes):
        cases = frame.program.nodes[name].expr if name in frame.program.nodes else None
        if not isinstance(cases, tree.Cases) or site.branch not in cases.ids:
            states.append(np.array([FALSE]))
        elif (position := cases.ids.index(site.branch)) < len(cases.whens):
            states.append(frame.condition(cases.whens[position], NOTHING))
        elif site.slot == "when":
            return NOTHING  # it only follows the other branches
        else:
            states.append(np.where(frame.choice(cases, NOTHING) == position, TRUE, FALSE))
    return np.asarray(states[1] == TRUE if site.slot == "then" else states[0] != states[1])


def _in_table(change: Change, routes: Sequence[Routes]) -> Suspicion:
    site, at_part, at_table = change.site, [], []
    for route in routes:
        table = route.frame.program.tables.get(site.table or "")
        row = row_positions(table).get(site.row) if table else None
        here = anywhere = route.names.get(site.table or "", NOTHING)
        for (name, column, position), cases in route.cells.items():
            if name == site.table:
                anywhere = anywhere | cases
                if site.row is None or (position == row and site.slot in (None, column)):
                    here = here | cases
        at_part.append(here)
        at_table.append(anywhere)
    return Suspicion(at_part[0] | at_part[1], at_table[0] & at_table[1])
