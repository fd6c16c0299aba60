"""The unknowns of a proof and the facts that hold for them."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

import z3

from dijkregels.expressions.exact import intended
from dijkregels.review.proofs.curves import Curve, Term, real
from dijkregels.rulesets.columns import ColumnSpec

_MAX_RELATED = 12


@dataclass(frozen=True)
class Number:
    """A value, and the condition under which there is one."""

    value: Term
    known: Term
    degree: int = 1
    """How many factors it has at most when it is multiplied out."""


Words = Mapping[str, Term]
"""For each category, or for "true" and "false", the condition under which it is the value. None may hold."""


@dataclass(frozen=True)
class Unknown:
    """An input. For one with `words`, the value is a position among them."""

    spec: ColumnSpec
    value: Term
    given: Term
    words: tuple[str, ...]


@dataclass(frozen=True)
class _Application:
    curve: Curve
    x: Term
    y: Term
    defined: Term


class Theory:
    """It has a z3 context of its own, so that proofs in different threads do not meet."""

    def __init__(self) -> None:
        self.context = z3.Context()
        self.true, self.false = z3.BoolVal(True, self.context), z3.BoolVal(False, self.context)
        self.facts: list[Term] = []
        self.unknowns: dict[str, Unknown] = {}
        self.exact = True
        """Whether all that it allows can really happen: nothing in it stands for a term that z3 lacks."""
        self._free: dict[Hashable, Number] = {}
        self._applications: list[_Application] = []
        self._pinned: set[tuple[int, float]] = set()

    def all_of(self, conditions: Iterable[Term]) -> Term:
        return z3.And(self.true, *conditions)

    def any_of(self, conditions: Iterable[Term]) -> Term:
        return z3.Or(self.false, *conditions)

    def constant(self, value: float | Fraction) -> Number:
        return Number(real(value, self.context), self.true)

    def unknown(self, spec: ColumnSpec) -> Unknown:
        """The input of this name. A value that a case gives is within its domain and its plausible range."""
        if spec.name not in self.unknowns:
            words = ("false", "true") if spec.kind == "boolean" else tuple(spec.categories)
            value = z3.Real(spec.name, self.context)
            self.unknowns[spec.name] = Unknown(spec, value, z3.Bool(f"given {spec.name}", self.context), words)
            lowest, highest = spec.plausible or (None, None)
            limits = [(spec.min, value.__ge__), (spec.above, value.__gt__), (lowest, value.__ge__)]
            limits += [(spec.max, value.__le__), (spec.below, value.__lt__), (highest, value.__le__)]
            self.facts += [holds(real(intended(limit), self.context)) for limit, holds in limits if limit is not None]
            if words:
                self.facts.append(self.any_of(value == position for position in range(len(words))))
            stem, _, key = spec.name.rpartition(".")
            if other := self.unknowns.get(f"{stem}.{ {'sd': 'cov', 'cov': 'sd'}.get(key) }"):
                self.facts.append(z3.Not(z3.And(other.given, self.unknowns[spec.name].given)))
        return self.unknowns[spec.name]

    def free(self, *key: Hashable) -> Number:
        """A variable for something of which nothing is known. Equal keys share one."""
        self.exact = False
        if key not in self._free:
            name = f"free {len(self._free)}"
            self._free[key] = Number(z3.Real(name, self.context), z3.Bool(f"known {name}", self.context))
        return self._free[key]

    def applied(self, curve: Curve, argument: Number) -> Number:
        """A variable for a function's value, with the facts that come cheap."""
        x = z3.simplify(argument.value, sort_sums=True)
        related = [known for known in self._applications if known.curve.name == curve.name]
        application = next((known for known in related if known.x.eq(x)), None)
        if application is None:
            y, defined = self.free(curve.name, len(related)).value, self.all_of(curve.domain(x))
            points = [(real(a, self.context), real(b, self.context)) for a, b in curve.points.items()]
            facts = [*curve.facts(x, y), *(curve.ordered(x, y, *point) for point in points)]
            facts += [z3.Implies(to.defined, curve.ordered(x, y, to.x, to.y)) for to in related[:_MAX_RELATED]]
            if (fixed := fraction_of(x)) is not None and abs(fixed) < 1e300:
                facts += curve.pinned(real(float(fixed), self.context), y, float(fixed))
            self.facts.append(z3.Implies(defined, self.all_of(facts)))
            self._applications.append(application := _Application(curve, x, y, defined))
        return Number(application.y, z3.And(argument.known, application.defined))

    def refine(self, model: z3.ModelRef, marks: Sequence[float]) -> bool:
        """Add the functions' true values near where this model and these numbers put them. False if nothing is new."""
        before = len(self.facts)
        for position, term in enumerate(self._applications):
            x, y = (float(f"{value_in(model, part):.9g}") for part in (term.x, term.y))
            sources = [point for value in (y, *marks) for point in term.curve.source_of(value)]
            for point in (x, *marks, *sources):
                if (position, point) not in self._pinned:
                    self._pinned.add((position, point))
                    self.facts += [z3.Implies(term.defined, fact) for fact in term.curve.pinned(term.x, term.y, point)]
        return len(self.facts) > before


def fraction_of(term: Term) -> Fraction | None:
    """The value of a term that holds no unknown."""
    simple = z3.simplify(term)
    return simple.as_fraction() if z3.is_rational_value(simple) else None


def value_in(model: z3.ModelRef, term: Term) -> float:
    value = model.eval(term, model_completion=True)
    exact = fraction_of(value.approx(30) if z3.is_algebraic_value(value) else value) or 0
    return float(max(-1e300, min(1e300, exact)))
