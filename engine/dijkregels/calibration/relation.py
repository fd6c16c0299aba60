"""The form of the relation between the reliability indices and the factor."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from dijkregels.arrays import Array
from dijkregels.expressions import tree
from dijkregels.expressions.kernels import calculate, compile_arithmetic
from dijkregels.expressions.parsing import FormulaError, parse
from dijkregels.expressions.tree import Expr

VARIABLES = ("beta", "beta_norm")


@dataclass(frozen=True)
class Relation:
    """A formula of `beta` and `beta_norm` whose other names are the coefficients to be fitted."""

    expr: Expr
    names: tuple[str, ...]

    @staticmethod
    def read(text: str) -> Relation:
        """Raises `FormulaError`."""
        expr = parse(text)
        for part in expr.walk():
            if not isinstance(part, tree.Arithmetic | tree.Number | tree.Name | tree.Pi):
                raise FormulaError("a relation holds only arithmetic, such as a * beta + b * beta_norm + c.", part.at)
        relation = Relation(
            expr, tuple(dict.fromkeys(part.name for part in expr.walk() if isinstance(part, tree.Name)))
        )
        if "beta" not in relation.names or not relation.coefficients:
            raise FormulaError("a relation needs 'beta' and at least one coefficient, as in a * beta + b.")
        compile_arithmetic(expr)
        return relation

    @property
    def coefficients(self) -> tuple[str, ...]:
        return tuple(name for name in self.names if name not in VARIABLES)

    def factor(self, coefficients: Sequence[float] | Array, beta: ArrayLike, beta_norm: ArrayLike) -> Array:
        """The factor at these indices, with the coefficients in their own order."""
        values = dict(zip((*self.coefficients, *VARIABLES), (*coefficients, beta, beta_norm), strict=True))
        return calculate(self.expr, [np.asarray(values[name], dtype=float) for name in self.names])
