# yaml-language-server: $schema=../../schemas/study-1.schema.json
format: 1
title: The assessment factor for blocks on their side, by the top-layer model
description: >-
  The 27 cases of Tables A.3 and A.4 of Deltares 1220080-004-ZWS-0002 on the Western Scheldt, for three standards and
  five factors. The report used a response surface; this uses the model itself. Assumptions where the report is silent:
  the filter is closed at the top of the blocks; both joints have the same width; the waves come straight on; the storm
  is that of Steentoets, with a tidal amplitude of 1.16 m; and the relation is a plain least-squares fit.
rules: block-top-layer@2017

test_set:
  # Table A.4 prints 0.0006 m under the coefficient of variation of the grain size; it is the standard deviation.
  constants:
    {block_type: blocks_on_side, infill: false, B.mean: 0.25, L.mean: 0.5, s.mean: 0.00365, rho_s.mean: 2370,
     rho_s.sd: 22, D_f15.mean: 0.0052, D_f15.sd: 0.0006, n_f.mean: 0.35, z_bottom.mean: -3, transition: b1, z_crest: 20,
     z_bed.mean: -5, tan_bed.mean: 0.02, water_system: western_scheldt, load_model: vlissingen, GHW: 1.16, GLW: -1.16}
  grid:
    cot_slope.mean: [3.0, 3.5, 4.0]
    b_f.mean: [0.1, 0.2, 0.3]
    z_top.mean: [2.5, 4.0, 5.5]
standards: {input: P_norm, values: [1/300, 1/1000, 1/10000]}

# The stability jumps where the flow in the joints turns turbulent, so more than one thickness may just pass.
design: {solve: D.mean, between: [0.1, 2.5], choose: largest}
factor: {name: gamma, values: [0.9, 1.0, 1.1, 1.2, 1.3]}
reliability: {methods: [form, importance-sampling], samples: 1000}

criterion: mean_pf
relation: a * beta + b * beta_norm + c
fit: {method: least_squares}

# The result replaces the last row of Table 8.3.
draft:
  rules: block-revetment-calibrated@2015
  version: 2015-on-side
  table: relations
  where: {block_type: blocks_on_side, water_system: western_scheldt}
# The last five lines of Table 8.4. Waves above 2 m leave small residual strength.
compare:
  constants: {block_type: blocks_on_side, water_system: western_scheldt, Hs: 2.5}
  grid:
    P_norm: [1/300, 1/1000, 1/3000, 1/10000, 1/30000]
    N: [2, 4, 8]
