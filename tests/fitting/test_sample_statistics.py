import numpy as np
import pytest
from scipy import stats

from dijkregels.fitting import sample_statistics


@pytest.mark.parametrize(("count", "t"), [(3, 2.920), (5, 2.132), (10, 1.833), (30, 1.699)])
def test_the_five_percent_value_takes_the_tabulated_t(count, t):
    values = np.arange(count, dtype=float)
    found = (values.mean() - sample_statistics.representative_value(values, 0.05, None)) / values.std(ddof=1)
    assert found == pytest.approx(t * (1 + 1 / count) ** 0.5, abs=1e-3)


def test_a_next_measurement_falls_below_the_representative_value_as_often_as_it_should():
    draws = 2 + np.random.default_rng(0).lognormal(0, 0.5, (4000, 5))
    below = [row[0] < sample_statistics.representative_value(row[1:], 0.05, 2.0) for row in draws]
    assert np.mean(below) == pytest.approx(0.05, abs=0.01)


@pytest.mark.parametrize("probability", [0.05, 0.95])
def test_a_quantile_gives_back_its_spread(probability):
    peer = stats.lognorm(0.4, 1, 2)
    assert sample_statistics.spread_for_quantile(peer.mean(), peer.ppf(probability), probability, 1.0) == pytest.approx(
        peer.std()
    )


def test_the_shift_of_a_large_sample_is_found():
    values = stats.lognorm(0.3, 5, 2).ppf((np.arange(50_000) + 0.5) / 50_000)
    assert sample_statistics.shift_by_skewness(values) == pytest.approx(5, abs=0.02)
    assert np.isnan(sample_statistics.shift_by_skewness(-values))


def test_kolmogorov_smirnov_meets_scipy():
    values = np.random.default_rng(3).gamma(3, size=25)
    found = sample_statistics.kolmogorov_smirnov(values, None)
    plain = stats.kstest(values, stats.norm(values.mean(), values.std(ddof=1)).cdf)
    fitted = stats.goodness_of_fit(stats.norm, values, statistic="ks", n_mc_samples=2000, rng=1)
    assert (found.statistic, found.p_value) == pytest.approx((plain.statistic, plain.pvalue))
    assert found.p_value_fitted == pytest.approx(fitted.pvalue, abs=0.04)
