# yaml-language-server: $schema=../../schemas/study-1.schema.json
format: 1
title: The assessment factor for columns, by the top-layer model
description: >-
  The 81 cases of Tables A.1 and A.2 of Deltares 1220080-004-ZWS-0002 in each of three water systems, for three standards
  and five factors. The report used a response surface; this uses the model itself. Assumptions where the report is
  silent: the columns are well clamped Basalton, from the toe to far above the water, since Table A.2 gives them no top;
  the waves come straight on; the storm is that of Steentoets, with a tidal amplitude of 1.16 m at sea and a lake level of
  NAP -0.4 m; the clay is of moderate quality and does not vary; the crest is high; and the relation is a plain
  least-squares fit.
rules: block-top-layer@2017

test_set:
  constants:
    {block_type: basalton, clamped: true, infill: true, D_i15.mean: 0.007, open_area.mean: 0.12, n_f.mean: 0.35,
     d_clay: 0.8, clay_quality: moderate, z_top: 15, transition: b1, z_crest: 20,
     tan_bed.mean: 0.02, rho_w: 1025}
  grid:
    water_system:
      western_scheldt: {load_model: vlissingen, z_bed.mean: -5, z_bottom: -5, GHW: 1.16, GLW: -1.16}
      wadden_sea: {load_model: harlingen, z_bed.mean: 0, z_bottom: 0, GHW: 1.16, GLW: -1.16}
      lake_ijssel: {load_model: urk, z_bed.mean: -3, z_bottom: -3, lake_level: -0.4}
    cot_slope.mean: [3.0, 3.5, 4.0]
    b_f.mean: [0.1, 0.2, 0.3]
    rho_s.mean: [2300, 2600, 2900]
    D_f15.mean: [0.01, 0.02, 0.03]
standards: {input: P_norm, values: [1/300, 1/1000, 1/10000]}

# The stability jumps where the flow in the joints turns turbulent, so more than one thickness may just pass.
design: {solve: D.mean, between: [0.08, 1.5], choose: largest}
factor: {name: gamma, values: [0.9, 1.0, 1.1, 1.2, 1.3]}
reliability: {methods: [form, importance-sampling], samples: 1000}

groups: [water_system]
criterion: mean_pf
relation: a * beta + b * beta_norm + c
fit: {method: least_squares}

# The result replaces the first three rows of Table 8.3.
draft:
  rules: block-revetment-calibrated@2015
  version: 2015-columns
  table: relations
  where: {block_type: columns}
# The lines of Table 8.4 for columns. Waves above 2 m leave small residual strength.
compare:
  constants: {block_type: columns, Hs: 2.5}
  grid:
    water_system: [western_scheldt, wadden_sea, lake_ijssel]
    P_norm: [1/300, 1/1000, 1/3000, 1/10000, 1/30000]
    N: [2, 4, 8]
