import numpy as np
import pytest
from scipy.integrate import quad
from scipy.special import ndtr

from dijkregels.models import registry


def run(model, **arguments):
    return registry()[model].run({name: np.array(values, float) for name, values in arguments.items()})


def integrated(beta1, beta2, rho):
    def density(u):
        return np.exp(-u * u / 2) / np.sqrt(2 * np.pi) * ndtr((rho * u - beta2) / np.sqrt(1 - rho**2))

    return quad(density, beta1, 12, epsabs=0, epsrel=1e-11)[0]


def test_joint_failure_at_the_origin_is_sheppards_formula():
    rho = [0.9, -0.5, 0, 0.9]
    both = run("joint_failure", beta1=[0] * 4, beta2=[0] * 4, rho=rho)["probability"]
    assert both == pytest.approx(0.25 + np.arcsin(rho) / (2 * np.pi))


def test_the_index_is_the_one_at_which_the_integral_gives_the_probability():
    cases = [(4.1, -3.8, -0.9), (2.0, 3.0, 0.5), (4.1, -3.8, -0.9), (-1.0, 1.0, 0.0)]
    beta1, beta2, rho = zip(*cases, strict=True)
    found = run("joint_failure_index", probability=[integrated(*case) for case in cases], beta2=beta2, rho=rho)
    assert found["beta1"] == pytest.approx(beta1, abs=1e-7)


def test_a_probability_that_no_index_gives_has_a_reason():
    found = run("joint_failure_index", probability=[0.6, 0.1, 0.25], beta2=[0, 0, 0], rho=[0, 2, 0])
    assert np.isnan(found["beta1"]).tolist() == [True, True, False]
    assert "below that of the second" in found["problem"][0]
    assert "correlation" in found["problem"][1]
