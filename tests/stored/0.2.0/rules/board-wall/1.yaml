format: 1
id: board-wall
version: "1"
status: published
valid_from: 2020-01-01
title: A made-up wall that ages
sources:
  board: {title: Made-up figures for the tests}
inputs:
  R: {unit: kN, distribution: lognormal, cov: 0.1, aliases: [sterkte]}
  T: {unit: kN, distribution: normal, mean: 300, sd: 30}
  S: {unit: kN, distribution: gumbel_max, mean: 100, sd: 15, renewed: yearly}
  soil: {categories: [clay, sand], default: clay}
tables:
  wear:
    source: board 1
    keys: [soil]
    columns: [rate]
    rows:
      - [clay, 0.001]
      - [sand, 0.002, {source: board 2}]
limit_states:
  Z:
    formula: min(R * (1 - wear.rate * year) - S, T - S)
    verdict:
      source: board 3
      cases:
        - {id: reliable, when: pf <= 1/10000, then: pass}
        - {id: unreliable, then: fail}
