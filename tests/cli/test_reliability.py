import csv
import json

from dijkregels.files import shipped

PIPING = shipped("examples") / "piping.yaml", shipped("examples") / "piping.csv"


def test_the_example_prints_its_verdicts_and_writes_a_table(cli, tmp_path):
    done = cli("reliability", *PIPING, "--out", "out.csv")
    assert done.returncode == 0
    assert "4 cases: 3 pass, 1 fail." in done.stdout
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [row["id"] for row in rows if row["Z.verdict"] == "fail"] == ["sluice"]
    assert float(rows[0]["Z.alpha.L"]) > 0 > float(rows[0]["Z.alpha.h"])


def test_json_over_years_is_all_that_is_printed_and_its_record_replays(cli):
    done = cli("reliability", *PIPING, "--years", 3, "--method", "form", "--json", "--record", "run.zip")
    found = json.loads(done.stdout)["cases"][0]["limit_states"]["Z"]
    assert {"pf", "beta", "alpha", "method", "converged", "verdict"} <= found.keys()
    assert [year["year"] for year in found["years"]] == [1, 2, 3]
    assert cli("verify", "run.zip").returncode == 0


def test_missing_statistics_end_with_status_one(cli):
    done = cli("reliability", PIPING[0], "--set", "L.mean=100")
    assert done.returncode == 1
    assert "k.mean" in done.stdout


def test_an_unknown_method_is_refused(cli):
    done = cli("reliability", *PIPING, "--method", "from")
    assert (done.returncode, done.stdout) == (2, "")
    assert "Did you mean 'form'?" in done.stderr
