# yaml-language-server: $schema=../../schemas/rule-set-1.schema.json
format: 1
id: block-revetment-design
version: "2011"
title: Design of block revetments under wave attack
description: >-
  The factor 1.1 for a new revetment, from the guidelines in force before the Design Guide 2014. The report does not
  date them; this version is named after the assessment instrument of that time.
status: published
valid_from: 2011-01-01

sources:
  deltares2015:
    title: A semi-probabilistic assessment rule for the stability of block revetments under wave attack
    author: R.B. Jongejan and M. Klein Breteler
    year: 2015
    reference: Deltares 1220080-004-ZWS-0002

outputs: [gamma, margin]

inputs:
  D:
    unit: m
    label: Block thickness
    above: 0
    plausible: [0.02, 3]
    aliases: [dikte, blokdikte, toplaagdikte, aanwezige dikte]
  D_required:
    unit: m
    label: Thickness that Steentoets requires without a factor
    above: 0
    plausible: [0.01, 3]
    aliases: [benodigde dikte, vereiste dikte, D_benodigd, D_vereist]

parameters:
  gamma: {value: 1.1, label: Partial safety factor on the thickness, source: deltares2015 chapter 11}

rules:
  margin:
    label: Thickness to spare
    unit: m
    source: deltares2015 chapter 11
    formula: D - gamma * D_required

verdict:
  source: deltares2015 chapter 11
  cases:
    - {id: thick_enough, when: D >= gamma * D_required, then: pass}
    - {id: too_thin, then: fail}

examples:
  - source: deltares2015 chapter 11
    given: {D: 0.33, D_required: 0.30}
    expect: {verdict: pass}
  - source: deltares2015 chapter 11
    given: {D: 0.32, D_required: 0.30}
    expect: {verdict: fail}

properties:
  - {id: thicker_is_safer, value: verdict, never: falls, as_grows: D}
