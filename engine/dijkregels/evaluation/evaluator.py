"""What comparisons, lookups and recomputation ask of the frame that calls them."""

from typing import Any, Protocol

from numpy.typing import NDArray

from dijkregels.arrays import Mask
from dijkregels.evaluation.interpolating import Spot
from dijkregels.evaluation.values import Values
from dijkregels.expressions.tree import Choice, Expr, Lookup
from dijkregels.rulesets.program import Program


class Evaluator(Protocol):
    program: Program
    exact: bool

    def holds(self, name: str) -> bool: ...
    def evaluate(self, expr: Expr, need: Mask | None) -> Values: ...
    def choice(self, expr: Choice, need: Mask | None) -> NDArray[Any]: ...
    def spot(self, expr: Lookup, need: Mask | None) -> Spot: ...
    def picked(self, expr: Lookup, index: NDArray[Any], need: Mask | None) -> Values: ...
