"""The quality gate: a Great Expectations suite for each kind of input."""

from fleetrel.quality.gate import Failure, Gate
from fleetrel.quality.suites import Rule, Suite

__all__ = ["Failure", "Gate", "Rule", "Suite"]
