# yaml-language-server: $schema=../../schemas/rule-set-1.schema.json
format: 1
id: asphalt-miner-sum
version: "2014"
title: Fatigue damage of hydraulic asphalt concrete in a storm
description: >-
  The Miner sum that every version of asphalt-wave-impact judges. A case gives it, or else it is computed from the
  asphalt, the slope and the loads. This rule set gives no verdict of its own.
status: published

sources:
  deltares2014:
    title: Calibration of safety factors for wave impact on hydraulic asphalt concrete revetments
    author: Klerk and Kanning, Deltares
    year: 2014
    reference: 1209431-010-ZWS-0002
  koac2007:
    title: Report on the failure of asphalt revetments by one extreme wave impact (in Dutch)
    author: KOAC-NPC
    year: 2007
    reference: e0701828
  dikernel:
    title: DiKErnel, asphalt wave impact
    author: Deltares
    reference: commit 7c75d7e
    url: https://github.com/Deltares/DiKErnel
  steentoets:
    title: Steentoets
    author: Deltares

outputs: [miner, level]

inputs:
  miner:
    unit: "-"
    label: Largest Miner sum on the slope
    min: 0
    plausible: [0, 1000000]
    default: impact.miner
    aliases: [minersom, miner-som, minerwaarde, schadegetal]
  cov_sigma_b:
    unit: "-"
    label: Coefficient of variation of the cracking strength
    min: 0
    plausible: [0, 1]
    default: sigma_b.cov
    aliases: [variatiecoëfficiënt, variatiecoefficient, variatiecoëfficiënt breuksterkte, vc breuksterkte]
  water_system:
    label: Water system
    aliases: [watersysteem]
    categories:
      coast: {label: Western Scheldt and coast, aliases: [Westerschelde, kust, Noordzee, Noordzeekust, Western Scheldt]}
      wadden_sea: {label: Wadden Sea, aliases: [Waddenzee, Wadden]}
      lake_ijssel: {label: Lake IJssel, aliases: [IJsselmeer, IJssel Lake]}
  P_norm:
    type: probability
    label: Standard of the segment, per year
    above: 0
    plausible: [1.0e-7, 0.1]
    aliases: [norm, normkans, overstromingskans, trajectnorm]

  # The asphalt and its bed. A plain column is the representative value; .mean with .sd or .cov gives a distribution.
  d:
    unit: m
    label: Thickness of the asphalt, or of its upper layer
    above: 0
    plausible: [0.02, 1.5]
    distribution: lognormal
    representative: {quantile: 0.05}
    source: deltares2014 Table 5.3
    aliases: [dikte, laagdikte, asfaltdikte, d1]
  E:
    unit: MPa
    label: Young's modulus of the asphalt, or of its upper layer
    above: 0
    plausible: [200, 60000]
    distribution: lognormal
    representative: {quantile: 0.95}
    source: deltares2014 Table 5.3
    aliases: [stijfheid, stijfheidsmodulus, elasticiteitsmodulus, E-modulus, E1]
  c:
    unit: MPa/m
    label: Modulus of subgrade reaction
    above: 0
    plausible: [5, 1000]
    distribution: lognormal
    representative: {quantile: 0.05}
    source: deltares2014 Table 5.3
    aliases: [beddingsconstante, veerconstante]
  sigma_b:
    unit: MPa
    label: Cracking strength
    above: 0
    plausible: [0.1, 20]
    distribution: lognormal
    representative: {quantile: 0.05}
    source: deltares2014 Table 5.3
    aliases: [breuksterkte, buigtreksterkte]
  d2:
    unit: m
    label: Thickness of a second, lower layer
    min: 0
    plausible: [0, 1.5]
    distribution: lognormal
    representative: {quantile: 0.05}
    aliases: [dikte onderlaag, laagdikte onderlaag]
  E2:
    unit: MPa
    label: Young's modulus of the lower layer
    above: 0
    plausible: [200, 60000]
    distribution: lognormal
    representative: {quantile: 0.95}
    aliases: [stijfheid onderlaag, elasticiteitsmodulus onderlaag]
  fatigue_alpha:
    unit: "-"
    label: Exponent of the fatigue curve
    above: 0
    plausible: [0.1, 1.5]
    aliases: [vermoeiing alfa, vermoeiingsparameter alfa, v_alfa]
  fatigue_beta:
    unit: "-"
    label: Factor of the fatigue curve
    above: 0
    plausible: [2, 12]
    aliases: [vermoeiing beta, vermoeiingsparameter beta, v_beta]
  nu:
    unit: "-"
    label: Poisson's ratio
    min: 0
    max: 0.5
    default: 0.35
    source: deltares2014 Appendix D
    aliases: [dwarscontractie]

  # The slope: one or two straight parts, or a profile.
  z_min:
    unit: m+NAP
    label: Lowest level of the asphalt
    plausible: [-10, 25]
    aliases: [ondergrens, onderkant asfalt]
  z_max:
    unit: m+NAP
    label: Highest level of the asphalt
    plausible: [-10, 25]
    aliases: [bovengrens, bovenkant asfalt]
  cot_slope:
    unit: "-"
    label: Cotangent of the slope (4 for 1:4), below the berm if there is one
    above: 0
    plausible: [1, 30]
    aliases: [talud, taludhelling, cotangens, cot talud]
  z_berm:
    unit: m+NAP
    label: Level of the inner edge of the berm
    plausible: [-10, 25]
    aliases: [bermhoogte, bermniveau]
  cot_slope_upper:
    unit: "-"
    label: Cotangent of the slope above the berm
    above: 0
    plausible: [1, 30]
    aliases: [boventalud]
  profile:
    type: table
    label: Points of the cross-section from the water side inland, in place of cot_slope
    aliases: [profiel, dwarsprofiel]
    columns:
      x: {unit: m, aliases: [afstand]}
      z: {unit: m+NAP, aliases: [hoogte]}
  x_berm_begin:
    unit: m
    label: The x of the outer edge of the berm in the profile
    aliases: [begin berm]
  x_berm_end:
    unit: m
    label: The x of the inner edge of the berm in the profile
    aliases: [einde berm]

  # The loads: a storm, or a peak level with wave conditions, or else the simplified model of the water system.
  storm:
    type: table
    label: Water level and waves per time step
    default: tabulated_storm if given(wave_conditions) else simplified_storm
    aliases: [stormverloop]
    contiguous: [t_begin, t_end]
    columns:
      t_begin: {unit: s, aliases: [begintijd, begin]}
      t_end: {unit: s, aliases: [eindtijd, einde, eind]}
      h: {unit: m+NAP, plausible: [-10, 25], aliases: [waterstand]}
      Hs: {unit: m, min: 0, plausible: [0, 15], aliases: [golfhoogte, Hm0]}
      Tm: {unit: s, min: 0, plausible: [0, 30], aliases: [gemiddelde golfperiode]}
  wave_conditions:
    type: table
    label: Waves per water level, as Hydra-NL and Riskeer give them
    aliases: [golfcondities]
    columns:
      h: {unit: m+NAP, plausible: [-10, 25], aliases: [waterstand]}
      Hs: {unit: m, min: 0, plausible: [0, 15], aliases: [golfhoogte, Golfhoogte (Hs), Hm0]}
      Tp: {unit: s, min: 0, plausible: [0, 30], aliases: [piekperiode, Golfperiode (Tp)]}
  h_peak:
    unit: m+NAP
    label: Highest water level of the storm
    plausible: [-2, 20]
    distribution: conditional_weibull
    threshold: peak_statistics.threshold
    rate: peak_statistics.rate
    shape: peak_statistics.shape
    scale: peak_statistics.scale
    renewed: yearly
    representative: {exceedance: P_norm}
    source: deltares2014 Table 5.3
    aliases: [toetspeil, waterstand bij norm, topwaterstand]
  tidal_amplitude:
    unit: m
    label: Mean tidal amplitude
    min: 0
    plausible: [0, 4]
    default: tides.amplitude
    aliases: [getijamplitude, gga]
  storm_duration:
    unit: h
    label: Duration of the surge
    above: 0
    plausible: [5, 200]
    default: surges.duration
    aliases: [stormduur]
  base_level:
    unit: m+NAP
    label: Mean sea or lake level outside the storm
    plausible: [-3, 3]
    default: 0
    source: deltares2014 Appendix D
    aliases: [meerpeil, gemiddelde waterstand]
  z_bottom:
    unit: m+NAP
    label: Level of the foreshore, which limits the waves of the simplified model
    plausible: [-60, 10]
    default: -10
    source: deltares2014 Appendix D
    aliases: [bodemhoogte, voorlandhoogte]
  rho_w:
    unit: kg/m3
    label: Density of the water
    above: 0
    plausible: [990, 1050]
    default: 1025
    source: deltares2014 Appendix D
    aliases: [dichtheid water]
  c_tm:
    unit: "-"
    label: Factor on the mean period when counting waves
    above: 0
    plausible: [0.5, 1.5]
    default: 1
    source: dikernel defaults
  c_impact:
    unit: "-"
    label: Factor on the peak pressure of an impact
    above: 0
    plausible: [0.2, 2]
    default: 1
    source: deltares2014 Appendix D

parameters:
  g: {value: 9.81, unit: m/s2, label: Gravitational acceleration, source: deltares2014 Appendix D}
  storm_steps: {value: 50, unit: "-", label: Time steps of a standard storm, source: deltares2014 Appendix D}
  tidal_period: {value: 12.42, unit: h, label: Tidal period, source: steentoets standard storm}
  top_duration: {value: 4, unit: h, label: Duration of the top of the surge, source: steentoets standard storm}
  top_drop: {value: 0.1, unit: m, label: Fall of the surge over half its top, source: steentoets standard storm}
  breaker_index: {value: 0.5, unit: "-", label: Largest wave height over the depth, source: deltares2014 Appendix E}
  wave_steepness: {value: 0.05, unit: "-", label: Wave steepness, source: deltares2014 section B.3.1}
  wave_length_factor: {value: 1.56, unit: m/s2, label: Wave length over Tp squared, source: deltares2014 section B.3.1}
  period_ratio: {value: 1.28, unit: "-", label: Peak period over mean period, source: deltares2014 section B.3.1}
  cot_slope_min: {value: 2, unit: "-", label: Steepest slope of the model, source: deltares2014 section A.1.2}
  cot_slope_max: {value: 7, unit: "-", label: Flattest slope of the model, source: deltares2014 section A.1.2}
  Hs_limit: {value: 3, unit: m, label: Highest waves of the model, source: deltares2014 section A.1.2}
  d_limit: {value: 0.10, unit: m, label: Thinnest upper layer of the model, source: deltares2014 section A.1.2}
  E_limit: {value: 25000, unit: MPa, label: Stiffest asphalt of the model, source: deltares2014 section A.1.2}

tables:
  peak_statistics:
    label: Conditional Weibull distribution of the peak level at Vlissingen, Harlingen and Urk
    source: deltares2014 Table E.1
    keys: [water_system]
    columns: [{name: threshold, unit: m}, rate, shape, {name: scale, unit: m}]
    rows:
      - [coast, 2.900, 3.907, 1.040, 0.2793]
      - [wadden_sea, 2.00, 5.715, 2.17, 1.55]
      - [lake_ijssel, 0.0386, 7.023, 0.9117, 0.1137]
  wave_model:
    label: Wave height at the peak, and its fall per 2 m of water level
    source: deltares2014 Appendix E
    keys: [water_system]
    columns: [factor, growth, {name: offset, unit: m}, fall]
    rows:
      - [coast, 1.305, 0.48, 0.58, 0.3]
      - [wadden_sea, 0.913, 0.60, 0.75, 0.7]
      - [lake_ijssel, 1.115, 1.05, 0.23, 0.7]
  tides:
    label: Mean tidal amplitude
    source: deltares2014 Table B.2
    keys: [water_system]
    columns: [{name: amplitude, unit: m}]
    rows:
      - [[coast, wadden_sea], 1.16]
      - [lake_ijssel, 0]
  surges:
    label: Duration of the surge
    source: steentoets standard storm
    keys: [water_system]
    columns: [{name: duration, unit: h}]
    rows:
      - [[coast, lake_ijssel], 35]
      - [wadden_sea, 45]
  straight_slope:
    label: A slope without a berm
    source: deltares2014 section A.3
    columns: [{name: z_top, unit: m}, cot_slope]
    rows:
      - [z_max, cot_slope]
  bermed_slope:
    label: A slope with a berm, which takes the slope just below it
    source: dikernel outer slope
    columns: [{name: z_top, unit: m}, cot_slope]
    rows:
      - [z_berm, cot_slope]
      - [z_max, cot_slope_upper if z_max > z_berm else cot_slope]
  width_factors:
    label: Width of an impact, over the wave height
    description: Twice the half widths that the source lists.
    source: koac2007 Table 4.5
    columns: [factor, probability]
    rows:
      - [0.1, 0.0392]
      - [0.2, 0.0738]
      - [0.3, 0.1002]
      - [0.4, 0.1162]
      - [0.5, 0.1213]
      - [0.6, 0.1168]
      - [0.7, 0.1051]
      - [0.8, 0.089]
      - [0.9, 0.0712]
      - [1.0, 0.0541]
      - [1.1, 0.0391]
      - [1.2, 0.0269]
      - [1.3, 0.0216]
      - [1.4, 0.015]
      - [1.5, 0.0105]
  impact_factors:
    label: Peak pressure of an impact on a 1:4 slope, over rho_w g Hs
    source: koac2007 Table 4.4
    columns: [factor, probability]
    rows:
      - [2.0, 0.039]
      - [2.4, 0.1]
      - [2.8, 0.18]
      - [3.2, 0.235]
      - [3.6, 0.2]
      - [4.0, 0.13]
      - [4.4, 0.08]
      - [4.8, 0.02]
      - [5.2, 0.01]
      - [5.6, 0.005]
      - [6.0, 0.001]
  depth_factors:
    label: Level of an impact above the water, over the wave height
    description: The probabilities add up to 0.984, and are used so.
    source: dikernel defaults
    columns: [factor, probability]
    rows:
      - [-1.000000000, 0.005040816]
      - [-0.974489796, 0.005964823]
      - [-0.948979592, 0.007049652]
      - [-0.923469388, 0.008280657]
      - [-0.897959184, 0.009643192]
      - [-0.872448980, 0.011122610]
      - [-0.846938776, 0.012704266]
      - [-0.821428571, 0.014373512]
      - [-0.795918367, 0.016115702]
      - [-0.770408163, 0.017916189]
      - [-0.744897959, 0.019760329]
      - [-0.719387755, 0.021633473]
      - [-0.693877551, 0.023520975]
      - [-0.668367347, 0.025408190]
      - [-0.642857143, 0.027280471]
      - [-0.617346939, 0.029123171]
      - [-0.591836735, 0.030921644]
      - [-0.566326531, 0.032661243]
      - [-0.540816327, 0.034327323]
      - [-0.515306122, 0.035905236]
      - [-0.489795918, 0.036419783]
      - [-0.464285714, 0.036343722]
      - [-0.438775510, 0.036039846]
      - [-0.413265306, 0.035524969]
      - [-0.387755102, 0.034815908]
      - [-0.362244898, 0.033929479]
      - [-0.336734694, 0.032882495]
      - [-0.311224490, 0.031691774]
      - [-0.285714286, 0.030374130]
      - [-0.260204082, 0.028946378]
      - [-0.234693878, 0.027425335]
      - [-0.209183673, 0.025827815]
      - [-0.183673469, 0.024170634]
      - [-0.158163265, 0.022470607]
      - [-0.132653061, 0.020744550]
      - [-0.107142857, 0.019009278]
      - [-0.081632653, 0.017281607]
      - [-0.056122449, 0.015578351]
      - [-0.030612245, 0.013916327]
      - [-0.005102041, 0.012312350]
      - [0.020408163, 0.010783235]
      - [0.045918367, 0.009345798]
      - [0.071428571, 0.008016853]
      - [0.096938776, 0.006813217]
      - [0.122448980, 0.005751705]
      - [0.147959184, 0.004849132]
      - [0.173469388, 0.004122314]
      - [0.198979592, 0.003588065]
      - [0.224489796, 0.003263203]
      - [0.250000000, 0.003164541]

rules:
  two_layers:
    label: The revetment has a lower layer
    formula: (given(d2) or given(E2)) and d2 > 0
  d_equivalent:
    unit: m
    label: Thickness of one layer that bends as the revetment does
    source: dikernel two layers
    formula: d * (E / E2) ** (1 / 3) + d2 if two_layers else d
  E_equivalent:
    unit: MPa
    label: Young's modulus of that layer
    source: dikernel two layers
    formula: E2 if two_layers else E

  profile_has_berm:
    label: The profile has a berm
    formula: given(x_berm_begin) or given(x_berm_end)
  surveyed_slope:
    label: The slope from the profile
    formula: >-
      profile_slope(profile=profile, z_min=z_min, z_max=z_max,
      berm_begin=x_berm_begin if profile_has_berm else 0, berm_end=x_berm_end if profile_has_berm else 0)
  slope:
    label: Straight parts of the slope
    formula: >-
      surveyed_slope if given(profile) else
      bermed_slope if given(z_berm) or given(cot_slope_upper) else straight_slope

  hydrograph:
    label: Water levels of the standard storm
    description: The report shows its hydrographs only as figures, so the shape is that of Steentoets.
    source: steentoets standard storm
    formula: >-
      standard_hydrograph(peak=h_peak, base_level=base_level, duration=storm_duration, top_duration=top_duration,
      top_drop=top_drop, tidal_amplitude=tidal_amplitude, tidal_period=tidal_period, steps=storm_steps)
  Hs_peak:
    unit: m
    label: Wave height at the peak, by the simplified model
    source: deltares2014 Appendix E
    formula: wave_model.factor * (wave_model.growth * h_peak - wave_model.offset)
  simplified_storm:
    label: The standard storm with the waves of the simplified model
    source: deltares2014 Appendix E
    formula: >-
      proportional_waves(levels=hydrograph, peak=h_peak, peak_height=Hs_peak, decline=wave_model.fall / 2,
      bed_level=z_bottom, breaker_index=breaker_index, steepness=wave_steepness, length_factor=wave_length_factor,
      period_ratio=period_ratio)
  tabulated_storm:
    label: The standard storm with the given wave conditions
    formula: tabulated_waves(levels=hydrograph, conditions=wave_conditions, period_ratio=period_ratio)

  impact:
    label: The wave impact model
    source: deltares2014 Appendix A
    formula: >-
      wave_impact(thickness=d_equivalent, stiffness=E_equivalent, soil_modulus=c, strength=sigma_b, poisson=nu,
      fatigue_alpha=fatigue_alpha, fatigue_beta=fatigue_beta, z_min=z_min, z_max=z_max, slope=slope, storm=storm,
      widths=width_factors, depths=depth_factors, impacts=impact_factors, water_density=rho_w, gravity=g,
      period_factor=c_tm, impact_factor=c_impact)
  level:
    unit: m+NAP
    label: Level of the largest Miner sum
    formula: impact.level

scope:
  - id: slope_within_model
    label: The slope is within the limits of the wave impact model
    require: given(miner) or (impact.cot_steepest >= cot_slope_min and impact.cot_flattest <= cot_slope_max)
    in_reliability: warns
    source: deltares2014 section A.1.2
  - id: waves_within_model
    label: The waves are not too high for the wave impact model
    # The steps of a standard storm straddle its peak, so they fall just short of the highest waves.
    require: >-
      given(miner) or
      (impact.Hs_max <= Hs_limit and (given(storm) or given(wave_conditions) or
      min(Hs_peak, breaker_index * (h_peak - z_bottom)) <= Hs_limit))
    in_reliability: warns
    source: deltares2014 section A.1.2
  - id: thickness_within_model
    label: The asphalt is not too thin for the wave impact model
    require: given(miner) or d >= d_limit
    in_reliability: warns
    source: deltares2014 section A.1.2
  - id: stiffness_within_model
    label: The asphalt is not too stiff for the wave impact model
    require: given(miner) or (E <= E_limit and E_equivalent <= E_limit)
    in_reliability: warns
    source: deltares2014 section A.1.2
  # Not the report's. It stops the slips that leave no load at all: times in hours, or a foreshore above the water.
  - id: storm_has_waves
    label: The storm has waves. Check that its times are in seconds, and the sign of z_bottom
    require: given(miner) or impact.waves >= 100

warnings:
  - id: simplified_loads
    when: not (given(miner) or given(storm) or (given(wave_conditions) and given(h_peak)))
    message: >-
      The loads rest on the simplified model of the water system, which was made for calibration and not for a real
      location. Give h_peak with wave_conditions, or a storm.
    source: deltares2014 Appendix E
  - id: above_wave_conditions
    when: not (given(miner) or given(storm)) and given(wave_conditions) and h_peak > tabulated_storm.h_top + top_drop
    message: The peak level lies above the table of wave conditions, so the highest waves are extrapolated.

examples:
  - source: deltares2014 Table C.1
    given: {water_system: wadden_sea, P_norm: 1/1000}
    expect: {h_peak: 4.56}
    tolerance: 0.005
  - source: deltares2014 Table 5.2
    given: {c.mean: 155, c.sd: 12}
    expect: {c: 136}
    tolerance: 0.5
