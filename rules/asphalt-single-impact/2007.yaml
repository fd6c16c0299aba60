# yaml-language-server: $schema=../../schemas/rule-set-1.schema.json
format: 1
id: asphalt-single-impact
version: "2007"
title: Cracking of an asphalt revetment by one wave impact
description: >-
  The probability that one impact out of a given wave field exceeds the cracking strength of a patch of asphalt, as
  the report computed it. Run it with `reliability`.
status: published
valid_from: 2007-01-01

sources:
  koac2007:
    title: Report on the failure of asphalt revetments by one extreme wave impact (in Dutch)
    author: KOAC-NPC
    year: 2007
    reference: e0701828

inputs:
  Hs:
    unit: m
    label: Significant wave height
    above: 0
    plausible: [0.1, 12]
    aliases: [golfhoogte, Hm0]
  # The report moves the tails of its normal distributions onto a lower limit: see the minima in its tables.
  E:
    unit: MPa
    label: Young's modulus of the asphalt
    above: 0
    plausible: [200, 60000]
    distribution: normal
    clip_lower: 500
    source: koac2007 Table 5.6
    aliases: [stijfheid, stijfheidsmodulus, elasticiteitsmodulus, E-modulus]
  c:
    unit: MPa/m
    label: Modulus of subgrade reaction
    above: 0
    plausible: [5, 1000]
    distribution: normal
    clip_lower: 15
    source: koac2007 Table 5.4
    aliases: [beddingsconstante, veerconstante]
  d:
    unit: m
    label: Thickness of the asphalt
    above: 0
    plausible: [0.02, 1.5]
    distribution: normal
    source: koac2007 section 3.2
    aliases: [dikte, laagdikte, asfaltdikte]
  sigma_b:
    unit: MPa
    label: Cracking strength, when it is independent of the stiffness
    min: 0
    plausible: [0, 20]
    distribution: normal
    clip_lower: 0
    source: koac2007 section 3.3.2
    aliases: [breuksterkte, buigtreksterkte]
  strength_model:
    label: Whether the strength follows from the stiffness
    default: independent
    source: koac2007 section 2.1
    aliases: [sterktemodel]
    categories:
      independent: {aliases: [onafhankelijk]}
      dependent: {aliases: [afhankelijk]}
  strength_per_E:
    unit: "-"
    label: Growth of the dependent strength with E
    above: 0
    plausible: [0.00005, 0.005]
    source: koac2007 section 2.3
  strength_offset:
    unit: MPa
    label: The dependent strength at an E of zero
    plausible: [-10, 10]
    default: 0
    source: koac2007 section 2.3
  q:
    unit: "-"
    label: Impact factor
    above: 0
    distribution: discrete
    values: [2.0, 2.4, 2.8, 3.2, 3.6, 4.0, 4.4, 4.8, 5.2, 5.6, 6.0]
    probabilities: [0.039, 0.1, 0.18, 0.235, 0.2, 0.13, 0.08, 0.02, 0.01, 0.005, 0.001]
    source: koac2007 Table 4.4
    aliases: [stootfactor]
  width_factor:
    unit: "-"
    label: Half width of the impact, over a length
    above: 0
    distribution: discrete
    values: [0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75]
    probabilities: [0.0392, 0.0738, 0.1002, 0.1162, 0.1213, 0.1168, 0.1051, 0.089,
                    0.0712, 0.0541, 0.0391, 0.0269, 0.0216, 0.015, 0.0105]
    source: koac2007 Table 4.5
    aliases: [golfbreedte]

parameters:
  rho_w:
    value: 1000
    unit: kg/m3
    label: Density of the water
    description: The report does not print it; this value gives its stresses.
    source: koac2007 Table 2.6
  g: {value: 9.81, unit: m/s2, label: Gravitational acceleration, source: koac2007 section 2.2}
  nu: {value: 0.35, unit: "-", label: Poisson's ratio, source: koac2007 section 2.2}
  Pa_per_MPa: {value: 1000000, unit: Pa/MPa, label: Conversion to MPa, source: koac2007 section 2.2}
  P_pass: {value: 1/1000, label: Probability below which it passes, source: koac2007 section 2.4}
  P_fail: {value: 1/100, label: Probability from which it fails, source: koac2007 section 2.4}
  one_metre: {value: 1, unit: m, label: Length that the report's half widths refer to, source: koac2007 Table 5.4}

rules:
  z:
    unit: m
    label: Half width of the triangular load
    source: koac2007 Table 5.4
    formula: width_factor * one_metre
  k:
    unit: 1/m
    label: Inverse characteristic length of the plate
    source: koac2007 section 2.2
    formula: (3 * c * (1 - nu ** 2) / (E * d ** 3)) ** 0.25
  p_max:
    unit: MPa
    label: Peak pressure of the impact
    source: koac2007 section 2.2
    formula: rho_w * g * q * Hs / Pa_per_MPa
  sigma:
    unit: MPa
    label: Bending stress at the underside, below the middle of the load
    source: koac2007 section 2.2
    formula: p_max / (4 * k ** 3 * z) * (1 - exp(-k * z) * (cos(k * z) + sin(k * z))) * 6 / d ** 2
  strength:
    unit: MPa
    label: Cracking strength
    source: koac2007 section 2.3
    cases:
      - {id: independent, when: strength_model == 'independent', then: sigma_b}
      - {id: dependent, when: strength_model == 'dependent', then: strength_per_E * E + strength_offset}

warnings:
  - id: strength_relation_unused
    when: given(strength_per_E) and not given(strength_model)
    message: strength_per_E is not used, because the strength is independent by default. Set strength_model to dependent.
  - id: load_width
    when: z != width_factor * Hs
    message: >-
      As in the report's results, the width of the load does not grow with Hs, although its Figure 3.2 says that it
      does. Above Hs = 1 m that is on the unsafe side: compare with asphalt-single-impact@2007-scaled.
    source: koac2007 Figure 3.2

limit_states:
  Z:
    unit: MPa
    label: Cracking by one impact
    source: koac2007 section 2.1
    formula: strength - sigma
    verdict:
      # The report gives the two limits themselves no class; they take the worse one.
      source: koac2007 section 2.4
      cases:
        - {id: unlikely, when: pf < P_pass, then: pass}
        - {id: questionable, when: P_pass <= pf < P_fail, then: further_assessment}
        - {id: likely, when: pf >= P_fail, then: fail}

examples:
  - source: koac2007 Table 5.2
    given: {strength_model: dependent, strength_per_E: 0.00042, E: 6661}
    expect: {strength: 2.80}
    tolerance: 0.005
  - source: koac2007 Table 5.6
    given: {strength_model: dependent, strength_per_E: 0.00042, E: 500}
    expect: {strength: 0.210}

properties:
  - id: harder_impacts_stress_more
    value: sigma
    never: falls
    as_grows: q
    ranges: {Hs: [0.5, 5], q: [2, 6], width_factor: [0.05, 0.75], d: [0.1, 0.5], E: [2000, 25000], c: [15, 300]}
