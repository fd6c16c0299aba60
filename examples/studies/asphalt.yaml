# yaml-language-server: $schema=../../schemas/study-1.schema.json
format: 1
title: The safety factor for asphalt under wave impact
description: >-
  The 216 cases of Appendix H of Deltares 1209431-010-ZWS-0002, each designed for five safety factors. Assumptions
  where the report is silent: the hydrograph is the standard storm of Steentoets, the lake level is NAP, the foreshore
  lies at NAP -10 m, the six combinations of stiffness and strength are those of the appendix's last table, and the
  factors run from 0.2 to 1.0. The appendix swaps the labels young and old; young has a coefficient of variation of 0.2.
  As in the report, the limits of the wave impact model do not hold back a design. A very thin layer follows its bed and
  passes again, so the design is the largest thickness at which a case just passes.
rules: asphalt-wave-impact@2017.1

test_set:
  constants:
    L_asphalt: 10000
    d.cov: 0.1
    c.mean: 100
    c.cov: 0.25
    fatigue_alpha: 0.5
    fatigue_beta: 4.8
    z_min: 0
    z_max: 10
  grid:
    water_system: [coast, wadden_sea, lake_ijssel]
    age:
      young: {sigma_b.cov: 0.2}
      old: {sigma_b.cov: 0.35}
    cot_slope: [3, 4]
    asphalt:
      "1": {E.mean: 10000, E.cov: 0.2, sigma_b.mean: 5.0}
      "2": {E.mean: 10000, E.cov: 0.4, sigma_b.mean: 7.6}
      "3": {E.mean: 7000, E.cov: 0.2, sigma_b.mean: 6.3}
      "4": {E.mean: 7000, E.cov: 0.4, sigma_b.mean: 6.3}
      "5": {E.mean: 4000, E.cov: 0.2, sigma_b.mean: 5.0}
      "6": {E.mean: 4000, E.cov: 0.4, sigma_b.mean: 7.6}
standards: {input: P_norm, values: [1/300, 1/1000, 1/10000]}

design: {solve: d.mean, between: [0.03, 1.5], choose: largest}
factor: {name: gamma_s, values: [0.2, 0.4, 0.6, 0.8, 1.0]}
reliability: {methods: [form, importance-sampling], seed: 0, samples: 2000}

groups: [water_system, age]
criterion: mean_pf
relation: c_a * (beta - c_b) - c_norm * beta_norm
fit: {method: least_squares, penalty: 1000}

draft: {version: 2017-recalibrated, table: beta_gamma}
compare:
  grid:
    water_system: [coast, wadden_sea, lake_ijssel]
    P_norm: [1/300, 1/1000, 1/3000, 1/10000, 1/30000]
    L_asphalt: [5000, 10000, 25000]
    cov_sigma_b: [0.2, 0.35]
