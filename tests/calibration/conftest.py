import json

import pytest

# A lognormal resistance and load. The factor has a closed form, which test_closed_form.py works out.
RULES = """\
format: 1
id: beam
version: "1"
status: published
sources:
  code: {title: A design code}
inputs:
  P_norm: {type: probability, above: 0}
  site: {categories: {calm: {aliases: [luw]}, rough: {}}}
  beta_target: {default: 4}
  R: {distribution: lognormal, cov: 0.15, above: 0, representative: {quantile: 0.05}}
  S: {distribution: lognormal, mean: 10, cov: "0.2 if site == 'calm' else 0.4", representative: {exceedance: P_norm}}
tables:
  # A first guess.
  relations:
    source: code Table 1
    keys: [site]
    columns: [a, b, c]
    rows:
      - [calm, 0, 0, 0]
      - [rough, 0, 0, 0]
rules:
  gamma:
    formula: exp(relations.a * beta_target - relations.b * Phi_inv(P_norm) + relations.c)
verdict:
  source: code 2
  cases:
    - {id: strong, when: R >= gamma * S, then: pass}
    - {id: weak, then: fail}
limit_states:
  Z: {formula: R - S}
examples:
  - {given: {site: calm, P_norm: 0.01}, expect: {gamma: 1}}
  - {given: {R: 100, S: 1, site: calm, P_norm: 0.01}, expect: {verdict: pass}}
"""
STUDY = {
    "format": 1,
    "rules": "beam.yaml",
    "test_set": {"grid": {"site": ["calm", "rough"], "S.mean": [10, 30]}},
    "standards": {"input": "P_norm", "values": ["1/100", "1/1000"]},
    "design": {"solve": "R.mean", "between": [1, 1000]},
    "factor": {"name": "gamma", "values": [1.0, 1.3, 1.6]},
    "reliability": {"methods": ["form"]},
    "groups": ["site"],
    "relation": "exp(a * beta + b * beta_norm + c)",
    "fit": {"method": "least_squares"},
}


@pytest.fixture
def study(tmp_path):
    """Writes the study, a key to a line, with other values for some keys (None removes one) and edits to its rules."""

    def write(edits=(), **changes):
        rules = RULES
        for old, new in edits:
            assert old in rules
            rules = rules.replace(old, new)
        (tmp_path / "beam.yaml").write_text(rules, encoding="utf-8")
        lines = [f"{key}: {json.dumps(value)}\n" for key, value in (STUDY | changes).items() if value is not None]
        (tmp_path / "study.yaml").write_text("".join(lines), encoding="utf-8")
        return tmp_path / "study.yaml"

    return write


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"
