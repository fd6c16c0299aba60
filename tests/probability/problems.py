"""Problems built straight from arrays, for the tests of the methods."""

import numpy as np

from dijkregels.probability.distributions.joint import Joint
from dijkregels.probability.distributions.marginal import build
from dijkregels.probability.problem import Problem


def variable(name="normal", mean=0.0, sd=1.0):
    return build(name, {"mean": np.array(mean, dtype=float), "sd": np.array(sd, dtype=float)})


def problem(function, *marginals, costly=False, correlations=None):
    """`function` takes the inputs by position. Without marginals these are two standard normal ones."""
    joint = Joint.of(marginals or [variable(), variable()], correlations)
    return Problem.of(joint, lambda cases, inputs, years: function(*inputs), costly=costly)
