"""Tables are those of KOAC-NPC e0701828."""

from pathlib import Path

import numpy as np
import pytest
from scipy.special import ndtri
from scipy.stats import qmc

import dijkregels
from tests.models.plain_wave_impact import shipped_factors

DIKES = Path(__file__).parents[2] / "examples" / "asphalt-single-impact.csv"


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
    stress = dijkregels.load("asphalt-single-impact@2007").assess(cases)["sigma"]
    assert [stress.mean(), stress.std()] == pytest.approx([0.920, 0.421], rel=0.01)
    printed = [0.163, 0.286, 0.395, 0.611, 0.886, 1.189, 1.482, 1.666, 2.030]
    assert np.percentile(stress, [1, 5, 10, 25, 50, 75, 90, 95, 99]) == pytest.approx(printed, rel=0.01)
