import json

RULES = """
inputs:
  D: {unit: m, above: 0, plausible: [0.02, 3], aliases: [dikte]}
  least: {unit: m, default: 0.3}
verdict:
  cases:
    - {id: thick, when: D >= least, then: pass}
    - {id: thin, then: fail}
"""


def verdicts(done):
    return {case["id"]: case["verdict"] for case in json.loads(done.stdout)["cases"]}


def test_from_template_to_result_and_back(cli, rule_file, tmp_path):
    rules, cases = rule_file(RULES), tmp_path / "cases.csv"
    assert cli("template", rules, "--out", "cases.csv").returncode == 0
    assert cli("template", rules, "--out", "cases.csv", "--dutch").returncode == 0
    filled = cases.read_bytes() + b"007;0,3;\r\n5-2;0,29;\r\nslip;350;\r\nunknown;0,4;n.v.t.\r\n"
    cases.write_bytes(filled)

    done = cli("assess", rules, "cases.csv", "--json", "--out", "result.xlsx")
    expected = {"007": "pass", "5-2": "fail", "slip": "undetermined", "unknown": "undetermined"}
    assert (done.returncode, verdicts(done)) == (1, expected)
    assert verdicts(cli("assess", rules, "result.xlsx", "--json")) == expected

    for command in (("template", rules), ("assess", rules, "cases.csv")):
        assert cli(*command, "--out", "cases.csv").returncode == 2
    assert cases.read_bytes() == filled
