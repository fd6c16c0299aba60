import json

import pytest


@pytest.fixture(autouse=True)
def cores(tmp_path):
    (tmp_path / "cores.csv").write_text("id;sigma_b [MPa];d [m]\na;4,0;0,2\nb;5,0;0,21\nc;6,0;0,19\nd;;0,2\n")


def test_a_dutch_column_gives_its_statistics_and_a_plot(cli, tmp_path):
    found = json.loads(cli("fit", "cores.csv", "--column", "sigma_b", "--json", "--out", "fit.svg").stdout)
    assert (found["n"], found["unit"], found["mean"], found["sd"]) == (3, "MPa", 5, 1)
    assert found["representative"] == pytest.approx(5 - 3.37, abs=0.005)
    assert "<svg" in (tmp_path / "fit.svg").read_text(encoding="utf-8")


def test_one_of_several_columns_must_be_named(cli):
    done = cli("fit", "cores.csv")
    assert done.returncode == 2
    assert "--column" in done.stderr
