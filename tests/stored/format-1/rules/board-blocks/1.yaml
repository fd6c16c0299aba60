format: 1
id: board-blocks
version: "1"
title: A stored rule set that uses most of the format
status: published
valid_from: 2027-01-01
extends: block-revetment@2017
uses:
  requirement: {rules: reliability-requirement@2017, with: {mechanism: block_wave_attack, N: 4}}
sources:
  made_up: {title: Values made up for this test}
inputs:
  D:
    unit: m
    above: 0
    plausible: [0.02, 3]
    distribution: lognormal
    cov: 0.05
    representative: {quantile: 0.05}
    aliases: [dikte]
  m: {distribution: normal, mean: 1, sd: 0.1, lower: 0.3, renewed: yearly}
  age: {unit: year, min: 0, default: 0}
correlations:
  - [D, m, 0.2]
parameters:
  Hs_high: {value: 2.2, unit: m, source: made_up}
tables:
  wear:
    source: made_up
    keys: [{name: age, interpolate: linear, outside: clamp}]
    columns: [{name: factor, unit: "-"}]
    rows: [[0, 1], [50, 1.1]]
rules:
  gamma: {formula: partial_factors.thickness * wear.factor}
scope:
  - {id: not_ancient, require: age <= 100}
warnings:
  - {id: age_assumed, when: not given(age), message: The blocks are taken to be new.}
limit_states:
  Z:
    formula: D - m * D_required
    verdict:
      source: made_up
      cases:
        - {id: reliable, when: pf <= requirement.P_T_cross, then: pass}
        - {id: unreliable, then: fail}
