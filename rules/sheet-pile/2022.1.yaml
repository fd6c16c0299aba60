# yaml-language-server: $schema=../../schemas/rule-set-1.schema.json
format: 1
id: sheet-pile
version: "2022.1"
title: Steel sheet piles in the outer slope of a regional flood defence
description: >-
  A cantilever or singly anchored wall of AZ sections that corrodes. assess makes the CUR 166 class II check at the end
  of the design life. reliability gives the limit states GEO (the soil), WAND (the wall) and ANKER (the anchor rod) of
  the 2022 study on proven strength. Forces are per metre of wall. Names that end in _d are design values.
status: published
corrects:
  version: "2022"
  because: >-
    A failing wall could pass without a word after a slip that took away its load or its age, such as a zero for the
    bed level, the water level, the surcharge or the design life.
extends: sheet-pile@2022

sources:
  guard:
    title: A guard of this rule set against slips in the input, which its report does not set

inputs:
  theta_M:
    unit: "-"
    label: Model factor on the moment
    distribution: lognormal
    mean: 1
    sd: 0.1
    plausible: [0.5, 2]
    aliases: [modelfactor moment]
    source: deltares2022 Table 16, number 15
  theta_F:
    unit: "-"
    label: Model factor on the anchor force
    distribution: lognormal
    mean: 1
    sd: 0.1
    plausible: [0.5, 2]
    aliases: [modelfactor ankerkracht]
    source: deltares2022 Table 16, number 16
  theta_mobilised:
    unit: "-"
    label: Model factor on the mobilised passive resistance
    distribution: lognormal
    mean: 1
    sd: 0.1
    plausible: [0.5, 2]
    aliases: [modelfactor mobilisatie]
    source: deltares2022 Table 16, number 17

parameters:
  length_least: {value: 0.5, unit: m, label: Least width of a surcharge or of a profile, source: guard}
  level_least: {value: 0.05, unit: m, label: Least difference in level that is meant as one, source: guard}
  flow_bed_most: {value: 1.5, unit: m, label: Farthest that the flow is extended from its bed level, source: guard}
  Q_least: {value: 1, unit: kPa, label: Least surcharge that is meant as one, source: guard}
  life_least: {value: 2, unit: year, label: Age below which the wall is as new, source: guard}
  loss_least: {value: 0.1, unit: mm, label: Loss below which steel is as new, source: guard}
  share_least: {value: 0.05, unit: "-", label: Least share of the head or of the friction angle, source: guard}
  cov_least: {value: 0.005, unit: "-", label: Least variation that soil shows, source: guard}

rules:
  profile:
    label: The extent of the ground behind the wall
    formula: surface_extent(surface=surface)

# Each of these can be real, so the verdict stands. But each is also what a zero or a wrong unit makes of a load.
warnings:
  - id: dry_bed
    when: bed > water
    message: The bed in front of the wall lies above the lowest water level. Check both levels.
    source: guard
  - id: water_supports_wall
    when: water > groundwater
    message: The lowest water level is above the highest groundwater, so the water holds the wall up. Check both.
    source: guard
  - id: level_at_zero
    when: >-
      abs(water_mean) < level_least or abs(groundwater_mean) < level_least or abs(bed_characteristic) < level_least or
      (given(water) and abs(water) < level_least) or (given(groundwater) and abs(groundwater) < level_least) or
      (given(bed) and abs(bed) < level_least)
    message: A level of the water, the groundwater or the bed is given as about zero. Check that this is meant.
    source: guard
  - id: no_bed_lowering
    when: bed_lowering < level_least
    message: The design bed level is about the characteristic one. Check bed_lowering.
    source: guard
  - id: no_surcharge
    when: Q < Q_least or Q_to - Q_from < length_least
    message: The wall carries next to no surcharge. Check Q, Q_from and Q_to.
    source: guard
  - id: no_ageing
    when: design_life < life_least or loss_d < loss_least or (anchored and rod_loss_d < loss_least)
    message: The wall or its anchor is checked as if new. Check design_life, corrosion and rod_loss_d.
    source: guard
  - id: zone_in_fresh_water
    when: given(zone) and water_type == 'fresh'
    message: The water is fresh, so the corrosion zone is not used. Check the salinity.
    source: guard
  - id: small_profile
    when: profile.width > 0 and (profile.width < length_least or profile.relief < level_least)
    message: The ground behind the wall is level, or ends right behind it. Check its units; level ground needs one point.
    source: guard
  - id: flow_in_doubt
    when: flow and (flow_share < share_least or abs(bed - flow_bed) > flow_bed_most)
    message: The flow gives next to no excess pressure, or was computed for another bed level. Check flow_share and flow_bed.
    source: guard
  - id: no_wall_friction
    when: min(R_clay, R_clay_2, R_sand) < share_least
    message: A soil has next to no wall friction, which can also lower the forces. Check R_clay, R_clay_2 and R_sand.
    source: guard
  - id: no_spread
    when: >-
      min(gamma_clay.cov, phi_clay.cov, c_clay.cov, k1_clay.cov, gamma_clay_2.cov, phi_clay_2.cov, c_clay_2.cov,
      k1_clay_2.cov, gamma_sand.cov, phi_sand.cov, k1_sand.cov) < cov_least
    message: A property of the soil has next to no spread, so its characteristic value is its mean. Check its sd.
    source: guard

examples:
  - source: deltares2022 Table 17, the characteristic soil
    given: {t_ref: 1}
    expect: {gamma_clay: 18, phi_clay: 22.5, c_clay: 3, gamma_sand: 20, phi_sand: 32.5, Q: 10}
    tolerance: 0.05
  - source: deltares2022 2.4.1, the characteristic levels
    given: {water_mean: -1.5, groundwater_mean: -1.5, bed_characteristic: -5.65}
    expect: {water: -1.789, groundwater: -1.211, bed: -5.65}
    tolerance: 0.0005
  - source: deltares2022 B.7.1
    given: {salinity: 0, soil_condition: I}
    expect: {loss_d: 1.5}
  - source: deltares2022 Figure 65
    given: {salinity: 10, zone: 3, design_life: 75}
    expect: {water_type: salt, loss_d: 4.05}
  - source: deltares2022 Table 13, AZ26, within the scatter of the straight lines
    given: {I0: 5.55e-4, f_y_nominal: 240}
    expect: {t0: 13, class2_d: 5.09, class3_d: 7.59}
    tolerance: 0.1
  - source: deltares2022 B.6, case D, within a tenth of its design anchor force
    given:
      top: 0
      length: 10
      I0: 1.814e-4
      f_y_nominal: 240
      anchor_level: -1
      layers: [{top: 1, soil: sand}]
      surface: [{x: 0, level: 0}, {x: 1.5, level: 1}, {x: 6.5, level: 1}, {x: 9.5, level: -1}]
      anchor_spacing: 2.68
      D_anchor: 52.5
      f_ya_nominal: 240
      Q_to: 6.5
      bed_characteristic: -6.75
      water_mean: -1.5
      groundwater_mean: -1.5
      flow_share: 0.405
      flow_gradient: 0.034
      flow_bed: -6.75
      salinity: 0
      soil_condition: I
    expect: {F_d: 145.5}
    tolerance: 14.55
