"""Rankings from a fleet's own failures, filled in from the worksheet where the records say nothing."""

import numpy as np
import pandas as pd
from pydantic import Field

from fleetrel.config import Settings
from fleetrel.reliability import rate_interval
from fleetrel.risk.costs import CostModel
from fleetrel.risk.cpn import pareto
from fleetrel.risk.ranks import DRAWS, rank_interval, rank_of
from fleetrel.risk.ratings import rpn
from fleetrel.risk.rcm import recommend
from fleetrel.risk.scales import Scale

DATA, WORKSHEET = "data", "worksheet"
_UNNAMED = ("unassigned", "unknown")


class RiskSettings(Settings):
    """models/fmea/risk.yml, which explains each."""

    definitions: list[str]
    currency: str
    min_failures: int = Field(ge=1)
    assumed_spread: float = Field(ge=0, le=3)
    detection_improvement: float = Field(gt=0, le=1)
    caught_cost_share: float = Field(ge=0, le=1)
    hidden_unavailability: float = Field(gt=0, lt=1)
    cost_models: dict[str, CostModel]


def rank_subsystems(
    modes: pd.DataFrame, model: CostModel, scale: Scale, settings: RiskSettings, *, are_repairs: bool
) -> pd.DataFrame:
    """One farm's or fleet's subsystems by CPN. `modes` has the worksheet's columns, and what was observed:

    `failures`, `asset_years`, `rated_power_mw`, `caught`, `shape`, `shape_lo`, `scale_years`, and for each of
    `repair_cost`, `downtime_hours` and `lost_mwh` its mean, its count (`_n`) and its standard deviation (`_sd`).
    Most stops in a log end with a remote reset, so without `are_repairs` only their lost production is counted.
    """
    rng = np.random.default_rng(0)
    own = {name: modes[name] for name in CostModel.model_fields if name in modes}
    assumed = model.costs(modes["parts_cost"], **own)
    repair = _figure(modes, "repair_cost", assumed["cost"] - assumed["production_cost"], settings, rng)
    if not are_repairs:
        repair = 0 * repair[0], pd.Series("not_counted", modes.index), 0 * repair[2]
    downtime = _figure(modes, "downtime_hours", assumed["downtime_hours"], settings, rng, are_repairs)
    mean_mw = modes["rated_power_mw"].fillna(model.rated_power_mw) * model.capacity_factor
    lost = _figure(modes, "lost_mwh", downtime[0] * mean_mw, settings, rng)
    is_metered = (lost[1] == DATA).to_numpy()
    lost_draws = np.where(is_metered, lost[2], downtime[2] * mean_mw.to_numpy())

    failures, has_caught = modes["failures"], modes["caught"].notna()
    missed = (failures / (failures + modes["caught"])).fillna(modes["not_detection"])
    missed_draws = rng.beta(failures + 0.5, modes["caught"].fillna(0) + 0.5, (DRAWS, len(modes)))
    missed_draws = np.where(has_caught, missed_draws, missed)
    cost = repair[0] + lost[0] * model.price_per_mwh
    table = _ranked(modes, cost * missed, (repair[2] + lost_draws * model.price_per_mwh) * missed_draws, rng)
    table = table.assign(
        method="cpn",
        repair_cost=repair[0],
        repair_cost_source=repair[1],
        downtime_hours=downtime[0],
        downtime_source=downtime[1],
        lost_mwh=lost[0],
        lost_mwh_source=np.where(is_metered, DATA, "downtime"),
        cost=cost,
        not_detection=missed,
        detection_source=np.where(has_caught, DATA, WORKSHEET),
        annual_cpn=table["rate"] / missed * table["cpn"],
        expected_yearly_cost=table["rate"] * cost,
        occurrence=scale.occurrence_of(table["occurrence_share"]),
        severity=modes["severity"],
        detection=modes["detection"],
    )
    table["rpn"] = rpn(table)
    table["rpn_rank"] = rank_of(table["rpn"].where(table["rank"].notna()))
    if not are_repairs:
        return table
    advice = recommend(
        modes.assign(rate=table["rate"], cost=cost, caught_cost=settings.caught_cost_share * cost),
        settings.hidden_unavailability,
    )
    return table.join(advice[table["rank"].notna()])


def rank_logged_modes(modes: pd.DataFrame, settings: RiskSettings) -> pd.DataFrame:
    """A failure log's modes by CPN with D = 1 if each has costs, and else by how often they occur."""
    rng = np.random.default_rng(0)
    cost, source, draws = _figure(modes, "repair_cost", pd.Series(np.nan, modes.index), settings, rng, False)
    if cost.isna().any():
        table = _ranked(modes, pd.Series(1.0, modes.index), np.ones(draws.shape), rng)
        return table.assign(method="rate", cpn=np.nan)
    table = _ranked(modes, cost, draws, rng).assign(repair_cost=cost, repair_cost_source=source, cost=cost)
    return table.assign(method="cpn", not_detection=1.0, detection_source="not_counted").assign(
        expected_yearly_cost=table["rate"] * cost
    )


def _ranked(modes: pd.DataFrame, weight: pd.Series, draws: np.ndarray, rng: np.random.Generator) -> pd.DataFrame:
    """O is a mode's share of the rates, which allows for a subsystem that only some turbines have."""
    rate = modes["failures"] / modes["asset_years"]
    lo, hi = rate_interval(modes["failures"], modes["asset_years"])
    table = pareto(rate / rate.sum() * weight, pd.Series("", modes.index), modes["failure_mode"].isin(_UNNAMED))
    # Failures that come in bursts are fewer pieces of evidence.
    bursts = modes.get("bursts", pd.Series(1.0, modes.index)).fillna(1).to_numpy()
    rates = rng.gamma(modes["failures"] / bursts + 0.5, bursts / modes["asset_years"], draws.shape)
    observed = modes[["failure_mode", "name", "failures", "asset_years"]].assign(rate=rate, rate_lo=lo, rate_hi=hi)
    return observed.assign(occurrence_share=rate / rate.sum()).join(
        [table, rank_interval(rates * draws, table["rank"])]
    )


def _figure(
    modes: pd.DataFrame,
    name: str,
    assumed: pd.Series,
    settings: RiskSettings,
    rng: np.random.Generator,
    needs_several: bool = True,
) -> tuple[pd.Series, pd.Series, np.ndarray]:
    """A mean per failure, where it comes from, and draws of it. Few values never show less than the assumed spread."""
    count, mean = modes[f"{name}_n"].fillna(0), modes[name]
    is_observed = count >= (np.minimum(settings.min_failures, modes["failures"]) if needs_several else 1)
    scatter = np.fmax(modes[f"{name}_sd"] / mean.where(mean > 0), settings.assumed_spread * (count < 10))
    spread = np.sqrt(np.log1p(scatter**2 / count.clip(lower=1))).where(is_observed, settings.assumed_spread)
    value = mean.where(is_observed, assumed)
    draws = value.to_numpy() * rng.lognormal(-(spread**2) / 2, spread, (DRAWS, len(modes)))
    return value, pd.Series(np.where(is_observed, DATA, WORKSHEET), modes.index), draws
