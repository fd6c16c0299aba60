"""A generator of problems whose answers follow from a sum or from an integral over one or two variables.

The tests take a few of them, and benchmarks/reliability_coverage.py takes hundreds. Nothing here uses the methods.
"""

import itertools
from dataclasses import dataclass, replace

import numpy as np
from scipy import optimize, special, stats

from dijkregels.probability.distributions.joint import Joint
from dijkregels.probability.distributions.marginal import build
from dijkregels.probability.methods.choosing import solve
from dijkregels.probability.methods.effort import Settings
from dijkregels.probability.problem import Problem
from dijkregels.probability.systems import Gate, System
from dijkregels.probability.years.life import through_the_years
from tests.probability.problems import variable

# Increasing functions that are zero at zero. They change how a margin looks, and not where it fails.
SHAPES = [lambda m: m, lambda m: np.expm1(m / 3), lambda m: -np.expm1(-m / 4), lambda m: m + 0.03 * m**3]


@dataclass(frozen=True)
class Known:
    kind: str
    about: str
    problem: Problem
    pf: float
    year: int = 0
    """If not 0, pf is that of this year given survival, and the last input is renewed yearly."""

    @property
    def beta(self):
        return stats.norm.isf(self.pf)

    def solved(self, *, costly=False, seed=0):
        """The estimate of `auto`, and its number of evaluations."""
        problem = replace(self.problem, costly=costly, spent=np.zeros(1, dtype=np.intp))
        if not self.year:
            return solve(problem, Settings(seed=seed)), problem.spent[0]
        renewed = np.arange(problem.dimension) == problem.dimension - 1
        return through_the_years(problem, Settings(seed=seed), self.year, renewed)[-1].survived, problem.spent[0]


def generated(number):
    """The kinds take turns."""
    return KINDS[number % len(KINDS)](np.random.default_rng([2026, number]))


def grid(count, reach=9.0):
    u = np.linspace(-reach, reach, count)
    return u, stats.norm.pdf(u) * (u[1] - u[0])


def shift_for(pf_at, random):
    """The shift of the margins that gives a beta between 2.5 and 5.5."""
    beta = random.uniform(2.5, 5.5)
    return optimize.brentq(lambda shift: np.clip(stats.norm.isf(pf_at(shift)), -30, 30) - beta, -12, 40, xtol=0.02)


def disguises(random, count):
    """A shape for each margin, and in half of the problems a scale between 0.001 and 1,000."""
    scales = 10 ** (random.uniform(-3, 3, count) * random.integers(2))
    shapes = [SHAPES[random.integers(len(SHAPES))] for _ in scales]
    return [lambda m, scale=scale, shape=shape: scale * shape(m) for scale, shape in zip(scales, shapes, strict=True)]


def posed(parts, gate, marginals, reads, declared, correlations=None):
    """A system that is declared as one, or is hidden in a single function as inside a model."""

    def with_whole(cases, inputs, years):
        values = np.array(np.broadcast_arrays(*parts(inputs, years)))
        return [*values, gate.combined(values)]

    system = System(gate, with_whole, reads) if declared else None
    return Problem.of(Joint.of(marginals, correlations), lambda *point: with_whole(*point)[-1], system=system)


def system_of(kind, random, sizes):
    """Groups in series of parts in parallel. Given a common factor and a common bend, the parts are independent."""
    count, declared = sum(sizes), bool(random.integers(2))
    lowest = 0.45 if max(sizes) > 1 else random.choice([-0.7, 0.0, 0.5])
    loadings = random.uniform(lowest, random.uniform(max(lowest, 0) + 0.05, 0.95), count)
    own, levels = np.sqrt(1 - loadings**2), random.uniform(0, random.uniform(0.1, 1.2), count)
    through_nataf = count <= 12 and random.random() < 0.4
    bends = random.uniform(-0.06, 0.1, count) * (not through_nataf and random.random() < 0.5)
    groups = np.split(np.arange(count), np.cumsum(sizes)[:-1])
    (f, f_weights), (b, b_weights) = grid(241), grid(37 if bends.any() else 19)

    def pf_at(shift):
        margins = (shift + levels)[:, None, None] - loadings[:, None, None] * f[:, None] + bends[:, None, None] * b**2
        failing = special.ndtr(-margins / own[:, None, None])
        with np.errstate(divide="ignore"):
            log_safe = sum(np.log1p(-failing[group].prod(axis=0)) for group in groups)
        return min(f_weights @ -np.expm1(log_safe) @ b_weights, 1.0)

    shift, looks = shift_for(pf_at, random), disguises(random, count)
    members = [Gate(True, tuple(group.tolist())) if len(group) > 1 else int(group[0]) for group in groups]
    gate = Gate(False, tuple(members)) if len(members) > 1 else members[0]
    if through_nataf:
        # Each part is a load of its own that passes a limit.
        laws = [("lognormal", stats.lognorm(0.3)), ("gumbel_max", stats.gumbel_r()), ("normal", stats.norm())]
        laws = [laws[position] for position in random.integers(3, size=count)]
        limits = [law.isf(stats.norm.sf(shift + level)) for (_, law), level in zip(laws, levels, strict=True)]
        marginals = [variable(name, law.mean(), law.std()) for name, law in laws]
        correlations, reads = (np.outer(loadings, loadings) + np.diag(own**2))[None], np.eye(count, dtype=bool)

        def parts(x, years):
            return [looks[i](limits[i] - x[i]) for i in range(count)]
    else:
        marginals, correlations = [variable()] * (count + 2), None
        reads = np.hstack([np.eye(count, dtype=bool), np.ones((count, 2), dtype=bool)])

        def parts(x, years):
            return [
                looks[i](shift + levels[i] - own[i] * x[i] - loadings[i] * x[-2] + bends[i] * x[-1] ** 2)
                for i in range(count)
            ]

    problem = posed(parts, gate, marginals, reads, declared, correlations)
    return Known(kind if declared else f"{kind}, hidden", f"{count} parts", problem, pf_at(shift))


def part_count(random):
    return min(round(2 * 55 ** random.random()), 100)


def series(random):
    return system_of("series", random, [1] * part_count(random))


def parallel(random):
    return system_of("parallel", random, [part_count(random)])


def nested(random):
    return system_of("nested", random, [2, *random.integers(1, 5, size=random.integers(1, 10)).tolist()])


def turned(random, least):
    """Inputs, and a function that gives so many independent standard normal mixtures of them."""
    count = least + int(random.choice([0, 0, 2, 6, 15]))
    axes = np.linalg.qr(random.standard_normal((count, count)))[0] if random.integers(2) else np.eye(count)
    return [variable()] * count, lambda inputs: np.einsum("kd,dn->kn", axes[:least], np.array(inputs))


def plain(function, marginals, correlations=None):
    return Problem.of(Joint.of(marginals, correlations), lambda cases, inputs, years: function(inputs))


def curved(random):
    """A single surface, bent towards or away from the median in up to eight directions."""
    count = int(random.integers(1, 9))
    bend, (look,) = random.uniform(-0.09, 0.15) * random.choice([0.3, 1]), disguises(random, 1)
    radii = np.linspace(0, 14, 2801)[1:] - 0.0025
    weights = stats.chi(count).pdf(radii) * 0.005

    def pf_at(shift):
        return min(weights @ special.ndtr(-shift - bend * radii**2), 1.0)

    shift, (marginals, mixed) = shift_for(pf_at, random), turned(random, count + 1)

    def margin(inputs):
        x, *across = mixed(inputs)
        return look(shift - x + bend * sum(each**2 for each in across))

    return Known("curved", f"{len(marginals)} inputs", plain(margin, marginals), pf_at(shift))


def jumps(random):
    """A strength that drops where other variables pass a threshold, a little or altogether, and may come in steps."""
    count = int(random.integers(1, 4))
    thresholds = random.uniform(1, 5, count)
    drops = np.where(random.random(count) < 0.3, 50, random.uniform(0.3, 4, count))
    thresholds[drops == 50] = random.uniform(3, 5.5, count)[drops == 50]
    passed = np.array(list(itertools.product([0, 1], repeat=count)))
    chances = np.where(passed, stats.norm.sf(thresholds), stats.norm.cdf(thresholds)).prod(axis=1)
    level, in_steps, (look,) = random.uniform(3.5, 6.5), random.random() < 0.25, disguises(random, 1)
    marginals, mixed = turned(random, count + 1)

    def margin(inputs):
        x, *others = mixed(inputs)
        value = level - x - sum(drops[i] * (others[i] > thresholds[i]) for i in range(count))
        return look(np.floor(value) + 0.5 if in_steps else value)

    pf = chances @ stats.norm.cdf(passed @ drops - level)
    return Known("jumps", f"{len(marginals)} inputs", plain(margin, marginals), pf)


def discrete(random):
    """Each value has a probability of 0.03 at least. A few combinations of values take most of the strength away."""
    sizes = random.integers(2, 5, size=random.integers(2, 7))
    weights = [0.03 + random.dirichlet(np.full(size, 0.6)) * (1 - 0.03 * size) for size in sizes]
    effects = [random.normal(0, 0.3, size) * random.integers(2) for size in sizes]
    weak = [[each.argmin() if random.random() < 0.8 else each.argmax() for each in weights] for _ in range(3)]
    weak, drops = weak[: random.integers(1, 4)], random.uniform(2, 9, 3)
    loadings = random.uniform(-0.6, 0.6, len(sizes)) * (random.random() < 0.3)
    level, (look,) = random.uniform(4.5, 7), disguises(random, 1)

    def strength(values):
        total = level + sum(effect[value.astype(int)] for effect, value in zip(effects, values, strict=True))
        for drop, combination in zip(drops, weak, strict=False):
            total = total - drop * np.all([x == value for x, value in zip(values, combination, strict=True)], axis=0)
        return total

    (f, chances), combinations = grid(181), np.array(list(itertools.product(*map(range, sizes)))).T
    for own, loading, values in zip(weights, loadings, combinations, strict=True):
        edges = stats.norm.ppf([0, *np.cumsum(own)[:-1], 1])
        chances = (
            chances * np.diff(special.ndtr((edges[:, None] - loading * f) / np.sqrt(1 - loading**2)), axis=0)[values]
        )
    marginals = [build("discrete", {"values": [np.arange(len(own))], "probabilities": [own]}) for own in weights]
    loadings = np.append(loadings, [0, 0])
    correlations = (np.outer(loadings, loadings) + np.diag(1 - loadings**2))[None] if loadings.any() else None
    problem = plain(
        lambda x: look(strength(x[:-2]) + 0.6 * x[-2] - 0.8 * x[-1]), [*marginals, variable(), variable()], correlations
    )
    pf = chances.sum(axis=1) @ stats.norm.sf(strength(combinations))
    return Known("discrete", f"{combinations.shape[1]} combinations", problem, pf)


def ageing(random):
    """Two ways of failing, with correlated strengths that age at their own rate, under one yearly load."""
    year, declared = int(random.integers(4, 21)), bool(random.integers(2))
    name, load = [("normal", stats.norm()), ("gumbel_max", stats.gumbel_r(-0.45, 0.78))][random.integers(2)]
    loads = np.array([random.uniform(0.08, 0.6), random.uniform(0.15, 0.95)])
    angle, strengths = random.uniform(0, np.pi), np.sqrt(1 - loads**2)
    rates = random.uniform(0, 1.5, 2) * [random.choice([0, 0.1, 1]), 1] / year
    first = random.uniform(2.5, 4)
    levels = np.array([first, first + random.uniform(0, 2.5)]) + rates * year + 2 * loads * (name != "normal")

    def margins(r, s, when):
        own = r, np.cos(angle) * r + np.sin(angle) * s
        return [levels[i] - rates[i] * when + strengths[i] * own[i] for i in range(2)]

    (r, r_weights), (s, s_weights) = grid(701, 8.0), grid(241, 8.0)
    alive = np.outer(r_weights, s_weights)
    for when in range(1, year + 1):
        bearable = np.minimum(*[each / loads[i] for i, each in enumerate(margins(r[:, None], s, when))])
        with np.errstate(over="ignore"):
            failing = special.ndtr(-bearable) if name == "normal" else -np.expm1(-np.exp(-(bearable + 0.45) / 0.78))
        pf, alive = (alive * failing).sum() / alive.sum(), alive * (1 - failing)
    looks = disguises(random, 2)

    def parts(x, years):
        return [looks[i](each - loads[i] * x[2]) for i, each in enumerate(margins(x[0], x[1], years))]

    marginals = [variable(), variable(), variable(name, load.mean(), load.std())]
    problem = posed(parts, Gate(False, (0, 1)), marginals, np.ones((2, 3), dtype=bool), declared)
    return Known("ageing" if declared else "ageing, hidden", f"year {year}", problem, pf, year)


KINDS = [series, parallel, jumps, discrete, ageing, series, nested, curved]
