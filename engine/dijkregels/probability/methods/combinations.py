"""The combinations of the values of discrete inputs, for one case.

In standard normal space a combination is a box, which may be too small for a search or a sample to find however common
each of its values is. So the combinations are listed, the failures of each are looked for with its values held, and a
sample is then drawn box by box. Correlated discrete inputs should come before the inputs that they correlate with.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from dijkregels.arrays import Array, Index
from dijkregels.probability.distributions.families import Discrete
from dijkregels.probability.distributions.joint import Joint
from dijkregels.probability.methods.effort import effort_for
from dijkregels.probability.methods.form import form
from dijkregels.probability.methods.survey import survey
from dijkregels.probability.mixtures import Mixture, strata_of
from dijkregels.probability.normal import index_of, log_below, log_between, truncate
from dijkregels.probability.problem import Problem, fails, generator, length, shared_normals
from dijkregels.probability.ties import ranked

_VALUES_AT_ONCE = 400_000
_BATCHES = 3
_GUESSES = (1, 10, 3, 100, 0.3)


@dataclass(frozen=True)
class Boxes:
    """A combination is a row with the position of each discrete input's value."""

    factor: Array
    inputs: list[int]
    edges: list[Array]
    """For each of those inputs, the standard normal values that bound its own values."""

    @staticmethod
    def of(joint: Joint) -> Boxes:
        inputs, edges = list[int](), list[Array]()
        for input, marginal in enumerate(joint.marginals):
            if isinstance(marginal.family, Discrete) and joint.random[0, input]:
                weights = marginal.family.probabilities[0][marginal.family.probabilities[0] > 0]
                below, above = np.cumsum(weights)[:-1], np.cumsum(weights[::-1])[::-1][1:]
                inner = np.where(below < above, -index_of(below), index_of(above))
                inputs, edges = [*inputs, input], [*edges, np.array([-np.inf, *inner, np.inf])]
        return Boxes(np.eye(len(joint.marginals)) if joint.factor is None else joint.factor[0], inputs, edges)

    def likeliest(self, most: int) -> tuple[Index, float]:
        """The likeliest combinations, and the probability of the next one, both as if there were no correlation."""
        rows, logs = np.zeros((1, 0), dtype=np.intp), np.zeros(1)
        for edges in self.edges:
            own = log_between(edges[:-1], edges[1:])
            # With both lists sorted, a pair is outdone by all pairs before it in both.
            counts = np.minimum((most + 1) // np.arange(1, len(own) + 1), len(logs))
            values, earlier = np.repeat(ranked(-own), counts), np.concatenate([np.arange(each) for each in counts])
            kept = ranked(-(logs[earlier] + own[values]))[: most + 1]
            rows, logs = np.column_stack([rows[earlier[kept]], values[kept]]), logs[earlier[kept]] + own[values[kept]]
        return rows[:most], float(np.exp(logs[most:]).sum())

    def pinned(self, u: Array, combinations: Index) -> Array:
        """The points with each discrete input moved into its box, to the same quantile."""
        u = u.copy()
        for input, edges, position in zip(self.inputs, self.edges, combinations.T, strict=True):
            u[:, input] = truncate(u[:, input], *self._bounds(u, input, edges, position))
        return u

    def located(self, u: Array) -> tuple[Index, Array]:
        """Each point's combination, and the logarithm of how much denser `pinned` points lie there."""
        positions, log_gain = [], np.zeros(len(u))
        for input, edges in zip(self.inputs, self.edges, strict=True):
            positions.append(np.searchsorted(edges[1:-1], np.einsum("nd,d->n", u, self.factor[input])))
            log_gain -= log_between(*self._bounds(u, input, edges, positions[-1]))
        return np.column_stack(positions), log_gain

    def _bounds(self, u: Array, input: int, edges: Array, position: Index) -> tuple[Array, Array]:
        earlier, own = np.einsum("nd,d->n", u[:, :input], self.factor[input, :input]), self.factor[input, input]
        return (edges[position] - earlier) / own, (edges[position + 1] - earlier) / own


@dataclass(frozen=True)
class ByCombination:
    """A sampling density that picks a combination, and draws the other inputs from the clouds of its kind."""

    boxes: Boxes
    combinations: Index
    shares: Array
    kinds: Index
    clouds: list[Mixture]
    pf: float
    """To the first order."""
    untried: float
    """The probability of the likeliest combination that is not listed."""

    def draw(self, random: np.random.Generator, count: int) -> Array:
        chosen = strata_of(self.shares, random, count)
        u, kinds = np.empty((count, len(self.boxes.factor))), self.kinds[chosen]
        for kind in np.unique(kinds):
            u[kinds == kind] = random.permutation(self.clouds[kind].draw(random, int((kinds == kind).sum())))
        return self.boxes.pinned(u, self.combinations[chosen])

    def log_weights(self, u: Array) -> Array:
        combinations, log_gain = self.boxes.located(u)
        keys, order = self._sorted_keys
        rows = order[np.minimum(np.searchsorted(keys, _keys(combinations)), len(keys) - 1)]
        found, kinds = -np.log(self.shares[rows]) - log_gain, self.kinds[rows]
        for kind in np.unique(kinds):
            found[kinds == kind] += self.clouds[kind].log_weights(u[kinds == kind])
        return np.where((self.combinations[rows] == combinations).all(axis=1), found, np.inf)

    @cached_property
    def _sorted_keys(self) -> tuple[Index, Index]:
        keys = _keys(self.combinations)
        return np.sort(keys), np.argsort(keys, kind="stable")


def _keys(combinations: Index) -> Index:
    """A number for each combination: its positions times fixed random numbers, which may overflow."""
    return np.asarray((combinations * generator(0, 9).integers(2**62, size=combinations.shape[1])).sum(axis=1))


@dataclass(frozen=True)
class _Held(Joint):
    """A row for each combination, in which the discrete inputs stay in the middle of its box."""

    middles: Array = field(kw_only=True)

    def take(self, cases: Index) -> _Held:
        return replace(self, random=self.random[cases], middles=self.middles[cases])

    def correlated(self, u: Array) -> list[Array]:
        return super().correlated(u * self.random + self.middles)


def _held(problem: Problem, boxes: Boxes, middles: Array) -> Problem:
    joint, rows = problem.joint, np.zeros(len(middles), dtype=np.intp)
    free = joint.random[rows] & ~np.isin(np.arange(problem.dimension), boxes.inputs)
    held = _Held(joint.marginals, free, joint.factor, middles=middles)
    gradient = problem.gradient if joint.factor is None else None
    return replace(problem, joint=held, cases=problem.cases[rows], gradient=gradient)


def by_combination(problem: Problem, seed: int) -> ByCombination:
    """Most points go to the combinations that FORM and the survey find to fail most, and some to each."""
    boxes = Boxes.of(problem.joint)
    combinations, untried = boxes.likeliest(effort_for(problem).combinations)
    middles = boxes.pinned(np.zeros((len(combinations), problem.dimension)), combinations)
    log_chances = -boxes.located(middles)[1]
    examples, kinds, looks = _kinds(_held(problem, boxes, middles), seed)
    chances = np.asarray(np.bincount(kinds, np.exp(log_chances)) + 1e-300)
    centres, nearest = _searched(_held(problem, boxes, middles[examples]), chances, looks, seed)
    kinds, log_pf = nearest[kinds], _log_probabilities(centres)
    masses = np.exp(log_chances + np.maximum(log_pf[kinds], -600))
    roots = np.sqrt(masses)
    shares = 0.75 * masses / masses.sum() + 0.2 * roots / roots.sum() + 0.05 / len(masses)
    clouds = [Mixture.around(each if len(each) else 0 * middles[:1]) for each in centres]
    pf = float(masses.sum()) if np.isfinite(log_pf).any() else 0.0
    return ByCombination(boxes, combinations, shares, kinds, clouds, pf, untried)


def _log_probabilities(centres: list[Array]) -> Array:
    """To the first order, for each list of centres. One at the median stands for certain failure."""
    masses = [np.where(each.any(axis=1), log_below(-length(each)), 0.0) for each in centres]
    return np.array([np.logaddexp.reduce(each) for each in masses])


def _kinds(held: Problem, seed: int) -> tuple[Index, Index, Array]:
    """Combinations that agree at a few trial points are of one kind.

    Gives an example of each kind, the kind of each combination, and each kind's values there, roughly as distances.
    """
    count = 2 if held.costly and len(held) > 100 else 8
    trials = np.linspace(0, 3, count)[:, None] * shared_normals(seed, 10, count, held.dimension)
    blocks = np.array_split(np.arange(len(held)), min(1 + len(held) * trials.size // _VALUES_AT_ONCE, len(held)))
    values = np.hstack([held.take(rows).values(np.repeat(trials[:, None], len(rows), axis=1)) for rows in blocks]).T
    finite = np.where(np.isfinite(values), values, 0.0)
    slope = float(np.abs(finite[:, 1:] - finite[:, :1]).mean()) / 2 or float(np.abs(finite).mean()) / 8 or 1.0
    looks = np.round(np.clip(np.nan_to_num(values, nan=-np.inf), -1e6 * slope, 1e6 * slope) / slope, 7)
    _, examples, kinds = np.unique(looks, axis=0, return_index=True, return_inverse=True)
    return examples, kinds.ravel(), looks[examples]


def _searched(held: Problem, chances: Array, looks: Array, seed: int) -> tuple[list[Array], Index]:
    """The centres of the kinds that were searched, and for every kind the position of the one most like it."""
    most = effort_for(held).searched_combinations
    # How far a value lies from failure is a guess, so the kinds take turns by several.
    orders = [ranked(-np.log(chances) - log_below(-np.clip(looks[:, 0] * guess, -30, 30))) for guess in _GUESSES]
    pending = np.array(list(dict.fromkeys(np.column_stack(orders).ravel().tolist()))[:most])
    centres: list[Array] = []
    searched, doubted = pending[:0], np.arange(len(held))
    nearest, gaps = np.zeros(len(held), dtype=np.intp), np.full(len(held), np.inf)
    for _ in range(_BATCHES):
        for position, kind in enumerate(pending, len(centres)):
            gap = np.round(length(looks - looks[kind]), 9)
            nearest, gaps = np.where(gap < gaps, position, nearest), np.minimum(gap, gaps)
        centres += _centres(held.take(pending), chances[pending], seed)
        searched = np.append(searched, pending)
        # A kind is underrated if it fails as near as it would have to, to matter much more than its likeness does.
        pfs = np.exp(_log_probabilities(centres))
        doubted = np.setdiff1d(doubted, searched)
        needed = np.maximum(0.003 * (chances[searched] * pfs).sum() / chances[doubted], 10 * pfs[nearest[doubted]])
        doubted, distances = doubted[needed < 1], np.clip(index_of(needed[needed < 1]), 0, 30)
        if len(doubted):
            ways = np.array(
                [each[0] / (length(each[0]) or 1.0) if len(each) else np.zeros(held.dimension) for each in centres]
            )
            doubted = doubted[fails(held.take(doubted).values(distances[:, None] * ways[nearest[doubted]]))]
        if not len(pending := doubted[ranked(looks[doubted, 0])][:most]):
            break
    return centres, nearest


def _centres(held: Problem, chances: Array, seed: int) -> list[Array]:
    """Where each kind fails; at the median itself, if it does so there."""
    points = form(held, persist=bool(held.system), probe=not held.costly)
    safe = points.at_median >= 0
    centres = [points.all_points(row) if safe[row] else np.zeros((1, held.dimension)) for row in range(len(held))]
    # A kind on which FORM found nothing may fail often for all that is known.
    betas = np.where(np.isfinite(points.beta), points.beta, 2.0)
    order = ranked(-np.log(chances + 1e-300) - log_below(-betas))
    rows = order[safe[order]][: 2 if held.costly else 6] if held.joint.random.any() else order[:0]
    for row, regions in zip(rows, survey(held.take(rows), points.take(rows), seed) if len(rows) else (), strict=True):
        centres[row] = regions.centres
    return centres
