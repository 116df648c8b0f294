"""Figures that need statistics on top of the counts that dbt builds."""

from fleetrel.kpis.comparisons import compare_farms
from fleetrel.kpis.designs import compute_studies
from fleetrel.kpis.peers import compare_turbines
from fleetrel.kpis.plausibility import enforce_plausibility
from fleetrel.kpis.rates import compute_failure_rates
from fleetrel.kpis.seasons import compute_seasons

__all__ = [
    "compare_farms",
    "compare_turbines",
    "compute_failure_rates",
    "compute_seasons",
    "compute_studies",
    "enforce_plausibility",
]
