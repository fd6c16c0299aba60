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


@pytest.mark.parametrize(
    ("header", "rows", "message"),
    [
        ("sigma_b", "130\n128\n132\n127\n131\n99", "row 7: 99 lies far"),
        ("sigma_b", "7000\n7200\n7100\n6900\n9999", "row 6: 9999 is fitted"),
        ("sigma_b", "10\n30\n50\n20\n70\n99\n99", "rows 7, 8: 99 is fitted"),
        ("kern,sigma_b", CORES + "K6,3.9", "row 8: the same as an earlier row in every column, and fitted"),
        ("soort,sigma_b", "klei,1.2\nzand,1.9\nklei,1.2\nveen,1.0", "row 4: the same as an earlier row"),
        ("kwaliteit,sigma_b", "goed,5\ngoed,5.5\ngemiddeld,3.2\nslecht,2", "row 4: 'gemiddeld' is fitted"),
    ],
)
def test_a_measurement_that_may_be_real_is_kept(fitted, header, rows, message):
    found = fitted(rows, header)
    assert len(found.values) == len(rows.splitlines())
    assert found.messages[0].startswith(f"m.csv, {message}")


@pytest.mark.parametrize("more", ["gemiddelde,5.43", "Gem. vak A,5.43", "K3,4.8"])
def test_labels_are_found_behind_a_column_for_the_section(fitted, more):
    found = fitted("".join(f"A,{row}\n" for row in (CORES + more).splitlines()), "vak,kern,sigma_b")
    assert found.values.tolist() == VALUES


def test_a_code_is_known_in_another_unit(tmp_path):
    (tmp_path / "m.csv").write_text("sigma_b [kPa]\n5200\n6100\n-99\n4800\n", encoding="utf-8")
    assert dijkregels.fit(tmp_path / "m.csv", "sigma_b [MPa]").values == pytest.approx([5.2, 6.1, 4.8])


def test_a_sample_that_is_left_too_small_names_what_was_left_out(fitted):
    with pytest.raises(dijkregels.CaseError, match="-99 is taken for a code"):
        fitted("K1,5\nK2,6\nK3,-99")
