import numpy as np
import pytest

import dijkregels
from dijkregels.fitting.sample_statistics import outliers

VALUES = [5.2, 6.1, 4.8, 7.0, 5.6, 3.9]
CORES = "".join(f"K{number},{value}\n" for number, value in enumerate(VALUES, 1))
BARE = "".join(f"{value}\n" for value in VALUES)


@pytest.fixture
def fitted(tmp_path):
    def run(rows, header="kern,sigma_b", **options):
        (tmp_path / "m.csv").write_text(f"{header}\n{rows}", encoding="utf-8")
        return dijkregels.fit(tmp_path / "m.csv", "sigma_b", **options)

    return run


@pytest.mark.parametrize(
    ("more", "named"),
    [
        ("", []),
        ("gemiddelde,5.43", ["row 8"]),
        ("\nGem.:,5.43\nstandaardafwijking (MPa),1.07\nVariatiecoëfficiënt,0.2", ["row 9", "row 10", "row 11"]),
        (CORES, ["rows 8, 9, 10, 11, 12, 13"]),
        ("K3,4.8", ["row 8"]),
        ("K7,999999999\nK8,9999\nK9,-99", ["row 10", "row 9", "row 8"]),
    ],
)
def test_rows_that_are_no_measurement_are_left_out_and_named(fitted, more, named):
    found = fitted(CORES + more)
    # 5.4333 - 2.015 * 1.0708 * sqrt(7 / 6), with t from a table.
    assert found.representative == pytest.approx(3.103, abs=0.001)
    assert [message.partition(":")[0] for message in found.messages] == [f"m.csv, {place}" for place in named]


@pytest.mark.parametrize(
    ("header", "rows", "message"),
    [
        ("sigma_b", BARE + "5.43", "row 8: 5.43 is the mean of the rows above"),
        ("kern,sigma_b", CORES + ",5.4", "row 8: 5.4 is the mean of the rows above"),
        ("sigma_b", BARE * 2, "rows 8, 9, 10, 11, 12, 13: these repeat earlier values"),
        ("kern,sigma_b", CORES + "K7,56", "row 8: 56 lies far from the other"),
        ("kwaliteit,sigma_b", "goed,6.1\ngemiddeld,5\nslecht,4\ngemiddeld,4.5", "rows 3, 5: 'gemiddeld' is fitted"),
        ("sigma_b", "7000\n9999\n11000\n6500", "row 3: 9999 is fitted"),
    ],
)
def test_a_row_in_doubt_is_fitted_and_named(fitted, header, rows, message):
    found = fitted(rows, header)
    assert len(found.values) == len(rows.splitlines())
    assert found.messages[0].startswith(f"m.csv, {message}")


def test_equal_measurements_in_one_section_are_no_copies(fitted):
    found = fitted("A,5.2\nA,5.2\nA,4.8\nB,7.0\nB,5.6\nB,3.9\nC,6.1\nC,4.4", "vak,sigma_b")
    assert (len(found.values), found.messages) == (8, ())


def test_two_far_values_do_not_hide_each_other():
    assert outliers(np.array([*VALUES, 52, 61])) == [6, 7]


def test_an_honest_sample_seldom_has_a_far_value():
    samples = np.random.default_rng(0).normal(size=(500, 12))
    assert sum(bool(outliers(sample)) for sample in samples) <= 15


def test_the_suggested_input_gives_the_representative_value(fitted):
    # (5.4333 - 3.1027) / 1.6449, where the sample's own sd is 1.07.
    assert "mean: 5.43333, sd: 1.4169" in fitted(CORES).explain()
