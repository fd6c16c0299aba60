"""Distributions, FORM, sampling, systems, years and sample statistics. Arrays in, arrays out."""
