"""A limit state that is made of parts, in series and in parallel."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice, product

import numpy as np

from dijkregels.arrays import Array, Index, Mask

MOST_PARTS = 100
_MOST_CUT_SETS = 128


@dataclass(frozen=True)
class Gate:
    """Members in series fail when one of them does, and members in parallel when all do. A number is a part."""

    parallel: bool
    members: tuple[Gate | int, ...]

    def negated(self) -> Gate:
        members = tuple(each if isinstance(each, int) else each.negated() for each in self.members)
        return Gate(not self.parallel, members)

    def combined(self, parts: Array) -> Array:
        """The system's value, from those of the parts along the first axis."""
        values = [parts[each] if isinstance(each, int) else each.combined(parts) for each in self.members]
        return np.asarray((np.maximum if self.parallel else np.minimum).reduce(values))

    def cut_sets(self) -> list[tuple[int, ...]]:
        """Sets of parts whose joint failure fails the system. Nested gates can have more than are listed."""
        own = [[(each,)] if isinstance(each, int) else each.cut_sets() for each in self.members]
        if self.parallel:
            found = [tuple(sorted(set().union(*sets))) for sets in islice(product(*own), _MOST_CUT_SETS)]
        else:
            found = [cut for sets in own for cut in sets]
        return sorted(set(found), key=lambda cut: (len(cut), cut))[:_MOST_CUT_SETS]

    def all_listed(self) -> bool:
        return self._count() <= _MOST_CUT_SETS

    def _count(self) -> int:
        counts = [1 if isinstance(each, int) else each._count() for each in self.members]
        return math.prod(counts) if self.parallel else sum(counts)


@dataclass(frozen=True)
class System:
    """The parts only guide the search. What fails is always decided by the limit state itself."""

    gate: Gate
    function: Callable[[Index, Sequence[Array], Array], Sequence[Array]]
    """The arguments of a problem's function to the value of each part, followed by that of the whole."""
    reads: Mask
    """(parts, inputs): whether the part depends on the input."""

    def __len__(self) -> int:
        return len(self.reads)

    def adds_up(self, values: Array) -> Mask:
        """Where the parts give the whole, which follows them on the first axis. A negative factor can prevent that."""
        return np.asarray(np.isclose(self.gate.combined(values), values[-1], rtol=1e-9, atol=0, equal_nan=True))

    def negated(self) -> System:
        function = self.function
        return System(self.gate.negated(), lambda *point: [-values for values in function(*point)], self.reads)
