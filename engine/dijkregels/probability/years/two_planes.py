"""Two correlated linear limit states: the probability that both fail, and the one plane that stands for both."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from dijkregels.arrays import Array
from dijkregels.probability.normal import from_log_below, log_below, log_between, log_density

# Tanh-sinh quadrature on (0, 1) crowds its nodes at the ends, where the integrand has its peak and its edges.
_STEPS = np.linspace(-3, 3, 145)
_NODES = 1 / (1 + np.exp(-np.pi * np.sinh(_STEPS)))
_LOG_WEIGHTS = np.log(np.pi * np.cosh(_STEPS) * _NODES * _NODES[::-1] * (_STEPS[1] - _STEPS[0]))
_FAR = 40.0
"""An index beyond which the probability is 0 or 1 in floating point."""


def joint_failure(beta1: ArrayLike, beta2: ArrayLike, rho: ArrayLike) -> Array:
    """P(Z1 < 0 and Z2 < 0) for normal Z1 and Z2 with these indices and correlation, to about nine digits.

    The arguments broadcast. Survival of a limit state is failure of its negative: negate its index and `rho`.
    """
    return np.exp(log_joint_failure(beta1, beta2, rho))


def log_joint_failure(beta1: ArrayLike, beta2: ArrayLike, rho: ArrayLike) -> Array:
    """The logarithm of `joint_failure`.

    The derivative of the probability to the correlation is the bivariate density (Plackett). Integrating that upwards
    from a correlation of -1 adds only positive terms, so that nothing cancels in the tails.
    """
    h, k, r = np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in (beta1, beta2, rho)))
    h, k = np.clip(h, -_FAR, _FAR), np.clip(k, -_FAR, _FAR)
    with np.errstate(all="ignore"):
        end = np.arccos(-np.where(np.abs(r) <= 1 + 1e-12, np.clip(r, -1, 1), np.nan))
        peak = np.minimum(2 * np.arctan2(np.sqrt(np.abs(h + k)), np.sqrt(np.abs(h - k))), end)
        total = np.where(h >= -k, -np.inf, log_between(h, -k))
        for start, width in (np.zeros_like(peak), peak), (peak, end - peak):
            half = (start[..., None] + width[..., None] * _NODES) / 2
            exponent = ((h + k)[..., None] / np.sin(half)) ** 2 + ((h - k)[..., None] / np.cos(half)) ** 2
            part = np.logaddexp.reduce(_LOG_WEIGHTS - exponent / 8, axis=-1) + np.log(width / (2 * np.pi))
            total = np.logaddexp(total, np.where(width == 0, -np.inf, part))
    return np.asarray(np.minimum(total, 0.0))


def equivalent_plane(beta1: float, alpha1: Array, beta2: float, alpha2: Array) -> tuple[float, Array]:
    """The index and influence coefficients of the one plane that stands for "both fail" (Equivalent Planes).

    It has the probability of the intersection, and the same sensitivity to a shift of each variable.
    """
    rho = float(alpha1 @ alpha2)
    # Rounding must not open a sliver between two planes that are parallel.
    rho = rho if abs(rho) < 1 - 1e-12 else float(np.sign(rho))
    own, other = np.array([beta1, beta2]), np.array([beta2, beta1])
    log_weights = log_density(own) + log_below((rho * own - other) / np.sqrt(max(1 - rho**2, 1e-14)))
    weights = np.exp(log_weights - log_weights.max())
    alpha = weights[0] * alpha1 + weights[1] * alpha2
    return -float(from_log_below(log_joint_failure(beta1, beta2, rho))), alpha / (np.linalg.norm(alpha) or 1.0)
