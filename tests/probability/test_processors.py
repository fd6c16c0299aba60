"""Sampled results must not depend on the processor's vector instructions."""

import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from numpy._core._multiarray_umath import __cpu_dispatch__, __cpu_features__

from dijkregels.probability.methods.choosing import solve
from dijkregels.probability.methods.effort import Settings
from dijkregels.probability.ties import least, ranked
from tests.probability.generated import generated
from tests.probability.problems import problem, variable

OPTIONAL_FEATURES = [name for name in __cpu_dispatch__ if __cpu_features__.get(name)]


def sampled_results():
    skewed = [variable("lognormal", 3, 0.5), variable("gumbel_max", 1, 0.2)]
    problems = [
        problem(lambda r, s: r - s, *skewed),
        problem(lambda r, s: np.floor(4 * (r - s)) + 0.5, *skewed, costly=True),
        problem(lambda r, s: np.minimum(3 - np.log(r), 3 - np.log(s)), *[variable("lognormal", 1.65, 2.16)] * 2),
        problem(lambda x, y: np.exp(3) - np.exp(x * y)),
    ]
    settings = [Settings(), Settings("subset", samples=3000), Settings("monte-carlo", samples=20_000)]
    estimates = [solve(each, how) for each in problems for how in settings]
    estimates += [
        generated(number).solved(costly=costly)[0] for number in (2, 4, 6, 19, 21) for costly in (False, True)
    ]
    return [
        float(value)
        for each in estimates
        for value in (each.pf, each.high, *(() if each.alpha is None else each.alpha))
    ]


@pytest.mark.skipif(not OPTIONAL_FEATURES, reason="numpy uses no optional instructions on this processor")
def test_results_are_the_same_without_the_optional_instructions():
    script = f"import json, {__name__} as here; print(json.dumps(here.sampled_results()))"
    environment = os.environ | {"NPY_DISABLE_CPU_FEATURES": " ".join(OPTIONAL_FEATURES)}
    root = Path(__file__).parents[2]
    plain = subprocess.run([sys.executable, "-c", script], env=environment, cwd=root, capture_output=True, check=True)
    assert json.loads(plain.stdout) == pytest.approx(sampled_results(), rel=1e-7, abs=1e-9)


def test_rounding_does_not_break_a_tie():
    keys = np.array([5 + 1e-12, 5.0, 5 - 1e-12, 6.0])
    assert (least(keys), ranked(keys).tolist()) == (0, [0, 1, 2, 3])
