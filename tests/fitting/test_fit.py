import math

import numpy as np
import pytest

from dijkregels.errors import DijkregelsError
from dijkregels.fitting.fit import fit
from dijkregels.probability.distributions.marginal import build

MODEL_FACTORS = [1.32, 1.38, 1.52, 1.05, 1.75, 1.61, 1.07, 1.78, 1.37, 1.12, 1.45, 1.26]
"""Deltares 1208045-015-HYE-0001, Table C.1."""


def test_the_model_factor_of_blocks_on_their_side():
    found = fit(MODEL_FACTORS, shift=0.87)
    # Table C.1 prints 0.25, and Table C.2 the 1.38 and 0.24 that the report chose by eye.
    assert (found.mean, found.sd) == pytest.approx((1.38, 0.24), abs=0.011)
    assert found.sd == pytest.approx(0.25, abs=0.01)
    assert (found.distribution, found.rejected) == ("lognormal", False)
    assert 0.87 < found.representative < min(MODEL_FACTORS)


def test_the_normal_representative_value_takes_the_tabulated_t():
    found = fit(MODEL_FACTORS)
    assert found.representative == pytest.approx(1.39 - 1.796 * found.sd * math.sqrt(13 / 12), abs=1e-3)


@pytest.mark.parametrize("distribution", ["normal", "lognormal"])
def test_the_widened_spread_gives_a_rule_set_the_same_representative_value(distribution):
    found = fit(MODEL_FACTORS, distribution=distribution)
    widened = build(distribution, {"mean": [found.mean], "sd": [found.sd_widened]})
    assert widened.quantile(0.05)[0] == pytest.approx(found.representative)


def test_a_skewed_sample_is_rejected_as_normal_and_not_as_lognormal():
    values = np.random.default_rng(0).lognormal(0, 0.6, 200)
    assert [fit(values, distribution=name).rejected for name in ("normal", "lognormal")] == [True, False]


def test_the_figure_holds_every_measurement_of_a_small_sample():
    assert fit(MODEL_FACTORS).figure().series[0].x.tolist() == sorted(MODEL_FACTORS)


@pytest.mark.parametrize(
    ("values", "options", "message"),
    [
        ([1, 2], {}, "too few"),
        ([0.1, 0.1, 0.1], {}, "no spread"),
        ([0, 1, 2], {"distribution": "lognormal"}, "0 is not above 0"),
        ([1, 8, 9, 10], {"distribution": "shifted-lognormal"}, "no shift fits"),
        ([1, 2, 3], {"distribution": "lognormaal"}, "Did you mean 'lognormal'"),
        ([1, 2, 3], {"quantile": 5}, "0.05"),
        ([1, 2, 3], {"distribution": "normal", "shift": 0}, "lower limit of a lognormal"),
    ],
)
def test_what_cannot_be_fitted_is_refused(values, options, message):
    with pytest.raises(DijkregelsError, match=message):
        fit(values, **options)
