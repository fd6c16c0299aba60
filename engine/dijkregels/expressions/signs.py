"""Values of which only the sign has a meaning: a limit state's `min` or `max` of parts in different units."""

from dijkregels.expressions import tree
from dijkregels.expressions.parsing import FormulaError
from dijkregels.expressions.printing import short_text
from dijkregels.expressions.tree import Expr, constant


def is_extreme(expr: Expr) -> bool:
    return isinstance(expr, tree.Function) and expr.name in ("min", "max")


def carries_a_sign(expr: Expr) -> bool:
    """Whether this operation passes on such a value. Raises where it would use more of one than its sign."""
    signed = [operand for operand in expr.operands if operand.facts.sign_only]
    if not signed:
        return False
    if isinstance(expr, tree.Compare) and all(side in signed or constant(side) == 0 for side in expr.sides):
        if len(signed) == 1:
            return False
    elif is_extreme(expr) or isinstance(expr, tree.Negative | tree.Choice):
        return True
    raise misuse(signed[0])


def misuse(expr: Expr) -> FormulaError:
    return FormulaError(
        f"units do not match: the parts of '{short_text(expr)}' differ in unit, so only its sign has a meaning. "
        "Compare it with 0, or use it in the min or max of a limit state that has no unit.",
        expr.at,
        "unit",
    )
