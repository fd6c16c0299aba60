# yaml-language-server: $schema=../../schemas/rule-set-1.schema.json
format: 1
id: sheet-pile
version: "2022"
title: Steel sheet piles in the outer slope of a regional flood defence
description: >-
  A cantilever or singly anchored wall of AZ sections that corrodes. assess makes the CUR 166 class II check at the end
  of the design life. reliability gives the limit states GEO (the soil), WAND (the wall) and ANKER (the anchor rod) of
  the 2022 study on proven strength. Forces are per metre of wall. Names that end in _d are design values.
status: published
valid_from: 2022-12-16

sources:
  deltares2022:
    title: Verkenning naar het meenemen van bewezen sterkte bij de beoordeling van bestaande damwanden in regionale waterkeringen
    author: Brinkman, Deltares
    year: 2022
    reference: 11208034-004-ZWS-0001
  cur166:
    title: CUR 166 Damwandconstructies, fifth edition (values not checked against the handbook itself)
    year: 2008
  assumption:
    title: An assumption of this rule set, where the study is silent
  units:
    title: Conversion of units

outputs: [margin, collapse_ratio_d, mobilised_d, M_d, M_resisting, F_d, D_required]

inputs:
  # The wall
  top: {unit: m, label: Level of the top of the wall, plausible: [-15, 60], aliases: [bovenkant damwand, kopniveau]}
  length:
    unit: m
    label: Length of the wall
    above: 0
    plausible: [2, 40]
    aliases: [lengte, damwandlengte, planklengte]
  I0:
    unit: m4/m
    label: Moment of inertia of the new AZ section
    above: 0
    plausible: [1.0e-5, 5.0e-3]
    aliases: [traagheidsmoment]
  f_y_nominal:
    unit: MPa
    label: Steel grade of the wall
    above: 0
    plausible: [200, 600]
    aliases: [staalkwaliteit]
  design_life:
    unit: year
    label: Age at which assess checks the wall
    default: 50
    min: 0
    max: 100
    aliases: [levensduur, ontwerplevensduur]
    source: deltares2022 2.4.1

  # The anchor
  anchored:
    type: boolean
    label: The wall has an anchor
    default: given(anchor_level) or given(D_anchor)
    aliases: [verankerd]
  anchor_level: {unit: m, label: Level of the anchor, plausible: [-30, 60], aliases: [ankerniveau]}
  anchor_spacing:
    unit: m
    label: Distance between the anchors
    above: 0
    plausible: [0.4, 10]
    aliases: [hart op hart, hoh, ankerafstand]
  D_anchor:
    unit: mm
    label: Diameter of the new anchor rod
    above: 0
    plausible: [10, 250]
    aliases: [ankerdiameter]
  f_ya_nominal:
    unit: MPa
    label: Steel grade of the anchor rod
    above: 0
    plausible: [200, 1200]
    aliases: [staalkwaliteit anker]
  rod_loss_d:
    unit: mm
    label: Design loss of the rod's diameter; the study's designs take the wall's loss
    default: loss_d
    min: 0
    plausible: [0, 30]
    aliases: [diameterafname]
    source: deltares2022 B.7.2

  # The ground
  layers:
    type: table
    label: Soil layers, from the top down; the first starts at or above the highest ground
    aliases: [grondlagen, grondopbouw]
    columns:
      top: {unit: m, plausible: [-100, 100], aliases: [bovenkant]}
      soil:
        aliases: [grondsoort]
        categories:
          clay: {aliases: [klei]}
          clay_2: {label: A second clay that is independent of the first, aliases: [klei 2]}
          sand: {aliases: [zand]}
  surface:
    type: table
    label: Ground behind the wall, from x = 0; the last level continues
    aliases: [maaiveld]
    columns:
      x: {unit: m, min: 0, plausible: [0, 500], aliases: [afstand]}
      level: {unit: m, plausible: [-30, 100], aliases: [niveau, hoogte]}
  Q_from:
    unit: m
    label: Distance from the wall to the near edge of the surcharge
    default: 0
    min: 0
    plausible: [0, 500]
    aliases: [begin belasting]
    source: assumption that the surcharge starts at the wall
  Q_to:
    unit: m
    label: Distance from the wall to the far edge of the surcharge
    min: 0
    plausible: [0, 500]
    aliases: [einde belasting]
  bed_characteristic:
    unit: m
    label: Bed level with a return period of 50 years
    plausible: [-40, 60]
    aliases: [bodemniveau, karakteristiek bodemniveau]
  bed_scale:
    unit: m
    label: Gumbel scale of the bed level
    default: 0.1086
    above: 0
    plausible: [0.001, 2]
    aliases: [spreiding bodemniveau]
    source: deltares2022 B.4
  bed_lowering:
    unit: m
    label: Design bed level below the characteristic one
    default: 0.30
    min: 0
    plausible: [0, 3]
    aliases: [bodemverlaging]
    source: cur166 class II

  # The water
  water_mean: {unit: m, label: Mean water level, plausible: [-15, 60], aliases: [streefpeil, gemiddelde waterstand]}
  groundwater_mean:
    unit: m
    label: Mean groundwater level behind the wall
    plausible: [-15, 60]
    aliases: [gemiddelde grondwaterstand]
  flow:
    type: boolean
    label: Groundwater flows under the toe
    default: given(flow_share) or given(flow_gradient) or given(flow_bed)
    aliases: [grondwaterstroming]
  flow_share:
    unit: "-"
    label: Excess pore pressure at the toe in front, as a share of the head, with the bed at flow_bed
    min: 0
    max: 1
    aliases: [factor wateroverspanning]
  flow_gradient:
    unit: 1/m
    label: Growth of that share as the bed rises
    plausible: [-0.5, 0.5]
    aliases: [gradient wateroverspanning]
  flow_bed: {unit: m, label: Bed level of the flow calculation, plausible: [-40, 60], aliases: [referentiebodem]}

  # Corrosion
  salinity: {unit: "-", label: "Salinity of the open water, in ppt", min: 0, plausible: [0, 60], aliases: [saliniteit]}
  zone: {label: "Corrosion zone of NEN 6766, 1 to 4; not needed in fresh water", min: 1, max: 4, aliases: [corrosiezone]}
  soil_condition:
    label: Condition of the clean soil behind the wall; needed in fresh water only
    aliases: [grondconditie]
    source: deltares2022 Figure 64
    categories:
      I: {label: Always under the groundwater which is not refreshed, aliases: [type I]}
      II: {label: Any other clean soil, aliases: [type II]}
  anchor_soil_condition:
    label: Condition of the clean soil around the anchor rod
    default: II
    aliases: [grondconditie anker]
    source: deltares2022 B.7.2
    categories:
      I: {aliases: [type I]}
      II: {aliases: [type II]}

  # Reliability
  beta_target:
    label: Required reliability index for the reference period
    plausible: [0, 8]
    aliases: [doelbetrouwbaarheid, beta eis]
  t_ref:
    unit: year
    label: Reference period, 1 or 50; with 50 the loads are 50-year extremes and the corrosion is that of year 50
    default: 1
    min: 1
    max: 50
    aliases: [referentieperiode]
    source: deltares2022 Table 16
  cantilever_limit:
    unit: "%"
    label: Mobilised passive resistance at which this cantilever only just stands in the CUR 166 check
    above: 0
    max: 100
    plausible: [30, 100]
    aliases: [grens mobilisatie]
    source: deltares2022 2.10
  wall_friction:
    label: Whether the passive wall friction is capped
    default: full
    aliases: [wandwrijving]
    source: assumption that the study does not cap it
    categories:
      full: {aliases: [volledig]}
      capped: {aliases: [gereduceerd, begrensd]}

  # The variables of Table 16. Each loss is its table's mean times a factor that is drawn once.
  corrosion:
    unit: "-"
    label: Factor on the wall's mean loss of thickness
    distribution: normal
    mean: 1
    cov: 0.5
    lower: 0
    plausible: [0, 10]
    aliases: [corrosiefactor]
    source: deltares2022 Table 16, number 1; truncation at zero only is an assumption
  rod_corrosion:
    unit: "-"
    label: Factor on the rod's mean loss of diameter
    distribution: normal
    mean: 1
    cov: 0.15
    lower: 0
    plausible: [0, 10]
    aliases: [corrosiefactor anker]
    source: deltares2022 Table 16, number 2; truncation at zero only is an assumption
  K_anchor:
    unit: kN/m/m
    label: Stiffness of the anchor
    distribution: lognormal
    mean: 10000
    cov: 0.5
    above: 0
    plausible: [100, 1000000]
    aliases: [veerconstante, ankerstijfheid]
    source: deltares2022 Table 16, number 3
  f_y:
    unit: MPa
    label: Yield stress of the wall
    distribution: lognormal
    mean: mean_over_nominal * f_y_nominal
    cov: 0.08
    plausible: [150, 800]
    aliases: [vloeispanning]
    source: deltares2022 Table 16, number 4
  f_ya:
    unit: MPa
    label: Yield stress of the anchor rod
    distribution: lognormal
    mean: mean_over_nominal * f_ya_nominal
    cov: 0.08
    plausible: [150, 1500]
    aliases: [vloeispanning anker]
    source: deltares2022 Table 16, number 5
  gamma_clay:
    unit: kN/m3
    label: Saturated unit weight of clay
    distribution: lognormal
    mean: 19.57
    cov: 0.05
    representative: {quantile: p_characteristic}
    plausible: [9, 26]
    aliases: [volumiek gewicht klei]
    source: deltares2022 Table 16, number 6
  phi_clay:
    unit: deg
    label: Friction angle of clay
    distribution: lognormal
    mean: 25.74
    cov: 0.08
    representative: {quantile: p_characteristic}
    plausible: [5, 55]
    aliases: [wrijvingshoek klei]
    source: deltares2022 Table 16, number 7
  c_clay:
    unit: kPa
    label: Cohesion of clay
    distribution: lognormal
    mean: 4.24
    cov: 0.2
    representative: {quantile: p_characteristic}
    plausible: [0, 200]
    aliases: [cohesie klei]
    source: deltares2022 Table 16, number 8
  k1_clay:
    unit: kN/m3
    label: First secant modulus of clay
    distribution: lognormal
    mean: 3384
    cov: 0.3
    representative: {quantile: p_characteristic}
    plausible: [100, 500000]
    aliases: [beddingsconstante klei]
    source: deltares2022 Table 16, number 9
  R_clay:
    unit: "-"
    label: Ratio of wall friction to friction angle of clay
    distribution: lognormal
    mean: 0.667
    sd: 0.083
    plausible: [0, 1]
    aliases: [wandwrijving klei]
    source: deltares2022 Table 16, number 10
  gamma_clay_2:
    unit: kN/m3
    label: Saturated unit weight of the second clay
    distribution: lognormal
    mean: 19.57
    cov: 0.05
    representative: {quantile: p_characteristic}
    plausible: [9, 26]
    aliases: [volumiek gewicht klei 2]
    source: deltares2022 Table 16, number 6
  phi_clay_2:
    unit: deg
    label: Friction angle of the second clay
    distribution: lognormal
    mean: 25.74
    cov: 0.08
    representative: {quantile: p_characteristic}
    plausible: [5, 55]
    aliases: [wrijvingshoek klei 2]
    source: deltares2022 Table 16, number 7
  c_clay_2:
    unit: kPa
    label: Cohesion of the second clay
    distribution: lognormal
    mean: 4.24
    cov: 0.2
    representative: {quantile: p_characteristic}
    plausible: [0, 200]
    aliases: [cohesie klei 2]
    source: deltares2022 Table 16, number 8
  k1_clay_2:
    unit: kN/m3
    label: First secant modulus of the second clay
    distribution: lognormal
    mean: 3384
    cov: 0.3
    representative: {quantile: p_characteristic}
    plausible: [100, 500000]
    aliases: [beddingsconstante klei 2]
    source: deltares2022 Table 16, number 9
  R_clay_2:
    unit: "-"
    label: Ratio of wall friction to friction angle of the second clay
    distribution: lognormal
    mean: 0.667
    sd: 0.083
    plausible: [0, 1]
    aliases: [wandwrijving klei 2]
    source: deltares2022 Table 16, number 10
  gamma_sand:
    unit: kN/m3
    label: Saturated unit weight of sand
    distribution: lognormal
    mean: 21.74
    cov: 0.05
    representative: {quantile: p_characteristic}
    plausible: [9, 26]
    aliases: [volumiek gewicht zand]
    source: deltares2022 Table 16, number 11
  phi_sand:
    unit: deg
    label: Friction angle of sand
    distribution: lognormal
    mean: 37.18
    cov: 0.08
    representative: {quantile: p_characteristic}
    plausible: [5, 55]
    aliases: [wrijvingshoek zand]
    source: deltares2022 Table 16, number 12
  k1_sand:
    unit: kN/m3
    label: First secant modulus of sand
    distribution: lognormal
    mean: 33841
    cov: 0.3
    representative: {quantile: p_characteristic}
    plausible: [100, 500000]
    aliases: [beddingsconstante zand]
    source: deltares2022 Table 16, number 13
  R_sand:
    unit: "-"
    label: Ratio of wall friction to friction angle of sand
    distribution: lognormal
    mean: 0.667
    sd: 0.083
    plausible: [0, 1]
    aliases: [wandwrijving zand]
    source: deltares2022 Table 16, number 14
  theta_M:
    unit: "-"
    label: Model factor on the moment
    distribution: lognormal
    mean: 1
    sd: 0.1
    aliases: [modelfactor moment]
    source: deltares2022 Table 16, number 15
  theta_F:
    unit: "-"
    label: Model factor on the anchor force
    distribution: lognormal
    mean: 1
    sd: 0.1
    aliases: [modelfactor ankerkracht]
    source: deltares2022 Table 16, number 16
  theta_mobilised:
    unit: "-"
    label: Model factor on the mobilised passive resistance
    distribution: lognormal
    mean: 1
    sd: 0.1
    aliases: [modelfactor mobilisatie]
    source: deltares2022 Table 16, number 17
  Q:
    unit: kPa
    label: Highest surcharge
    distribution: gumbel_max
    mean: surcharge.mean_value
    sd: 1
    renewed: yearly
    representative: {exceedance: surcharge.exceedance}
    plausible: [0, 200]
    aliases: [maaiveldbelasting, terreinbelasting, bovenbelasting]
    source: deltares2022 Table 16, number 18
  bed:
    unit: m
    label: Lowest bed level
    distribution: gumbel_min
    location: bed_characteristic + bed_scale * ln(return_period / t_ref)
    scale: bed_scale
    renewed: yearly
    representative: {quantile: p_return}
    plausible: [-40, 60]
    aliases: [laagste bodemniveau]
    source: deltares2022 Table 16, number 19; that the characteristic level is the 50-year location is an assumption
  groundwater:
    unit: m
    label: Highest groundwater level
    distribution: gumbel_max
    location: groundwater_mean + yearly_extreme + level_scale * ln(t_ref / one_year)
    scale: level_scale
    renewed: yearly
    representative: {exceedance: p_return}
    plausible: [-15, 60]
    aliases: [hoogste grondwaterstand]
    source: deltares2022 Table 16, number 20
  water:
    unit: m
    label: Lowest water level
    distribution: gumbel_min
    location: water_mean - yearly_extreme - level_scale * ln(t_ref / one_year)
    scale: level_scale
    renewed: yearly
    representative: {quantile: p_return}
    plausible: [-15, 60]
    aliases: [laagste waterstand]
    source: deltares2022 Table 16, number 21

# Table 18. That these hold in normal space is an assumption.
correlation_space: normal
correlations:
  - [gamma_clay, phi_clay, rho_gamma_phi]
  - [gamma_clay, c_clay, rho_gamma_c]
  - [gamma_clay, k1_clay, rho_gamma_k1]
  - [phi_clay, c_clay, rho_phi_c]
  - [phi_clay, k1_clay, rho_phi_k1]
  - [c_clay, k1_clay, rho_c_k1]
  - [gamma_clay_2, phi_clay_2, rho_gamma_phi]
  - [gamma_clay_2, c_clay_2, rho_gamma_c]
  - [gamma_clay_2, k1_clay_2, rho_gamma_k1]
  - [phi_clay_2, c_clay_2, rho_phi_c]
  - [phi_clay_2, k1_clay_2, rho_phi_k1]
  - [c_clay_2, k1_clay_2, rho_c_k1]
  - [gamma_sand, phi_sand, rho_gamma_phi]
  - [gamma_sand, k1_sand, rho_gamma_k1]
  - [phi_sand, k1_sand, rho_phi_k1]

parameters:
  rho_gamma_phi: {value: 0.5, source: deltares2022 Table 18}
  rho_gamma_c: {value: -0.1, source: deltares2022 Table 18}
  rho_gamma_k1: {value: 0.5, source: deltares2022 Table 18}
  rho_phi_c: {value: -0.65, source: deltares2022 Table 18}
  rho_phi_k1: {value: 0.25, source: deltares2022 Table 18}
  rho_c_k1: {value: 0.12, source: deltares2022 Table 18}

  p_characteristic: {value: 0.05, label: Gives the study's low characteristic values, source: deltares2022 Table 17}
  return_period: {value: 50, unit: year, label: Of characteristic levels and loads, source: deltares2022 2.4.1}
  yearly_extreme: {value: 0.17, unit: m, label: From the mean level to the yearly extreme, source: deltares2022 B.2}
  level_scale: {value: 0.0304, unit: m, label: Gumbel scale of both water levels, source: deltares2022 B.2}
  mean_over_nominal: {value: 1.15, label: Mean yield stress over the steel grade, source: "deltares2022 Table 16, 276 / 240"}
  sand_drained: {value: 2, unit: kN/m3, label: Saturated less unsaturated weight of sand, source: deltares2022 Table 17}
  k2_share: {value: 0.5, source: deltares2022 Table 17}
  k3_share: {value: 0.25, source: deltares2022 Table 17}
  gamma_water: {value: 9.81, unit: kN/m3, source: assumption}
  E: {value: 210000, unit: MPa, label: Young's modulus of steel, source: assumption}
  anchored_limit: {value: 99, unit: "%", label: Mobilisation at which an anchored wall fails, source: deltares2022 Table 1}

  brackish_from: {value: 2.5, label: Salinity in ppt, source: deltares2022 Figure 65}
  salt_from: {value: 10, label: Salinity in ppt, source: deltares2022 Figure 65}
  rod_mean_share: {value: 0.75, label: Mean over design loss of a rod, source: deltares2022 B.7.2}

  elastic_share: {value: 0.85, label: Elastic over plastic section modulus, source: deltares2022 (B.5)}
  f_y_S240: {value: 240, unit: MPa, source: deltares2022 (B.14)}
  f_y_highest: {value: 390, unit: MPa, label: End of the range of the class limits, source: deltares2022 (B.14)}
  class2_rate: {value: 0.01013, unit: mm/MPa, source: deltares2022 (B.14)}
  class3_rate: {value: 0.01483, unit: mm/MPa, source: deltares2022 (B.15)}
  I0_lowest: {value: 3.0e-4, unit: m4/m, label: Start of the range of the section formulas, source: deltares2022 (B.6)}
  I0_highest: {value: 6.0e-4, unit: m4/m, label: End of that range, source: deltares2022 (B.6)}
  I0_extrapolated: {value: 1.8e-4, unit: m4/m, source: assumption that the formulas serve down to the study's AZ12}
  least_inertia: {value: 0.01, source: assumption that keeps a wall that has rusted through computable}

  factor_friction: {value: 1.15, label: On tan phi, source: cur166 class II}
  factor_cohesion: {value: 1.0, source: cur166 class II}
  factor_soft: {value: 1.3, label: Divides the moduli, source: cur166 class II}
  factor_stiff: {value: 2.25, label: Multiplies the moduli, source: cur166 class II}
  factor_unfactored: {value: 1.2, label: On the forces of the characteristic run, source: cur166 class II}
  factor_anchor: {value: 1.25, label: On the anchor force for the rod, source: deltares2022 (B.19)}
  water_margin: {value: 0.20, unit: m, label: Design change of the water level, source: cur166 class II}
  groundwater_margin: {value: 0.05, unit: m, label: Design rise of the groundwater, source: cur166 class II}

  kPa_per_MPa: {value: 1000, unit: kPa/MPa, source: units}
  mm_per_m: {value: 1000, unit: mm/m, source: units}
  one_year: {value: 1, unit: year, source: units}
  whole: {value: 100, unit: "%", source: units}

tables:
  surcharge:
    label: Mean of the highest surcharge, and how often the characteristic 10 kPa is exceeded
    source: deltares2022 2.5 and Table 16
    keys: [{name: t_ref, interpolate: none, outside: undetermined}]
    columns: [{name: mean_value, unit: kPa}, exceedance]
    rows:
      - [1, 7.41, p_return]
      - [50, 10, 0.4296]  # here 10 kPa is the mean, which a Gumbel variable exceeds this often
  passive_friction:
    label: Highest passive wall friction, for friction angles up to the row's
    source: cur166 reduction of the wall friction
    keys: [wall_friction, {name: phi, interpolate: next, outside: clamp}]
    columns: [{name: most, unit: deg}]
    rows:
      - [full, 30, 90]
      - [full, 90, 90]
      - [capped, 30, 90]
      - [capped, 35, 16.6]
      - [capped, 90, 17.2]
  soils:
    label: The soils as the wall meets them
    source: deltares2022 Table 17; that clay weighs the same dry and wet is an assumption
    columns: &soil_columns
      - {name: soil, type: category}
      - {name: gamma_dry, unit: kN/m3}
      - {name: gamma_sat, unit: kN/m3}
      - {name: c, unit: kPa}
      - {name: phi, unit: deg}
      - {name: delta, unit: deg}
      - {name: delta_passive, unit: deg}
      - {name: k1, unit: kN/m3}
      - {name: k2, unit: kN/m3}
      - {name: k3, unit: kN/m3}
    rows:
      - [clay, gamma_clay, gamma_clay, c_clay, phi_clay, R_clay * phi_clay,
         "min(R_clay * phi_clay, passive_friction.most(phi=phi_clay))",
         k1_clay, k1_clay * k2_share, k1_clay * k3_share]
      - [clay_2, gamma_clay_2, gamma_clay_2, c_clay_2, phi_clay_2, R_clay_2 * phi_clay_2,
         "min(R_clay_2 * phi_clay_2, passive_friction.most(phi=phi_clay_2))",
         k1_clay_2, k1_clay_2 * k2_share, k1_clay_2 * k3_share]
      - [sand, gamma_sand - sand_drained, gamma_sand, 0, phi_sand, R_sand * phi_sand,
         "min(R_sand * phi_sand, passive_friction.most(phi=phi_sand))",
         k1_sand, k1_sand * k2_share, k1_sand * k3_share]
  soils_d:
    label: The soils with their design strength
    source: cur166 class II; that the wall friction keeps its ratio to the friction angle is an assumption
    columns: *soil_columns
    rows:
      - [clay, gamma_clay, gamma_clay, c_clay / factor_cohesion, phi_clay_d, R_clay * phi_clay_d,
         "min(R_clay * phi_clay_d, passive_friction.most(phi=phi_clay_d))",
         k1_clay, k1_clay * k2_share, k1_clay * k3_share]
      - [clay_2, gamma_clay_2, gamma_clay_2, c_clay_2 / factor_cohesion, phi_clay_2_d, R_clay_2 * phi_clay_2_d,
         "min(R_clay_2 * phi_clay_2_d, passive_friction.most(phi=phi_clay_2_d))",
         k1_clay_2, k1_clay_2 * k2_share, k1_clay_2 * k3_share]
      - [sand, gamma_sand - sand_drained, gamma_sand, 0, phi_sand_d, R_sand * phi_sand_d,
         "min(R_sand * phi_sand_d, passive_friction.most(phi=phi_sand_d))",
         k1_sand, k1_sand * k2_share, k1_sand * k3_share]
  fresh_water:
    label: Mean loss of the wall's thickness in fresh water (NEN 6766, draft 2022, Table 5)
    source: deltares2022 Figure 65; the row for age 0 is an assumption
    keys: [soil_condition, {name: age, interpolate: linear, outside: undetermined}]
    columns: [{name: loss, unit: mm}]
    rows:
      - [I, 0, 0]
      - [I, 5, 0.3]
      - [I, 10, 0.4]
      - [I, 25, 0.9]
      - [I, 50, 1.5]
      - [I, 100, 2.6]
      - [II, 0, 0]
      - [II, 5, 0.4]
      - [II, 10, 0.6]
      - [II, 25, 1.3]
      - [II, 50, 2.1]
      - [II, 100, 3.6]
  saline_water:
    label: Mean loss of the wall's thickness in brackish and salt water (NEN 6766, draft 2022, Table 5)
    source: deltares2022 Figure 65; the rows for age 0 are an assumption
    keys:
      - water_type
      - {name: zone, interpolate: none, outside: undetermined}
      - {name: age, interpolate: linear, outside: undetermined}
    columns: [{name: loss, unit: mm}]
    rows:
      - [brackish, 1, 0, 0]
      - [brackish, 1, 5, 0.4]
      - [brackish, 1, 10, 0.7]
      - [brackish, 1, 25, 1.1]
      - [brackish, 1, 50, 1.7]
      - [brackish, 1, 100, 2.4]
      - [brackish, 2, 0, 0]
      - [brackish, 2, 5, 0.5]
      - [brackish, 2, 10, 0.7]
      - [brackish, 2, 25, 1.2]
      - [brackish, 2, 50, 1.8]
      - [brackish, 2, 100, 2.5]
      - [brackish, 3, 0, 0]
      - [brackish, 3, 5, 0.6]
      - [brackish, 3, 10, 1.3]
      - [brackish, 3, 25, 2.1]
      - [brackish, 3, 50, 3.1]
      - [brackish, 3, 100, 4.5]
      - [brackish, 4, 0, 0]
      - [brackish, 4, 5, 0.6]
      - [brackish, 4, 10, 0.9]
      - [brackish, 4, 25, 1.5]
      - [brackish, 4, 50, 2.2]
      - [brackish, 4, 100, 3.2]
      - [salt, 1, 0, 0]
      - [salt, 1, 5, 0.6]
      - [salt, 1, 10, 1.0]
      - [salt, 1, 25, 1.7]
      - [salt, 1, 50, 2.5]
      - [salt, 1, 100, 3.6]
      - [salt, 2, 0, 0]
      - [salt, 2, 5, 0.6]
      - [salt, 2, 10, 0.9]
      - [salt, 2, 25, 1.4]
      - [salt, 2, 50, 2.1]
      - [salt, 2, 100, 3.1]
      - [salt, 3, 0, 0]
      - [salt, 3, 5, 0.9]
      - [salt, 3, 10, 1.3]
      - [salt, 3, 25, 2.2]
      - [salt, 3, 50, 3.3]
      - [salt, 3, 100, 4.8]
      - [salt, 4, 0, 0]
      - [salt, 4, 5, 0.6]
      - [salt, 4, 10, 1.0]
      - [salt, 4, 25, 1.7]
      - [salt, 4, 50, 2.5]
      - [salt, 4, 100, 3.6]
  rod:
    label: Design loss of a rod's diameter (NEN 6766, draft 2022, Table 4, group 4)
    source: deltares2022 Figure 68; the rows for age 0 are an assumption
    keys: [anchor_soil_condition, {name: age, interpolate: linear, outside: undetermined}]
    columns: [{name: loss, unit: mm}]
    rows:
      - [I, 0, 0]
      - [I, 5, 0.5]
      - [I, 10, 0.8]
      - [I, 25, 1.5]
      - [I, 50, 3.0]
      - [I, 100, 6.0]
      - [II, 0, 0]
      - [II, 5, 1.0]
      - [II, 10, 1.8]
      - [II, 25, 3.5]
      - [II, 50, 6.0]
      - [II, 100, 11.0]

rules:
  toe: {formula: top - length, unit: m}
  support_level: {formula: anchor_level if anchored else top, unit: m}
  support: {formula: K_anchor if anchored else 0, unit: kN/m/m, source: deltares2022 B.6}
  p_return:
    label: Probability that the characteristic level or load is passed in the reference period
    formula: 1 - exp(-t_ref / return_period)
  water_type:
    source: deltares2022 Figure 65
    cases:
      - {id: fresh, when: salinity < brackish_from}
      - {id: brackish, when: brackish_from <= salinity < salt_from}
      - {id: salt, when: salinity >= salt_from}

  # The new section: straight lines through seven AZ profiles.
  I_rate: {formula: 0.1128 - 84.54 * I0, unit: 1/mm, check_units: false, source: deltares2022 (B.6)}
  t0: {label: Flange thickness, formula: 16890 * I0 + 3.713, unit: mm, check_units: false, source: deltares2022 (B.7)}
  A0: {label: Steel area, formula: 22.8 * I0 + 0.00725, unit: m2/m, check_units: false, source: deltares2022 (B.8)}
  A_rate: {formula: 0.1155 - 81.85 * I0, unit: 1/mm, check_units: false, source: deltares2022 (B.9)}
  W_P0:
    label: Plastic section modulus
    formula: 4.514 * I0 + 0.000561
    unit: m3/m
    check_units: false
    source: deltares2022 (B.10)
  W_rate:
    formula: 0.1153 - 86.62 * I0
    unit: 1/mm
    check_units: false
    source: deltares2022 (B.11); (B.16) and (B.17) misprint 0.153
  class2_S240: {formula: 16890 * I0 - 4.197, unit: mm, check_units: false, source: deltares2022 (B.12)}
  class3_S240:
    formula: 16890 * I0 - 1.697
    unit: mm
    check_units: false
    source: deltares2022 (B.13), with the sign that Table 13 needs

  # The wall through its life. That the class limits follow the drawn yield stress, and may be negative, is assumed.
  age: {label: Age at the end of this year or reference period, formula: year * t_ref, unit: year}
  loss:
    label: Loss of the wall's thickness
    formula: corrosion * (fresh_water.loss if water_type == 'fresh' else saline_water.loss)
    unit: mm
    source: deltares2022 B.7.1
  I:
    label: Moment of inertia in this year
    formula: I0 * max(1 - I_rate * loss, least_inertia)
    unit: m4/m
    source: deltares2022 (B.6)
  EI: {formula: E * kPa_per_MPa * I, unit: kN*m2/m, source: assumption that corrosion lowers the stiffness}
  class2:
    label: Loss at which the section leaves class 2
    formula: class2_S240 - (f_y - f_y_S240) * class2_rate
    unit: mm
    source: deltares2022 (B.14)
  class3:
    label: Loss at which the section leaves class 3
    formula: class3_S240 - (f_y - f_y_S240) * class3_rate
    unit: mm
    source: deltares2022 (B.15)
  W_class2: {formula: W_P0 * (1 - W_rate * class2), unit: m3/m, source: deltares2022 (B.16)}
  W_class3: {formula: elastic_share * W_P0 * (1 - W_rate * class3), unit: m3/m, source: deltares2022 (B.17)}
  W:
    label: Section modulus in this year
    unit: m3/m
    source: deltares2022 (B.11) and (B.18)
    cases:
      - {id: plastic, when: loss <= class2, then: W_P0 * (1 - W_rate * loss)}
      - id: slender
        then: W_class2 + (loss - class2) / (class3 - class2) * (W_class3 - W_class2)
  rod_area:
    label: Area of the corroded rod per metre of wall
    formula: pi / 4 * (max(D_anchor - rod_corrosion * rod_mean_share * rod.loss, 0) / mm_per_m) ** 2 / anchor_spacing
    unit: m2/m
    source: deltares2022 B.7.2
  share:
    label: Excess pore pressure at the toe in front, as a share of the head
    formula: flow_share + flow_gradient * (bed - flow_bed) if flow else 0
    source: deltares2022 (B.1) and (B.3), whose Z is a depth
  head:
    label: Difference in water pressure that drives the flow
    formula: (groundwater - water) * gamma_water if flow else 0
    unit: kPa
    source: deltares2022 (B.2) and (B.4)
  wall:
    label: The wall in this year
    source: deltares2022 B.1
    formula: >-
      sheet_pile(top=top, toe=toe, layers=layers, surface=surface, gamma_water=gamma_water,
      surcharge=Q, surcharge_from=Q_from, surcharge_to=Q_to, anchor_level=support_level, anchor_stiffness=support,
      EI=EI, soils=soils, bed=bed, water_front=water, water_back=groundwater,
      excess_front=share * head, excess_back=(share - 1) * head)

  # The CUR 166 class II check
  loss_d:
    label: Design loss of the wall's thickness
    formula: >-
      corrosion.mean
      * (fresh_water.loss(age=design_life) if water_type == 'fresh' else saline_water.loss(age=design_life))
    unit: mm
    source: deltares2022 B.7.1
  I_d:
    label: Moment of inertia at the end of the design life
    formula: I0 * max(1 - I_rate * loss_d, least_inertia)
    unit: m4/m
    source: deltares2022 (B.6)
  EI_d: {formula: E * kPa_per_MPa * I_d, unit: kN*m2/m, source: assumption that corrosion lowers the stiffness}
  class2_d:
    label: Loss at which the section leaves class 2
    formula: class2_S240 - (f_y_nominal - f_y_S240) * class2_rate
    unit: mm
    source: deltares2022 (B.14)
  class3_d:
    label: Loss at which the section leaves class 3
    formula: class3_S240 - (f_y_nominal - f_y_S240) * class3_rate
    unit: mm
    source: deltares2022 (B.15)
  W_class2_d: {formula: W_P0 * (1 - W_rate * class2_d), unit: m3/m, source: deltares2022 (B.16)}
  W_class3_d: {formula: elastic_share * W_P0 * (1 - W_rate * class3_d), unit: m3/m, source: deltares2022 (B.17)}
  W_d:
    label: Section modulus at the end of the design life
    unit: m3/m
    source: deltares2022 (B.11) and (B.18)
    cases:
      - {id: plastic, when: loss_d <= class2_d, then: W_P0 * (1 - W_rate * loss_d)}
      - id: slender
        then: W_class2_d + (loss_d - class2_d) / (class3_d - class2_d) * (W_class3_d - W_class2_d)
  A_d: {label: Corroded steel area, formula: A0 * (1 - A_rate * loss_d), unit: m2/m, source: deltares2022 (B.9)}
  phi_clay_d:
    formula: atan(tan(phi_clay * pi / 180) / factor_friction) * 180 / pi
    unit: deg
    source: cur166 class II
  phi_clay_2_d:
    formula: atan(tan(phi_clay_2 * pi / 180) / factor_friction) * 180 / pi
    unit: deg
    source: cur166 class II
  phi_sand_d:
    formula: atan(tan(phi_sand * pi / 180) / factor_friction) * 180 / pi
    unit: deg
    source: cur166 class II
  bed_d: {formula: bed - bed_lowering, unit: m, source: cur166 class II}
  water_low: {formula: water - water_margin, unit: m, source: cur166 class II}
  water_high: {formula: water + water_margin, unit: m, source: cur166 class II}
  groundwater_d: {formula: groundwater + groundwater_margin, unit: m, source: cur166 class II}
  share_d: {formula: flow_share + flow_gradient * (bed_d - flow_bed) if flow else 0, source: deltares2022 (B.1)}
  head_low: {formula: (groundwater_d - water_low) * gamma_water if flow else 0, unit: kPa, source: deltares2022 (B.2)}
  head_high: {formula: (groundwater_d - water_high) * gamma_water if flow else 0, unit: kPa, source: deltares2022 (B.2)}
  run_soft_low:
    label: Design values, soft soil, low water
    source: cur166 class II
    formula: >-
      sheet_pile(top=top, toe=toe, layers=layers, surface=surface, gamma_water=gamma_water,
      surcharge=Q, surcharge_from=Q_from, surcharge_to=Q_to, anchor_level=support_level, anchor_stiffness=support,
      EI=EI_d, soils=soils_d, modulus_factor=1 / factor_soft, bed=bed_d, water_front=water_low, water_back=groundwater_d,
      excess_front=share_d * head_low, excess_back=(share_d - 1) * head_low)
  run_soft_high:
    label: Design values, soft soil, high water
    source: cur166 class II
    formula: >-
      sheet_pile(top=top, toe=toe, layers=layers, surface=surface, gamma_water=gamma_water,
      surcharge=Q, surcharge_from=Q_from, surcharge_to=Q_to, anchor_level=support_level, anchor_stiffness=support,
      EI=EI_d, soils=soils_d, modulus_factor=1 / factor_soft, bed=bed_d, water_front=water_high, water_back=groundwater_d,
      excess_front=share_d * head_high, excess_back=(share_d - 1) * head_high)
  run_stiff_low:
    label: Design values, stiff soil, low water
    source: cur166 class II
    formula: >-
      sheet_pile(top=top, toe=toe, layers=layers, surface=surface, gamma_water=gamma_water,
      surcharge=Q, surcharge_from=Q_from, surcharge_to=Q_to, anchor_level=support_level, anchor_stiffness=support,
      EI=EI_d, soils=soils_d, modulus_factor=factor_stiff, bed=bed_d, water_front=water_low, water_back=groundwater_d,
      excess_front=share_d * head_low, excess_back=(share_d - 1) * head_low)
  run_stiff_high:
    label: Design values, stiff soil, high water
    source: cur166 class II
    formula: >-
      sheet_pile(top=top, toe=toe, layers=layers, surface=surface, gamma_water=gamma_water,
      surcharge=Q, surcharge_from=Q_from, surcharge_to=Q_to, anchor_level=support_level, anchor_stiffness=support,
      EI=EI_d, soils=soils_d, modulus_factor=factor_stiff, bed=bed_d, water_front=water_high, water_back=groundwater_d,
      excess_front=share_d * head_high, excess_back=(share_d - 1) * head_high)
  run_unfactored:
    label: Characteristic values
    source: cur166 class II
    formula: >-
      sheet_pile(top=top, toe=toe, layers=layers, surface=surface, gamma_water=gamma_water,
      surcharge=Q, surcharge_from=Q_from, surcharge_to=Q_to, anchor_level=support_level, anchor_stiffness=support,
      EI=EI_d, soils=soils, bed=bed, water_front=water, water_back=groundwater,
      excess_front=share * head, excess_back=(share - 1) * head)
  collapse_ratio_d:
    label: Passive pressure that the wall needs to stand, as a share of what it has
    formula: >-
      max(run_soft_low.collapse_ratio, run_soft_high.collapse_ratio, run_stiff_low.collapse_ratio,
      run_stiff_high.collapse_ratio, run_unfactored.collapse_ratio)
    unit: "-"
    source: deltares2022 2.4.1
  mobilised_d:
    label: Mobilised passive resistance
    formula: >-
      max(run_soft_low.mobilised, run_soft_high.mobilised, run_stiff_low.mobilised,
      run_stiff_high.mobilised, run_unfactored.mobilised)
    unit: "%"
    source: deltares2022 2.10
  M_d:
    label: Design moment
    formula: >-
      max(run_soft_low.moment, run_soft_high.moment, run_stiff_low.moment,
      run_stiff_high.moment, factor_unfactored * run_unfactored.moment)
    unit: kNm/m
    source: cur166 class II
  F_d:
    label: Design anchor force
    formula: >-
      max(run_soft_low.anchor_force, run_soft_high.anchor_force, run_stiff_low.anchor_force,
      run_stiff_high.anchor_force, factor_unfactored * run_unfactored.anchor_force)
    unit: kN/m
    source: cur166 class II
  M_resisting:
    label: Moment capacity at the end of the design life
    formula: f_y_nominal * kPa_per_MPa * W_d
    unit: kNm/m
    source: deltares2022 2.4.1
  D_required:
    label: Diameter that the new rod needs
    formula: >-
      rod_loss_d + mm_per_m * sqrt(4 / pi * F_d * factor_anchor * anchor_spacing / (f_ya_nominal * kPa_per_MPa))
      if anchored else 0
    unit: mm
    source: deltares2022 (B.19)
  rod_holds: {formula: not anchored or D_anchor >= D_required, source: deltares2022 (B.19)}
  margin:
    label: The least of the reserves in passive pressure, moment and rod diameter
    formula: >-
      min(1 - collapse_ratio_d, (M_resisting - M_d) / max(M_resisting, M_d),
      1 - D_required / D_anchor if anchored else 1)
    unit: "-"

scope:
  - {id: section_in_range, require: I0_extrapolated <= I0 <= I0_highest, source: deltares2022 (B.6) to (B.18)}
  - {id: steel_in_range, require: f_y_S240 <= f_y_nominal <= f_y_highest, source: deltares2022 (B.14) and (B.15)}

verdict:
  source: deltares2022 2.4.1 and B.6
  cases:
    - {id: soil_fails, when: collapse_ratio_d > 1, then: fail}
    - {id: wall_yields, when: collapse_ratio_d <= 1 and M_d > M_resisting, then: fail}
    - {id: anchor_yields, when: collapse_ratio_d <= 1 and M_d <= M_resisting and not rod_holds, then: fail}
    - {id: holds, when: collapse_ratio_d <= 1 and M_d <= M_resisting and rod_holds, then: pass}

warnings:
  - id: study_statistics
    message: Soil, load and water statistics that the case does not give are those of the study's canal.
  - id: section_extrapolated
    when: I0 < I0_lowest
    message: The section is lighter than those to which formulas B.6 to B.18 were fitted, so they are extrapolated.
  - id: rod_corrodes_faster
    when: anchored and rod_holds and D_anchor - rod.loss(age=design_life) < D_required - rod_loss_d
    message: The anchor rod is too thin for the design loss of NEN 6766, which is larger than rod_loss_d.
  - id: past_collapse
    when: wall.collapse_ratio > 1.01  # at 1 itself lies the design point of a soil that fails by collapse
    message: The wall cannot stand here, so its forces are those with passive pressures scaled up until it does.

# Table 1 divides by the section modulus and the rod's area. Multiplied out, the sign stays right when they rust away.
limit_states:
  GEO:
    label: The soil in front gives way; a wall that cannot stand has failed whatever its mobilisation
    formula: >-
      min((anchored_limit if anchored else cantilever_limit) - theta_mobilised * wall.mobilised,
      whole * (1 - wall.collapse_ratio))
    source: deltares2022 Table 1
    verdict:
      source: assumption that the target is the user's, as the study sets none
      cases:
        - {id: reliable, when: pf <= Phi(-beta_target), then: pass}
        - {id: unreliable, then: fail}
  WAND:
    label: The wall yields
    formula: f_y * kPa_per_MPa * W - theta_M * wall.moment
    source: deltares2022 Table 1
    verdict:
      source: assumption that the target is the user's, as the study sets none
      cases:
        - {id: reliable, when: pf <= Phi(-beta_target), then: pass}
        - {id: unreliable, then: fail}
  ANKER:
    label: The anchor rod yields; without an anchor it cannot
    formula: f_ya * kPa_per_MPa * rod_area - theta_F * wall.anchor_force if anchored else 1
    source: deltares2022 Table 1
    verdict:
      source: assumption that the target is the user's, as the study sets none
      cases:
        - {id: reliable, when: pf <= Phi(-beta_target), then: pass}
        - {id: unreliable, then: fail}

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

properties:
  - {id: older_has_lost_more, value: loss_d, never: falls, as_grows: design_life, ranges: {salinity: [0, 2.4]}}
  - id: older_is_weaker
    value: M_resisting
    never: rises
    as_grows: design_life
    ranges: &sections {I0: [1.8e-4, 6.0e-4], f_y_nominal: [240, 390], salinity: [0, 2.4], corrosion: [0, 2]}
  - {id: heavier_is_stronger, value: M_resisting, never: falls, as_grows: I0, ranges: *sections}
  - {id: no_more_than_plastic, holds: W_d <= W_P0, ranges: *sections}
  - {id: classes_in_order, holds: class2_d < class3_d, ranges: *sections}
  - {id: steel_is_left, holds: 0 < A_d <= A0 and loss_d < t0, ranges: *sections}
  - {id: design_friction_is_lower, holds: phi_sand_d < phi_sand}
