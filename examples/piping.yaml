# yaml-language-server: $schema=../schemas/rule-set-1.schema.json
format: 1
id: piping
version: "1"
title: Piping under a dike, as an example
description: >-
  A small rule file with uncertain inputs, a limit state and a segment. The formula has the form of Sellmeijer's rule.
  Its constants, statistics and targets are made up for the example, so it is not for an assessment.

inputs:
  m: {label: Model factor, distribution: lognormal, mean: 1, cov: 0.12}
  L:
    unit: m
    label: Seepage length
    plausible: [25, 500]
    distribution: lognormal
    cov: 0.1
    representative: {quantile: 0.05}
  k: {label: Relative permeability, distribution: lognormal, cov: 0.5, representative: {quantile: 0.95}}
  d: {label: Relative grain size, distribution: lognormal, mean: 2.2, cov: 0.12, representative: {quantile: 0.05}}
  D: {unit: m, label: Thickness of the aquifer, distribution: lognormal, mean: 20, cov: 0.15}
  h:
    unit: m
    label: The year's highest water level
    distribution: gumbel_max
    sd: 0.35
    renewed: yearly
    representative: {exceedance: 1/100}
  L_section: {unit: m, label: Length of the section, above: 0, default: 300}

parameters:
  h_polder: {value: 1, unit: m, label: Water level behind the dike}
  l_independent: {value: 300, unit: m, label: Length of an independent stretch}
  P_target: {value: 1/20000, label: Allowed annual probability of failure of a section}
  P_budget: {value: 1/2500, label: Allowed annual probability of failure of the segment}

rules:
  head_critical:
    unit: m
    label: Head at which a pipe grows through
    formula: 0.246698 * m * L / (k * L)**(1/3) * (d / 2.08)**0.4 * (D / L)**(0.28 / ((D / L)**2.8 - 1) + 0.04)
    check_units: false

verdict:
  cases:
    - {id: long_enough, when: Z >= 0, then: pass}
    - {id: too_short, then: fail}

limit_states:
  Z:
    unit: m
    formula: head_critical - (h - h_polder)
    verdict:
      cases:
        - {id: reliable, when: pf <= P_target, then: pass}
        - {id: unreliable, then: fail}

segment:
  sums:
    P_segment: {formula: "Z.pf * max(1, L_section / l_independent)"}
  verdict:
    cases:
      - {id: within_budget, when: P_segment <= P_budget, then: pass}
      - {id: over_budget, then: fail}
