# yaml-language-server: $schema=../../schemas/study-1.schema.json
format: 1
title: The assessment factor for blocks on their side
description: >-
  The 27 cases of Tables A.3 to A.5 of Deltares 1220080-004-ZWS-0002 on the Western Scheldt, for three standards and
  the report's five factors. Assumptions where the report is silent: the load lasts five hours, which is the peak's
  duration in section C.4.3; it acts at one water level, the storm's peak or the top of the revetment if that is lower;
  the waves come straight on; the leakage length is that of Steentoets 17.1.2.1; the model factor has the standard
  deviation of section C.3; and the relation is a plain least-squares fit through all five factors.
rules: blocks-on-side@2015-storm

test_set:
  constants: {s.mean: 3.65, rho_s.mean: 2370}
  grid:
    cot_alpha.mean: [3.0, 3.5, 4.0]
    b_f.mean: [0.1, 0.2, 0.3]
    z_top.mean: [2.5, 4.0, 5.5]
standards: {input: P_norm, values: [1/300, 1/1000, 1/10000]}

# The leakage length jumps where the flow in the joints turns turbulent, so more than one thickness may just pass.
design: {solve: D.mean, between: [0.1, 2], choose: largest}
factor: {name: gamma, values: [0.9, 1.0, 1.1, 1.2, 1.3]}
reliability: {methods: [form, importance-sampling]}

criterion: mean_pf
relation: a * beta + b * beta_norm + c
fit: {method: least_squares}

# The result replaces the last row of Table 8.3.
draft:
  rules: block-revetment-calibrated@2015.1
  version: 2015-recalibrated
  table: relations
  where: {block_type: blocks_on_side, water_system: western_scheldt}
# The last five lines of Table 8.4. Waves above 2 m leave small residual strength.
compare:
  constants: {block_type: blocks_on_side, water_system: western_scheldt, Hs: 2.5}
  grid:
    P_norm: [1/300, 1/1000, 1/3000, 1/10000, 1/30000]
    N: [2, 4, 8]
