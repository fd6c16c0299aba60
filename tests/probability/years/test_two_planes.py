import math

import mpmath
import numpy as np
import pytest
from scipy.stats import norm

from dijkregels.probability.years.two_planes import equivalent_plane, joint_failure


def by_integration(beta1, beta2, rho):
    def integrand(u):
        return mpmath.npdf(u) * mpmath.ncdf((rho * u - beta2) / math.sqrt(1 - rho**2))

    # mpmath's tolerance is absolute, so the integrand is scaled to its peak.
    steps = [beta1 + step for step in (0, 0.01, 0.05, 0.2, 0.5, 1, 2, 4, 8, 16)]
    peak = max(map(integrand, steps))
    return float(peak * mpmath.quad(lambda u: integrand(u) / peak, steps))


@pytest.mark.parametrize(
    "case",
    [(3, 4, 0.5), (9, 9, 0.9), (8, 3, 0.1), (5, 5, -0.8), (4, -4.01, -0.999), (-1, -2, -0.3), (6, 6.001, 0.9999)],
)
def test_joint_failure_is_accurate_in_the_tails(case):
    assert joint_failure(*case) == pytest.approx(by_integration(*case), rel=1e-8, abs=0)


def test_joint_failure_in_closed_form():
    rho = np.array([-1, -0.5, 0, 0.7, 1])
    assert joint_failure(0, 0, rho) == pytest.approx(0.25 + np.arcsin(rho) / (2 * np.pi))
    assert joint_failure(3, 7, [1, 0, -1]) == pytest.approx([norm.sf(7), norm.sf(3) * norm.sf(7), 0], rel=1e-9, abs=0)
    assert joint_failure([np.inf, -np.inf], 2, 0.5) == pytest.approx([0, norm.sf(2)])
    assert np.isnan(joint_failure([np.nan, 1, 1], [1, np.nan, 1], [0, 0, 1.5])).all()


def test_two_equal_independent_planes_combine_along_their_diagonal():
    beta, alpha = equivalent_plane(2, np.array([1.0, 0]), 2, np.array([0, 1.0]))
    assert beta == pytest.approx(norm.isf(norm.sf(2) ** 2))
    assert alpha == pytest.approx([0.5**0.5, 0.5**0.5])
