# yaml-language-server: $schema=../../schemas/rule-set-1.schema.json
format: 1
id: reliability-requirement
version: "2017"
title: From the standard of a dike segment to the target of a cross-section
description: >-
  Divides the allowable probability of flooding over the failure mechanisms, and a mechanism's share over the
  independent stretches of the segment. It gives no verdict; other rule sets use it.
status: published
valid_from: 2017-01-01

sources:
  deltares2014:
    title: Calibration of safety factors for wave impact on hydraulic asphalt concrete revetments
    author: Klerk and Kanning, Deltares
    year: 2014
    reference: 1209431-010-ZWS-0002
  deltares2015:
    title: A semi-probabilistic assessment rule for the stability of block revetments under wave attack
    author: Jongejan and Klein Breteler, Deltares
    year: 2015
    reference: 1220080-004-ZWS-0002

outputs: [P_T, beta_T, P_T_cross, beta_T_cross]

inputs:
  P_norm:
    type: probability
    label: Standard of the segment, as a probability of flooding per year
    above: 0
    plausible: [1.0e-7, 0.1]
    aliases: [norm, normkans, overstromingskans, trajectnorm]
  mechanism:
    label: Failure mechanism
    aliases: [mechanisme, faalmechanisme]
    categories:
      asphalt_wave_impact: {label: Asphalt revetment under wave impact, aliases: [AGK]}
      block_wave_attack: {label: Block revetment under wave attack, aliases: [ZST]}
      revetment: {label: All revetment failure and erosion, aliases: [bekleding]}
      overtopping: {aliases: [overslag, golfoverslag]}
      piping: {label: Piping under a levee}
      inner_slope: {label: Macro-instability of the inner slope, aliases: [macrostabiliteit, STBI]}
      non_closure: {label: Non-closure of a structure, aliases: [niet sluiten]}
      structure_piping: {label: Piping at a structure, aliases: [piping kunstwerk]}
      structural_failure: {aliases: [constructief falen]}
      dune_erosion: {aliases: [duinafslag]}
      other: {aliases: [overig]}
  segment_type:
    label: Type of segment
    default: levee
    aliases: [trajecttype, type traject]
    categories:
      levee: {aliases: [dijk, dijktraject]}
      levee_and_dune: {label: Levees with some dunes, aliases: [dijk en duin]}
      sandy_coast: {aliases: [zandige kust, duin, duintraject]}
  N:
    unit: "-"
    label: Length effect, as the number of independent stretches in the segment
    min: 0
    plausible: [0, 100000]
    aliases: [lengte-effect, lengte-effectfactor]

tables:
  budget:
    label: Failure probability budget, as a fraction of the standard
    source: deltares2014 Table 4.1
    keys: [mechanism, segment_type]
    columns: [f]
    rows:
      - [overtopping, [levee, levee_and_dune], 0.24]
      - [piping, [levee, levee_and_dune], 0.24]
      - [inner_slope, [levee, levee_and_dune], 0.04]
      - [[revetment, asphalt_wave_impact, block_wave_attack], [levee, levee_and_dune], 0.10]
      - [non_closure, [levee, levee_and_dune], 0.04]
      - [structure_piping, [levee, levee_and_dune], 0.02]
      - [structural_failure, [levee, levee_and_dune], 0.02]
      - [[overtopping, piping, inner_slope, non_closure, structure_piping, structural_failure], sandy_coast, 0]
      - [[revetment, asphalt_wave_impact, block_wave_attack], sandy_coast, 0]
      - [dune_erosion, levee, 0]
      - [dune_erosion, levee_and_dune, 0.10]
      - [dune_erosion, sandy_coast, 0.70]
      - [other, [levee, sandy_coast], 0.30]
      - [other, levee_and_dune, 0.20]
  shares:
    label: Shares of the budget down the fault tree
    description: >-
      For a revetment: of its type among all revetments, of failure of its top layer, and of wave attack among the
      causes. Section 10.2 of the asphalt report prints the first as 0.333, but its tables use 0.33.
    source: deltares2014 Table 4.2; deltares2015 Table 6.2
    keys: [mechanism]
    columns: [lambda_1, lambda_2, lambda_3]
    rows:
      - [asphalt_wave_impact, 0.33, 0.5, 0.7]
      - [block_wave_attack, 0.5, 0.9, 0.7]
      - [[revetment, overtopping, piping, inner_slope, dune_erosion, other], 1, 1, 1]
      - [[non_closure, structure_piping, structural_failure], 1, 1, 1]

rules:
  f:
    label: Budget of the mechanism
    formula: budget.f
  P_T:
    label: Target probability of failure of the segment, per year
    source: deltares2014 section 4.3
    formula: f * shares.lambda_1 * shares.lambda_2 * shares.lambda_3 * P_norm
  P_T_cross:
    label: Target probability of failure of a cross-section, per year
    source: deltares2014 equation 6.9; deltares2015 equation 8.1.3
    formula: P_T / max(1, N)
  beta_norm:
    label: Reliability index of the standard
    formula: -Phi_inv(P_norm)
  beta_T:
    label: Target reliability index of the segment
    formula: -Phi_inv(P_T)
  beta_T_cross:
    label: Target reliability index of a cross-section
    formula: -Phi_inv(P_T_cross)

scope:
  - id: has_budget
    label: This type of segment has a budget for the mechanism
    require: f > 0
    source: deltares2014 Table 4.1

examples:
  - source: deltares2014 Table 4.2
    given: {mechanism: asphalt_wave_impact, P_norm: 1/3000}
    expect: {beta_T: 4.47}
    tolerance: 0.005
  - source: deltares2014 section 9.3.1
    given: {mechanism: asphalt_wave_impact, P_norm: 1/1000, N: 18.75}
    expect: {P_T_cross: 6.16e-7}
  - source: deltares2015 Table 8.1
    given: {mechanism: block_wave_attack, P_norm: 1/1000, N: 4}
    expect: {beta_T: 4.00, beta_T_cross: 4.32}
    tolerance: 0.005

properties:
  - {id: never_above_the_standard, holds: P_T_cross <= P_T <= P_norm}
  - {id: longer_is_stricter, value: P_T_cross, never: rises, as_grows: N}
