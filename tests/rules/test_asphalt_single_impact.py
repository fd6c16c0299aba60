"""Tables are those of KOAC-NPC e0701828."""

import csv
from pathlib import Path

import numpy as np
import pytest
from scipy.special import ndtr, ndtri
from scipy.stats import qmc

import dijkregels
from tests.models.plain_wave_impact import shipped_factors

DIKES = Path(__file__).parents[2] / "examples" / "asphalt-single-impact.csv"


def dikes():
    return list(csv.DictReader(DIKES.read_text(encoding="utf-8").splitlines()))


def test_table_2_6_is_met_within_one_percent():
    points = qmc.Sobol(5, seed=1).random(2**17).T

    def drawn(table, uniform):
        classes = shipped_factors()[table]
        return classes["factor"][np.searchsorted(np.cumsum(classes["probability"])[:-1], uniform)]

    cases = {
        "Hs": np.full(points.shape[1], 5.0),
        "E": 9000 + 1500 * ndtri(points[0]),
        "d": 0.22 + 0.02 * ndtri(points[1]),
        "c": 90 + 12 * ndtri(points[2]),
        "q": drawn("impacts", points[3]),
        "width_factor": drawn("widths", points[4]) / 2,
    }
    stress = dijkregels.load("asphalt-single-impact@2007.1").assess(cases)["sigma"]
    assert [stress.mean(), stress.std()] == pytest.approx([0.920, 0.421], rel=0.01)
    printed = [0.163, 0.286, 0.395, 0.611, 0.886, 1.189, 1.482, 1.666, 2.030]
    assert np.percentile(stress, [1, 5, 10, 25, 50, 75, 90, 95, 99]) == pytest.approx(printed, rel=0.01)


def exact_probability(case, scaled):
    """Quadrature over E, c and d, sums over the two tables, and the strength in closed form."""
    points = ndtri(qmc.Sobol(3, seed=2).random(2**14)).T
    stiffness, soil, thickness = (
        np.maximum(least, float(case[f"{name}.mean"]) + float(case[f"{name}.sd"]) * normal)[:, None, None]
        for name, least, normal in zip("Ecd", (500, 15, 0), points, strict=True)
    )
    widths, impacts, height = shipped_factors()["widths"], shipped_factors()["impacts"], float(case["Hs"])
    k = (3 * soil * (1 - 0.35**2) / (stiffness * thickness**3)) ** 0.25
    kz = k * widths["factor"][:, None] / 2 * (height if scaled else 1)
    pressure = 9.81e-3 * impacts["factor"] * height
    stress = 1.5 * pressure / (k**2 * kz * thickness**2) * (1 - np.exp(-kz) * (np.cos(kz) + np.sin(kz)))
    failing = ndtr((stress - float(case["sigma_b.mean"])) / float(case["sigma_b.sd"]))
    return (failing.mean(axis=0) * np.outer(widths["probability"], impacts["probability"])).sum()


@pytest.mark.parametrize("version", ["2007.1", "2007-scaled"])
def test_the_probability_meets_a_quadrature(version):
    cases = [case for case in dikes() if case["id"] in ("Houtribdijk 5 m", "Veersedam 3 m")]
    found = dijkregels.load(f"asphalt-single-impact@{version}").reliability(cases)
    assert found["Z"].pf == pytest.approx([exact_probability(case, version != "2007.1") for case in cases], rel=0.06)
    assert ("does not grow with Hs" in " ".join(found.all_messages(0))) == (version == "2007.1")


def test_the_reports_counts_are_met_within_their_sampling_error():
    # Tables 5.3, 5.5, 5.9, 5.12 and 5.13, out of 30,000 draws; where it has three runs, the first.
    printed = np.array([187, 294, 466, 0, 13, 43, 0, 0, 2, 0, 0, 0, 54, 98, 199, 539, 1203, 1968])
    found = dijkregels.load("asphalt-single-impact@2007.1").reliability(DIKES)
    expected = 30000 * found["Z"].pf
    assert (np.abs(expected - printed) < 3 * np.sqrt(expected + (0.02 * expected) ** 2)).all()
    assert list(found.verdicts[[0, 2, 3]]) == ["further_assessment", "fail", "pass"]
