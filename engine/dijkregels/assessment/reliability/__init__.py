"""Probabilities of failure from a rule set's uncertain inputs and limit states."""

from dijkregels.assessment.reliability.estimates import Estimates
from dijkregels.assessment.reliability.limit_states import LimitState, Years
from dijkregels.assessment.reliability.result import Reliability
from dijkregels.assessment.reliability.running import reliability

__all__ = ["Estimates", "LimitState", "Reliability", "Years", "reliability"]
