"""A few of the generated problems. benchmarks/reliability_coverage.py runs hundreds."""

import numpy as np
import pytest

from tests.probability.generated import generated

NUMBERS = [0, 2, 3, 4, 6, 12, 13, 15, 19, 21, 23, 25, 26, 30, 33, 37, 43]


@pytest.mark.parametrize("costly", [False, True], ids=["normal budget", "a model's budget"])
def test_the_intervals_hold_and_no_beta_is_far_off(costly):
    problems = [generated(number) for number in NUMBERS]
    found = [known.solved(costly=costly)[0] for known in problems]
    assert [each.beta for each in found] == pytest.approx([known.beta for known in problems], abs=0.1)
    assert sum(each.low <= known.pf <= each.high for each, known in zip(found, problems, strict=True)) >= 14


@pytest.mark.parametrize("number", [0, 10, 3, 47, 46])
def test_the_generator_agrees_with_counting(number):
    known = generated(number)
    u = np.random.default_rng(0).standard_normal((400_000, known.problem.dimension))
    assert (known.problem.values(u) < 0).mean() == pytest.approx(known.pf, abs=3 * np.sqrt(known.pf / len(u)))
