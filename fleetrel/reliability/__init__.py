"""Failure rates and reliability models. Frames in, frames out: nothing here needs a workspace."""

from fleetrel.reliability.event_trees import EventTree
from fleetrel.reliability.fits import Fit, FitStatus
from fleetrel.reliability.fleet.fit import fit_fleet, plan_farms, planned_models
from fleetrel.reliability.fleet.spec import FleetSpec
from fleetrel.reliability.lifetimes.age_trend import AgeTrend
from fleetrel.reliability.lifetimes.comparison import compare_lifetimes
from fleetrel.reliability.lifetimes.cox import CoxPH
from fleetrel.reliability.lifetimes.decisions import parts_count, renewal_list, replacement_age
from fleetrel.reliability.lifetimes.degradation import Degradation
from fleetrel.reliability.lifetimes.families import Family, kaplan_meier, rank_families
from fleetrel.reliability.lifetimes.fits import LifetimeFit
from fleetrel.reliability.lifetimes.herz import Herz
from fleetrel.reliability.lifetimes.neural import NeuralWeibullPH
from fleetrel.reliability.lifetimes.scores import brier_score, capture_area, capture_curve
from fleetrel.reliability.lifetimes.shap import shap_values
from fleetrel.reliability.lifetimes.weibull import WeibullPH
from fleetrel.reliability.rates import rate_interval
from fleetrel.reliability.recurrent.cumulative import nelson_aalen
from fleetrel.reliability.recurrent.nhpp import PowerLawNHPP
from fleetrel.reliability.recurrent.phases import bathtub_phases, fit_by_phase
from fleetrel.reliability.recurrent.residuals import asset_residuals, goodness_of_fit
from fleetrel.reliability.recurrent.selection import SelectedNHPP
from fleetrel.reliability.recurrent.trends import trend_tests

__all__ = [
    "AgeTrend",
    "CoxPH",
    "Degradation",
    "EventTree",
    "Family",
    "Fit",
    "FitStatus",
    "FleetSpec",
    "Herz",
    "LifetimeFit",
    "NeuralWeibullPH",
    "PowerLawNHPP",
    "SelectedNHPP",
    "WeibullPH",
    "asset_residuals",
    "bathtub_phases",
    "brier_score",
    "capture_area",
    "capture_curve",
    "compare_lifetimes",
    "fit_by_phase",
    "fit_fleet",
    "goodness_of_fit",
    "kaplan_meier",
    "nelson_aalen",
    "parts_count",
    "plan_farms",
    "planned_models",
    "rank_families",
    "rate_interval",
    "renewal_list",
    "replacement_age",
    "shap_values",
    "trend_tests",
]
