"""Ranks the failure modes that the warehouse has measured, and lays the results out as marts."""

from collections.abc import Iterator
from dataclasses import dataclass

import pandas as pd

from fleetrel.errors import ConfigError
from fleetrel.risk import FaultTree, Scale, compare_rankings, cpn_summary
from fleetrel.risk.catalogue import beside_survey
from fleetrel.risk.observed import RiskSettings, rank_logged_modes, rank_subsystems

Frames = dict[str, pd.DataFrame]
_SCOPE = ["definition", "dimension", "dimension_value", "is_synthetic"]
ANY_OTHER = "other"


@dataclass(frozen=True)
class Risk:
    settings: RiskSettings
    worksheet: pd.DataFrame
    scales: dict[str, Scale]
    trees: dict[str, FaultTree]
    catalogue: pd.DataFrame


def risk_marts(wind: pd.DataFrame, logged: pd.DataFrame, rates: pd.DataFrame, risk: Risk) -> list[Frames]:
    """Fault trees take the fleet's `rates` under the first of the definitions that are ranked."""
    fleet = rates[(rates["dimension"] == "fleet") & rates["definition"].isin(risk.settings.definitions[:1])]
    by_subsystem = fleet.set_index("subsystem")["rate_per_asset_year"].dropna().to_dict()
    return [*_wind(wind, risk), *_equipment(logged, risk), *_trees(risk, by_subsystem)]


def _wind(observed: pd.DataFrame, risk: Risk) -> Iterator[Frames]:
    for _, modes in observed.groupby(_SCOPE):
        codes = modes["failure_mode"].where(modes["failure_mode"].isin(risk.worksheet.index), ANY_OTHER)
        modes = modes.join(risk.worksheet.loc[codes].set_axis(modes.index))
        model, are_repairs = (
            risk.settings.cost_models[modes["site"].iloc[0]],
            modes["evidence"].iloc[0] == "work_orders",
        )
        ranked = rank_subsystems(modes, model, risk.scales["wind"], risk.settings, are_repairs=are_repairs)
        yield _frames(ranked, modes, risk.settings)


def _equipment(observed: pd.DataFrame, risk: Risk) -> Iterator[Frames]:
    for _, modes in observed.assign(name=observed["failure_mode"]).groupby(_SCOPE):
        yield _frames(rank_logged_modes(modes, risk.settings), modes, risk.settings)
        if modes["asset_class"].iloc[0] == "substation":
            table = beside_survey(modes, risk.catalogue, risk.scales["substation"])
            farm = {"farm_id": modes["dimension_value"].iloc[0], "is_synthetic": modes["is_synthetic"].iloc[0]}
            yield {"mart_survey_comparisons": table.assign(**farm)}


def _frames(ranked: pd.DataFrame, modes: pd.DataFrame, settings: RiskSettings) -> Frames:
    scope = modes.iloc[0][_SCOPE].to_dict() | {"currency": settings.currency}
    ranked = ranked.reindex(
        columns=ranked.columns.union(["annual_cpn", "expected_yearly_cost", "rpn_rank"], sort=False)
    )
    summary = cpn_summary(ranked, settings.detection_improvement) | {
        "site": modes["site"].iloc[0] if "site" in modes else None,
        "detection_improvement": settings.detection_improvement,
        "rpn_correlation": compare_rankings(ranked["rank"], ranked["rpn_rank"])["correlation"],
        "rate_correlation": compare_rankings(ranked["rank"], ranked["rate"].rank(ascending=False))["correlation"],
    }
    ranked = ranked.rename(columns={"group": "pareto_group"})
    return {"mart_risk_ranking": ranked.assign(**scope), "mart_risk_totals": pd.DataFrame([summary | scope])}


def _trees(risk: Risk, rates: dict[str, float]) -> Iterator[Frames]:
    for name, tree in risk.trees.items():
        try:
            probability, table = tree.solve(rates)
            table = table.rename(columns={"order": "size"}).assign(top_probability=probability)
        except ConfigError as error:
            table = pd.DataFrame({"problem": [str(error)]})
        yield {"mart_fault_trees": table.assign(tree=name, top_event=tree.top, years=tree.years)}
