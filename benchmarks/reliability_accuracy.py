"""The errors in beta that docs/validation/methods.md reports. The public benchmark needs DIJKREGELS_REFERENCE_DATA."""

import json
import os
import sys
import tempfile
from contextlib import nullcontext
from pathlib import Path
from unittest import mock

import numpy as np
from scipy.stats import norm

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

import dijkregels
from dijkregels.assessment.reliability import limit_state_problem
from dijkregels.probability.methods.effort import Settings
from tests.assessment.reliability.test_known_answers import benchmark_inputs
from tests.probability.years.test_years import CASES, life


def public_benchmark(problems, folder):
    for number, problem in enumerate(problems):
        head = {"format": 1, "id": "benchmark", "version": "1"}
        body = {"inputs": benchmark_inputs(problem), "limit_states": {"Z": {"formula": problem["limit_state"]}}}
        (folder / f"{number}.json").write_text(json.dumps(head | body))
    rule_sets = [dijkregels.load(folder / f"{number}.json") for number in range(len(problems))]
    expected = np.array([problem["reference_probability"] for problem in problems])
    print("method: runs within 0.1, unconverged, largest error, intervals that hold the answer, median evaluations")
    for name in "auto", "auto, as for a model", "subset", "importance-sampling", "form":
        method, as_model = name.partition(",")[0], "," in name
        seeds = [0] if method == "form" else [0, 1, 2]
        posing = {"runs_a_model": lambda *_: True, "differentiable": lambda *_: False}
        with mock.patch.multiple(limit_state_problem, **posing) if as_model else nullcontext():
            found = [rules.reliability(method=method, seed=seed)["Z"] for seed in seeds for rules in rule_sets]
        beta, low, high, spent = np.array([[z.beta[0], z.pf_low[0], z.pf_high[0], z.evaluations[0]] for z in found]).T
        pf = np.tile(expected, len(seeds))
        errors = np.abs(beta - norm.isf(pf))
        counts = f"{(errors <= 0.1).sum()} of {len(pf)}, {np.isnan(beta).sum()}"
        print(
            f"{name}: {counts}, {np.nanmax(errors):.3f}, {((low <= pf) & (pf <= high)).sum()}, {np.median(spent):.0f}"
        )


def years():
    print("\nlargest error over 76 years (target 0.05): default, default as for a model, FORM with Equivalent Planes")
    for name in CASES:
        variants = {}, {"costly": True}, {"settings": Settings("form"), "survival": "equivalent-planes"}
        print(f"{name}: " + ", ".join(f"{life(name, **options)[0]:.3f}" for options in variants))


if __name__ == "__main__":
    if reference := os.environ.get("DIJKREGELS_REFERENCE_DATA"):
        with tempfile.TemporaryDirectory() as scratch:
            content = json.loads((Path(reference) / "reliability-benchmark.json").read_text(encoding="utf-8"))
            public_benchmark(content["problems"], Path(scratch))
    years()
