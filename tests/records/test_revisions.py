"""A record outlives changes in the code."""

import json
import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import dijkregels
from dijkregels.assessment.reliability.options import METHODS, SURVIVAL_METHODS
from dijkregels.models import registry
from dijkregels.probability.revisions import REVISIONS
from tests.records.tampering import members, rewrite

RULES = """
    inputs:
      R: {distribution: normal, mean: 5, sd: 1}
      S: {distribution: gumbel_max, mean: 1, sd: 0.5, renewed: yearly}
    limit_states:
      Z:
        formula: R - S - 0.01 * year
        verdict: {cases: [{id: ok, when: pf < 0.01, then: pass}, {id: weak, then: fail}]}
"""


@pytest.fixture
def sampled(tmp_path, rule_file):
    result = dijkregels.load(rule_file(RULES)).reliability(method="monte-carlo", samples=20_000)
    dijkregels.record(result, tmp_path / "run.zip")
    return tmp_path / "run.zip"


def change(path, **members):
    rewrite(path, "results.json", lambda results: results["cases"][0]["limit_states"]["Z"].update(members))


def revise(monkeypatch):
    monkeypatch.setitem(REVISIONS, "monte-carlo", (*REVISIONS["monte-carlo"], "It counts better."))


def test_every_method_has_a_revision():
    assert set(REVISIONS) == {*METHODS, *(f"survival by {name}" for name in SURVIVAL_METHODS)}


def test_a_record_holds_its_revisions_and_libraries(sampled):
    manifest = json.loads(members(sampled)["manifest.json"])
    assert manifest["revisions"] == {"method monte-carlo": len(REVISIONS["monte-carlo"])}
    assert manifest["libraries"]["numpy"] == np.__version__
    assert set(manifest["libraries"]) == {"python", "numpy", "scipy", "numba"}


def test_a_value_that_differs_without_a_reason_is_a_finding(sampled, monkeypatch):
    change(sampled, pf=0.005)
    monkeypatch.setitem(REVISIONS, "subset", (*REVISIONS["subset"], "This run never used it."))
    assert [finding.name for finding in dijkregels.verify(sampled).findings] == ["Z.pf"]


def test_a_later_revision_excuses_values_and_names_the_largest_change(sampled, monkeypatch):
    change(sampled, pf=0.005, beta=3.0)
    revise(monkeypatch)
    outcome = dijkregels.verify(sampled)
    assert outcome.ok and {each.name for each in outcome.changes} == {"Z.pf", "Z.beta"}
    assert "Z.pf was recorded as 0.005" in outcome.warnings[0] and "It counts better." in outcome.warnings[0]
    assert "recorded as 0.005" in str(dijkregels.replay(sampled).explain("1"))


def test_another_numpy_excuses_values(sampled, cli):
    change(sampled, pf=0.005)
    rewrite(sampled, "manifest.json", lambda manifest: manifest["libraries"].update(numpy="1.0"))
    done = cli("verify", sampled)
    assert done.returncode == 0 and "numpy 1.0" in done.stderr


def test_no_revision_excuses_a_verdict_and_both_are_shown(sampled, monkeypatch, tmp_path):
    change(sampled, verdict="fail")
    revise(monkeypatch)
    outcome = dijkregels.verify(sampled)
    assert not outcome.ok and "It counts better." in outcome.warnings[0]
    dijkregels.write(dijkregels.replay(sampled), tmp_path / "report.html")
    assert "Z.verdict was recorded as fail, and is now pass" in (tmp_path / "report.html").read_text(encoding="utf-8")
    with pytest.raises(dijkregels.DijkregelsError, match="differs from its record"):
        dijkregels.record(dijkregels.replay(sampled), tmp_path / "again.zip")


def test_the_verdict_given_survival_is_a_verdict(tmp_path, rule_file):
    path = tmp_path / "run.zip"
    dijkregels.record(dijkregels.load(rule_file(RULES)).reliability(years=2), path)
    rewrite(path, "manifest.json", lambda manifest: manifest["libraries"].update(numpy="1.0"))
    rewrite(
        path, "results.json", lambda r: r["cases"][0]["limit_states"]["Z"]["years"][1].update(verdict_survived="fail")
    )
    assert [finding.kind for finding in dijkregels.verify(path).findings] == ["verdict"]


def test_a_model_has_revisions_too(tmp_path, rule_file, monkeypatch):
    name = next(name for name, model in registry().items() if model.function.endswith("probability_of_both"))
    path, model = tmp_path / "run.zip", registry()[name]
    rules = rule_file(f"outputs: [p]\nrules:\n  p:\n    formula: {name}(1, 1, 0.5)")
    dijkregels.record(dijkregels.load(rules).assess(), path)
    rewrite(path, "results.json", lambda results: results["cases"][0]["values"].update(p=0.5))
    assert not dijkregels.verify(path).ok
    monkeypatch.setitem(registry(), name, replace(model, revisions=(*model.revisions, "Mended.")))
    assert dijkregels.verify(path).ok


def test_an_intact_record_opens_although_its_run_is_refused(sampled, tmp_path, cli):
    rewrite(sampled, "manifest.json", lambda manifest: manifest["options"].update(since_removed=1))
    assert not dijkregels.verify(sampled).ok
    done = cli("explain", sampled)
    assert done.stdout.startswith("1: pass") and "cannot be replayed" in done.stderr
    dijkregels.write(dijkregels.replay(sampled), tmp_path / "report.html")
    assert "cannot be replayed" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_sampled_records_replay_without_the_processors_wide_instructions(tmp_path, rule_file):
    rules, paths = dijkregels.load(rule_file(RULES)), []
    for number, options in enumerate([*({"method": method} for method in METHODS), {"years": 3}]):
        paths.append(tmp_path / f"{number}.zip")
        dijkregels.record(rules.reliability({"R.mean": [4, 5]}, **options), paths[-1])
    wide = np.show_config(mode="dicts")["SIMD Extensions"].get("found", [])
    script = "import sys, dijkregels\nfor p in sys.argv[1:]: v = dijkregels.verify(p); print(v.ok, len(v.changes))"
    stored = sorted((Path(__file__).parents[1] / "stored").glob("*/reliability.zip"))
    done = subprocess.run(
        [sys.executable, "-c", script, *paths, *stored],
        env=os.environ | {"NPY_DISABLE_CPU_FEATURES": " ".join(wide)},
        capture_output=True,
        text=True,
        check=True,
    )
    lines = done.stdout.splitlines()
    assert lines[: len(paths)] == ["True 0"] * len(paths)
    assert [line.split()[0] for line in lines[len(paths) :]] == ["True"] * len(stored)
