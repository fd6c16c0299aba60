# yaml-language-server: $schema=../../schemas/rule-set-1.schema.json
format: 1
id: asphalt-wave-impact
version: "2006.1"
title: Asphalt revetments under wave impact (VTV 2006)
description: >-
  Judges the Miner sum at representative values, without a safety factor. A sum of exactly 1 or exactly the upper
  limit counts as between them.
status: published
corrects:
  version: "2006"
  because: >-
    A section could pass with a storm typed in minutes, with asphalt that no wave reaches, or with wave conditions that
    end far below the peak or that are those for stone.
extends: asphalt-miner-sum@2014.1

sources:
  deltares2014:
    title: Calibration of safety factors for wave impact on hydraulic asphalt concrete revetments
    author: Klerk and Kanning, Deltares
    year: 2014
    reference: 1209431-010-ZWS-0002

outputs: [miner, margin]

parameters:
  miner_allowed: {value: 1, unit: "-", label: Miner sum below which it passes, source: deltares2014 section 2.1.1}
  miner_limit: {value: 5, unit: "-", label: Miner sum above which it fails, source: deltares2014 section 2.1.1}

rules:
  margin:
    unit: "-"
    label: Decades between the Miner sum and the allowed one
    description: The lower bound keeps the logarithm defined for asphalt that no wave reaches.
    formula: log10(miner_allowed / max(miner, 1e-99))

verdict:
  source: deltares2014 section 2.1.1
  cases:
    - {id: strong_enough, when: miner < miner_allowed, then: pass}
    - {id: questionable, when: miner_allowed <= miner <= miner_limit, then: further_assessment}
    - {id: too_much_damage, when: miner > miner_limit, then: fail}

examples:
  - source: deltares2014 Table 9.1
    given: {miner: 0.868}
    expect: {verdict: pass}
  - source: deltares2014 Table 9.1
    given: {miner: 467.829}
    expect: {verdict: fail}
  - source: deltares2014 section 2.1.1
    given: {miner: 3.34}
    expect: {verdict: further_assessment}
  - source: deltares2014 section 2.1.1
    given: {miner: 7.003}
    expect: {verdict: fail}

properties:
  - {id: more_damage_is_never_better, value: verdict, never: rises, as_grows: miner, ranges: {miner: [0, 20]}}
