# yaml-language-server: $schema=../../schemas/study-1.schema.json
format: 1
title: The design factor for blocks on their side
description: >-
  Cases BK9 to BK14 of Deltares 1208045-015-HYE-0001, chapter 5. Each has the wave height at which Steentoets finds
  0.50 m just stable, and needs the factor that brings its probability of failure in that storm down to 5%. The report
  does not print its leakage lengths, so they are computed here, and f_c is Appendix B's Steentoets value over the
  stability that this rule set's formulas give (equation 2.1).
rules: blocks-on-side@2014

test_set:
  constants: {z_top: 6.0, B: 0.50, L: 0.25, s.mean: 3.66, s_design: 2.8, rho_s.mean: 2370, D_f15.mean: 5.2, n_f.mean: 0.35}
  # Tables 3.2, 4.2, 5.1 and 5.2. Each case differs from BK9 in one input, and so in Hs and f_c.
  rows:
    - &BK9 {id: BK9, Hs.mean: 2.74, f_c: 0.8954, t_load.mean: 10, s_op.mean: 0.04, b_f.mean: 0.10, cot_alpha.mean: 3.5, h.mean: 5.2}
    - {<<: *BK9, id: BK10, Hs.mean: 2.98, f_c: 0.9188, t_load.mean: 5}
    - {<<: *BK9, id: BK11, Hs.mean: 2.06, f_c: 0.8249, s_op.mean: 0.02}
    - {<<: *BK9, id: BK12, Hs.mean: 3.07, f_c: 0.9941, b_f.mean: 0.05}
    - {<<: *BK9, id: BK13, Hs.mean: 2.69, f_c: 0.9142, cot_alpha.mean: 3.0, cot_alpha.sd: 0.086}
    - {<<: *BK9, id: BK14, Hs.mean: 2.74, f_c: 0.8954, h.mean: 3.5, h.sd: 0.067}

design: {solve: D.mean, between: [0.3, 0.8]}
factor: {name: gamma, values: [0.85, 0.90, 0.95, 1.00, 1.05, 1.10]}
# The report samples too, because the formulas have corners that FORM cannot follow.
reliability: {methods: [importance-sampling, monte-carlo], samples: 20000}

fit: {method: largest_factor, target_pf: 0.05, step: 0.05}
draft: {version: 2014-recalibrated, parameter: gamma}
