import json

import pytest

import dijkregels

STANDARD = {"distribution": "normal", "mean": 0, "sd": 1}
VERDICT = {
    "cases": [{"id": "reliable", "when": "pf <= P_target", "then": "pass"}, {"id": "unreliable", "then": "fail"}]
}


@pytest.fixture
def limit_state(tmp_path):
    """Loads a rule file with one limit state Z, judged against the input P_target. x and y are standard normal."""

    def load(formula, inputs=None, **sections):
        content = {
            "format": 1,
            "id": "trial",
            "version": "1",
            "inputs": {
                **(inputs or {"x": STANDARD, "y": STANDARD}),
                "P_target": {"type": "probability", "default": 1e-4},
            },
            "limit_states": {"Z": {"formula": formula, "verdict": VERDICT}},
        }
        path = tmp_path / "trial.json"
        path.write_text(json.dumps(content | sections))
        return dijkregels.load(path)

    return load
