import csv
import json
import shlex
import subprocess
import sys

import pytest
from typer.main import get_command
from typer.testing import CliRunner

import dijkregels
from dijkregels.cli import application
from dijkregels.files import shipped

TEXEL = shipped("examples") / "texel.csv"
BLOCK = "id,Hs,d_clay,B_dike,D,D_required\na,2.5,1,20,0.363,0.33\n"


def test_the_texel_sections_of_table_9_2_as_a_table(cli):
    done = cli("assess", "asphalt-wave-impact@2017.1", TEXEL)
    rows = [[cell.strip() for cell in line.split("  ") if cell] for line in done.stdout.splitlines()[2:15]]
    assert (done.returncode, done.stderr) == (0, "")
    assert {"verdict", "decided_by", "gamma_s", "margin"} <= set(rows[0])
    assert [row[0] for row in rows[2:] if row[1] == "fail"] == ["5", "4g", "4f", "1"]
    assert sum(row[1] == "pass" for row in rows) == 7


def test_a_warm_run_with_given_miner_sums_imports_nothing_heavy():
    command = [
        sys.executable,
        "-X",
        "importtime",
        "-m",
        "dijkregels",
        "assess",
        "asphalt-wave-impact@2017",
        TEXEL,
        "--json",
    ]
    dijkregels.load("asphalt-wave-impact@2017")
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stderr.splitlines()
    imported = {line.split("|")[-1].strip().split(".")[0] for line in lines}
    assert "numpy" in imported
    assert not imported & {"numba", "sympy", "scipy", "pydantic", "pint", "ruamel", "rich", "jinja2"}


def test_an_undetermined_case_exits_with_1_and_json_is_all_that_is_printed(cli, tmp_path):
    (tmp_path / "cases.csv").write_text(BLOCK + "b,2.5,1,20,,0.33\n")
    done = cli("assess", "block-revetment", "cases.csv", "--json", "--on", "2020-01-01")
    first, second = json.loads(done.stdout)["cases"]
    assert (done.returncode, first["verdict"], first["values"]["gamma"]) == (1, "pass", 1.1)
    assert (second["verdict"], second["decided_by"], second["values"]["D"]) == ("undetermined", None, None)
    assert "cases.csv, row 3, column 'D'" in second["messages"][0]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("assess block-revetmant cases.csv", "Did you mean 'block-revetment'?"),
        ("assess block-revetment none.csv", "no such file"),
        ("assess block-revetment cases.csv --out cases.csv --record run.zip", "is an input of the run"),
        ("assess block-revetment cases.csv --out result.pdf", "End its name in"),
        ("assess block-revetment cases.csv --set D", "NAME=VALUE"),
        ("explain block-revetment cases.csv --case b", "no case has the id 'b'"),
    ],
)
def test_a_refusal_exits_with_2_and_writes_nothing(cli, tmp_path, arguments, message):
    (tmp_path / "cases.csv").write_text(BLOCK)
    done = cli(*shlex.split(arguments))
    assert (done.returncode, done.stdout) == (2, "")
    assert message in done.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == [BLOCK]


def test_a_computed_input_is_computed_anew_when_a_result_is_assessed_again(rule_file, tmp_path):
    rules = dijkregels.load(rule_file("inputs: {a: {}, b: {default: 2 * a}, c: {default: 1}}\noutputs: [b]"))
    dijkregels.write(rules.assess({"a": [1], "c": ["#N/A"]}), tmp_path / "out.csv")
    (row,) = csv.DictReader((tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines())
    again = rules.assess(tmp_path / "out.csv", set={"a": 5})
    assert (float(row["b used"]), row["c"], again["b"][0]) == (2, "#N/A", 10)


def test_users_text_cannot_steer_the_terminal(cli, tmp_path):
    (tmp_path / "cases.json").write_text(json.dumps([{"id": "a\x1b[2Jb", "Hs": 2.5, "D": 1, "D_required": 0.3}]))
    assert "a [2Jb" in cli("assess", "block-revetment", "cases.json").stdout


@pytest.mark.parametrize("entry", dijkregels.library(), ids=lambda entry: entry.reference)
def test_show_prints_every_shipped_rule_set(entry):
    text, data = (
        CliRunner().invoke(application("show"), ["show", entry.reference, *more]) for more in ([], ["--json"])
    )
    about = json.loads(data.stdout)
    assert about["rule"]["version"] == entry.version
    assert all(
        item["name"] in text.stdout for key in ("inputs", "parameters", "tables", "rules") for item in about[key]
    )


def test_list_names_the_users_own_rule_sets_too(cli, rule_file):
    rule_file("title: Mine")
    entries = json.loads(cli("list", "--rules-dir", ".", "--json").stdout)["rule_sets"]
    assert {("trial", "1", "draft"), ("block-revetment", "2017", "published")} <= {
        (e["id"], e["version"], e["status"]) for e in entries
    }


def test_the_examples_are_written_out_but_never_over_a_changed_one(tmp_path):
    dijkregels.write_examples(tmp_path)
    assert (tmp_path / "texel.csv").read_bytes() == TEXEL.read_bytes()
    (tmp_path / "texel.csv").write_text("mine")
    with pytest.raises(dijkregels.DijkregelsError, match="differs from the example"):
        dijkregels.write_examples(tmp_path)
    assert (tmp_path / "texel.csv").read_text() == "mine"


@pytest.mark.parametrize("name", get_command(application()).commands)
def test_every_commands_help_has_an_example_of_it(name):
    done = CliRunner().invoke(application(name), [name, "--help"])
    assert f"dijkregels {name}" in done.stdout.partition("Example")[2]


def test_a_copy_of_a_published_file_without_its_seal_gets_a_warning(cli, tmp_path):
    (tmp_path / "copy.yaml").write_bytes((shipped("rules") / "block-revetment" / "2017.yaml").read_bytes())
    (tmp_path / "cases.csv").write_text(BLOCK)
    assert "has no seal" in cli("assess", "copy.yaml", "cases.csv").stderr
