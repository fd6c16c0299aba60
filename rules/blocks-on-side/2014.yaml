# yaml-language-server: $schema=../../schemas/rule-set-1.schema.json
format: 1
id: blocks-on-side
version: "2014"
title: Design of a revetment of blocks on their side
description: >-
  The simplified stability formulas for ungrouted blocks on their side, on a slope, with the design values and the
  factor 1.05. The report designs with Steentoets itself. The formulas mostly give a higher stability than Steentoets,
  so they are corrected by f_c and hold only near the cases for which the report compares the two. The probability of
  failure is conditional on the design storm.
status: published

sources:
  deltares2014:
    title: Veiligheidsfactor voor ontwerpen met Steentoets2010 voor blokken op hun kant
    author: D. Kaste and M. Klein Breteler
    year: 2014
    reference: Deltares 1208045-015-HYE-0001

outputs: [leakage_length, stability, Hs_stable, margin]

# Give an uncertain input as a plain value (D) or, for a probability of failure, by its mean (D.mean).
inputs:
  Hs:
    unit: m
    label: Significant wave height
    source: deltares2014 Table 3.2
    distribution: normal
    sd: 0.1
    above: 0
    plausible: [0.05, 15]
    aliases: [golfhoogte, significante golfhoogte]
  s_op:
    unit: "-"
    label: Wave steepness, from the peak period
    source: deltares2014 Table 3.2
    distribution: normal
    cov: 0.05
    above: 0
    plausible: [0.001, 0.1]
    aliases: [golfsteilheid, sop]
  h:
    unit: m+NAP
    label: Water level
    source: deltares2014 Table 3.2
    distribution: normal
    sd: 0.1
    plausible: [-10, 60]
    aliases: [waterstand]
  t_load:
    unit: h
    label: Duration of the load
    source: deltares2014 Table 3.2
    distribution: normal
    cov: 0.143
    above: 0
    plausible: [0.1, 100]
    aliases: [belastingduur, t_belast]
  wave_angle:
    unit: deg
    label: Angle between the waves and the dike's normal
    source: deltares2014 Table 3.1
    min: 0
    max: 90
    default: 0
    aliases: [golfinvalshoek, invalshoek]

  cot_alpha:
    unit: "-"
    label: Slope, as its cotangent
    source: deltares2014 Table 4.2
    distribution: normal
    sd: 0.15
    above: 0
    plausible: [1, 20]
    aliases: [cotangens, cotangens talud, cota]
  z_top:
    unit: m+NAP
    label: Level of the top of the revetment
    plausible: [-10, 60]
    aliases: [bovengrens, z_B, zB]
  D:
    unit: m
    label: Block thickness
    source: deltares2014 Table 4.2
    distribution: normal
    sd: 0.015
    above: 0
    plausible: [0.02, 3]
    aliases: [dikte, blokdikte, toplaagdikte]
  B: {unit: m, label: Block width, above: 0, plausible: [0.05, 3], aliases: [breedte, blokbreedte]}
  L: {unit: m, label: Block length, above: 0, plausible: [0.05, 3], aliases: [lengte, bloklengte]}
  s:
    unit: mm
    label: Joint width, averaged over a square metre
    source: deltares2014 Table 4.2
    distribution: normal
    mean: 3.66
    sd: 0.5
    clip_lower: 0
    representative: {value: s_design}
    min: 0
    plausible: [0.1, 50]
    aliases: [spleetbreedte, voegbreedte]
  s_design:
    unit: mm
    label: Design value of the joint width
    source: deltares2014 chapter 6
    min: 0
    plausible: [0.1, 50]
    default: min(s_advised, s.mean - 1.64 * s.sd)
    aliases: [rekenwaarde spleetbreedte]
  rho_s:
    unit: kg/m3
    label: Density of the blocks
    source: deltares2014 Table 4.2
    distribution: normal
    mean: 2370
    sd: 22
    representative: {value: "min(rho_s_advised, rho_s.mean - 1.64 * rho_s.sd)"}
    above: 1025
    plausible: [1500, 5000]
    aliases: [soortelijke massa, dichtheid]

  b_f:
    unit: m
    label: Thickness of the filter
    source: deltares2014 Table 4.2
    distribution: normal
    cov: 0.1
    above: 0
    plausible: [0.01, 2]
    aliases: [filterdikte, dikte filterlaag]
  D_f15:
    unit: mm
    label: Grain size of the filter
    source: deltares2014 Table 3.2
    distribution: normal
    sd: 0.6
    above: 0
    plausible: [0.5, 200]
    aliases: [korrelgrootte filter, Df15]
  n_f:
    unit: "-"
    label: Porosity of the filter
    source: deltares2014 Table 4.2
    distribution: normal
    sd: 0.03
    above: 0
    below: 0.9
    plausible: [0.15, 0.6]
    aliases: [porositeit, porositeit filter]
  b_f2:
    unit: m
    label: Thickness of a second filter, such as mine stone
    min: 0
    plausible: [0, 3]
    default: 0
    aliases: [dikte tweede filterlaag]
  D_f15_2:
    unit: mm
    label: Grain size of the second filter
    above: 0
    plausible: [0.5, 200]
    aliases: [korrelgrootte tweede filterlaag]
  n_f2:
    unit: "-"
    label: Porosity of the second filter
    above: 0
    below: 0.9
    plausible: [0.15, 0.6]
    aliases: [porositeit tweede filterlaag]
  leakage_length:
    unit: m
    label: Leakage length at the thickness D_calc
    source: deltares2014 section A.2
    above: 0
    plausible: [0.01, 20]
    default: >-
      leakage(thickness=D_calc, width=B, length=L, butt_joint=s / mm_per_m, long_joint=s / mm_per_m,
      filter_thickness=b_f, filter_grain=D_f15 / mm_per_m, filter_porosity=n_f,
      second_thickness=b_f2, second_grain=second_grain, second_porosity=second_porosity)
    aliases: [leklengte]

  f_c:
    unit: "-"
    label: Stability by Steentoets over that by the formulas, for this case
    description: The default is the lowest of the report's fifteen cases.
    source: deltares2014 equation 2.1 and Appendix B
    above: 0
    plausible: [0.3, 1.3]
    default: 0.75
    aliases: [correctiefactor]
  m:
    unit: "-"
    label: Model factor of Steentoets against flume tests
    source: deltares2014 Table C.2
    distribution: lognormal
    mean: 1.38
    sd: 0.24
    shift: 0.87
    aliases: [modelfactor]

parameters:
  gamma: {value: 1.05, label: Safety factor on the thickness, source: deltares2014 chapter 6}
  s_advised: {value: 2.5, unit: mm, label: Advised joint width for design, source: deltares2014 chapter 6}
  rho_s_advised: {value: 2300, unit: kg/m3, label: Advised density for design, source: deltares2014 chapter 6}
  rho_w: {value: 1025, unit: kg/m3, label: Density of the water, source: deltares2014 Table 3.1}
  pf_allowed: {value: 0.05, label: Allowable probability of failure in the design storm, source: deltares2014 section 2.2}
  mm_per_m: {value: 1000, unit: mm/m, label: Millimetres in a metre, source: deltares2014 Table A.1}

rules:
  D_calc:
    label: Thickness after the safety factor
    unit: m
    source: deltares2014 equation 2.2
    formula: D / gamma
  second_grain: {unit: m, formula: D_f15_2 / mm_per_m if b_f2 > 0 else 0}
  second_porosity: {formula: n_f2 if b_f2 > 0 else 0}
  Delta:
    label: Relative density of the blocks
    source: deltares2014 equation A.3
    formula: (rho_s - rho_w) / rho_w
  T_p:
    label: Peak period
    unit: s
    source: deltares2014 equation A.1
    formula: sqrt(Hs / (1.56 * s_op))
    check_units: false
  N_waves:
    label: Number of waves
    unit: "-"
    source: deltares2014 equation A.1
    formula: t_load * 3600 / (T_p / 1.1)
    check_units: false
  xi:
    label: Breaker parameter
    source: deltares2014 equation A.2
    formula: 1 / (cot_alpha * sqrt(s_op))
  f_front:
    label: Effect of the load duration on the upper bound
    source: deltares2014 equation A.1
    formula: max(1 - 0.35 * log10(N_waves / 1000), 0.8)
  stability_max:
    label: Upper bound of Hs / (Delta D)
    source: deltares2014 equation A.2
    formula: >-
      (7 * min(xi, 2) ** (-1/3) + max(0.5 * (min(xi, 5) - 2), 0)) * f_front
      / max(cos(wave_angle * pi / 180) ** (2/3), 0.4)

  p_density:
    label: Effect of the density
    source: deltares2014 equation A.3
    formula: min(0.53 * Delta ** -1.13 + 0.6, 1.02)
  p_waves:
    label: Effect of the number of waves
    source: deltares2014 equation A.4
    formula: max(9.5 * (N_waves + 150) ** -0.28, 0.94)
  p_slope:
    label: Effect of the slope
    source: deltares2014 equation A.5
    formula: 0.79 * (1 / cot_alpha) ** -0.19
  p_angle:
    label: Effect of the wave angle
    unit: "-"
    source: deltares2014 equation A.6
    formula: 1.1e-28 * (wave_angle + 130) ** 12 + 1
    check_units: false
  leakage_ratio:
    label: Leakage length over thickness
    source: deltares2014 equation A.7
    formula: leakage_length / D_calc
  p_leakage:
    label: Effect of the leakage length
    source: deltares2014 equation A.7
    formula: min(0.19 * leakage_ratio ** -2.9 + 0.8, 0.61 * max(leakage_ratio - 1.5, 1e-10) ** -0.19)
  p_top:
    label: Effect of the level of the top
    unit: "-"
    source: deltares2014 equation A.8
    formula: >-
      max(1, 11 * b_f * (min((z_top - h) / Hs, 0.2 - 10 * b_f ** 2) - 0.2 + 10 * b_f ** 2) ** 4
      + 1 + min(0, 0.4 - 0.017 * s_op ** -0.97))
    check_units: false
  p_steepness:
    label: Effect of the wave steepness
    source: deltares2014 equation A.9
    formula: max(0.072 * (s_op + 0.01) ** -0.6, 3.32 * (s_op + 0.01) ** 0.4)
  p_joint:
    label: Effect of the joint width
    unit: "-"
    source: deltares2014 equation A.10
    formula: 1 / (0.021 * s ** 1.5 + 0.94)
    check_units: false
  p_rest:
    label: The factors that do not depend on the thickness
    source: deltares2014 equation A.11
    formula: 3.57 * p_density * p_waves * p_slope * p_angle * p_top * p_steepness * p_joint
  stability:
    label: Hs / (Delta D) at failure by the formulas, before the correction f_c
    source: deltares2014 equation A.11
    formula: min(p_rest * p_leakage, stability_max)
  Hs_stable:
    label: Highest wave that the thickness D_calc withstands
    unit: m
    source: deltares2014 equation A.12
    formula: f_c * stability * Delta * D_calc
  margin:
    label: Wave height to spare
    unit: m
    source: deltares2014 equation A.12
    formula: Hs_stable - Hs

  # The limit state has no safety factor, so what depends on the thickness follows once more for the whole of it.
  leakage_whole:
    label: Leakage length at the whole thickness
    unit: m
    source: deltares2014 section A.2
    formula: >-
      leakage_length if given(leakage_length) else
      leakage(thickness=D, width=B, length=L, butt_joint=s / mm_per_m, long_joint=s / mm_per_m,
      filter_thickness=b_f, filter_grain=D_f15 / mm_per_m, filter_porosity=n_f,
      second_thickness=b_f2, second_grain=second_grain, second_porosity=second_porosity)
  p_leakage_whole:
    label: Effect of the leakage length at the whole thickness
    source: deltares2014 equation A.7
    formula: min(0.19 * (leakage_whole / D) ** -2.9 + 0.8, 0.61 * max(leakage_whole / D - 1.5, 1e-10) ** -0.19)
  Hs_stable_whole:
    label: Highest wave that the whole thickness withstands
    unit: m
    source: deltares2014 equations A.11 and A.12
    formula: f_c * min(p_rest * p_leakage_whole, stability_max) * Delta * D

# Outside the range of Appendix B the formulas give up to twice the stability of Steentoets, which f_c does not cover.
scope:
  - id: compared_waves
    label: Wave height and steepness are those of the compared cases
    require: 1.6 <= Hs <= 3.1 and 0.02 <= s_op <= 0.04 and wave_angle <= 55
    source: deltares2014 Tables 4.3, 4.4 and 5.2
  - {id: long_load, label: The load lasts five hours or more, require: t_load >= 5, source: deltares2014 Table 4.3}
  - {id: top_above_water, label: The revetment reaches the water level, require: z_top >= h, source: deltares2014 Table 3.1}
  - id: compared_revetment
    label: Slope and joint width are those of the compared cases
    require: 3 <= cot_alpha <= 3.5 and 2 <= s <= 3.7
    source: deltares2014 Tables 3.2 and 4.3
  - {id: one_filter, label: There is no second filter, require: b_f2 == 0, source: deltares2014 Table A.1}

verdict:
  source: deltares2014 chapter 6 and Appendix B
  cases:
    - {id: stable, when: Hs <= Hs_stable and leakage_ratio <= 0.85, then: pass}
    - {id: leakage_beyond_comparison, when: Hs <= Hs_stable and leakage_ratio > 0.85, then: further_assessment}
    - {id: unstable, then: fail}

warnings:
  - id: default_correction
    when: not given(f_c)
    message: The formulas are corrected by the report's lowest f_c, 0.75. Give f_c from a Steentoets run of this case.
  - id: zeeland_joints
    when: not (given(s) or given(s.mean) or given(s_design))
    message: The joint width is that of reused blocks in Zeeland. New blocks can have narrower joints; give s or s.mean.
  - id: zeeland_density
    when: not (given(rho_s) or given(rho_s.mean))
    message: The density is that of concrete blocks in Zeeland. Give rho_s or rho_s.mean for other blocks.

limit_states:
  Z:
    label: Stability of the top layer in the design storm
    unit: m
    source: deltares2014 equation A.14
    formula: m * Hs_stable_whole - Hs
    verdict:
      source: deltares2014 section 2.2
      cases:
        - {id: reliable, when: pf <= pf_allowed and leakage_ratio <= 0.85, then: pass}
        - {id: leakage_beyond_comparison, when: pf <= pf_allowed and leakage_ratio > 0.85, then: further_assessment}
        - {id: unreliable, then: fail}

# The report's cases have no safety factor: a D of 1.05 times its thickness takes the factor out again.
examples:
  - source: deltares2014 Appendix B, case BK1; the leakage length is fitted
    given: {Hs: 2.15, s_op: 0.04, h: 5.2, t_load: 10, cot_alpha: 3.5, z_top: 6, D: 0.4725, s: 2, b_f: 0.1, leakage_length: 0.349}
    expect: {stability: 4.104}
    tolerance: 0.002
  - source: deltares2014 Appendix B, case BK3; the leakage length is fitted
    given: {Hs: 1.63, s_op: 0.02, h: 5.2, t_load: 10, cot_alpha: 3.5, z_top: 6, D: 0.4725, s: 2, b_f: 0.1, leakage_length: 0.349}
    expect: {stability: 3.345}
    tolerance: 0.002
  - source: deltares2014 Appendix B, case BK10
    given: {Hs: 2.98, s_op: 0.04, t_load: 5, cot_alpha: 3.5}
    expect: {stability_max: 5.221}
    tolerance: 0.002

properties:
  # With thicker blocks or wider joints than these the flow turns turbulent, and Steentoets' leakage length jumps up.
  - id: thicker_is_safer
    value: verdict
    never: falls
    as_grows: D
    ranges: &compared
      Hs: [1.6, 3.1]
      s_op: [0.02, 0.04]
      h: [3, 5]
      t_load: [5, 20]
      wave_angle: [0, 55]
      cot_alpha: [3, 3.5]
      z_top: [5, 7]
      D: [0.2, 0.55]
      B: [0.2, 0.5]
      L: [0.2, 0.5]
      s: [2, 2.5]
      b_f: [0.05, 0.3]
      D_f15: [3, 15]
      n_f: [0.3, 0.4]
      b_f2: [0, 0]
  - {id: longer_load_is_stricter, value: Hs_stable, never: rises, as_grows: t_load, ranges: *compared}
  - {id: longer_leakage_is_stricter, value: Hs_stable, never: rises, as_grows: leakage_length, ranges: *compared}
