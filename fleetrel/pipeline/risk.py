"""Reads the warehouse for the rankings of failure modes, and gives their marts."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import duckdb
import pandas as pd

from fleetrel.config import find_config, load_config, load_yaml
from fleetrel.errors import ConfigError, InputError
from fleetrel.ingest.plain import read_typed
from fleetrel.risk import FaultTree, Scale, compare_rankings, cpn_summary, load_scale, recommend
from fleetrel.risk.catalogue import beside_survey, load_catalogue
from fleetrel.risk.costs import CostModel
from fleetrel.risk.observed import RiskSettings, rank_logged_modes, rank_subsystems
from fleetrel.risk.worksheet import Worksheet

Frames = dict[str, pd.DataFrame]
_SCOPE = ["definition", "dimension", "dimension_value", "is_synthetic"]
_ANY_OTHER = "other"


def _measures(**columns: str) -> str:
    """Decimals make a sum independent of the order of its terms."""
    parts = (
        f"avg(try_cast({value} as decimal(28, 6))) as {name}, count({value}) as {name}_n, "
        f"round(stddev_samp({value}), 4) as {name}_sd"
        for name, value in columns.items()
    )
    return ", ".join(parts)


_COST = "case when coalesce(currency, $currency) = $currency then cost end"
_IMPACTS = {"repair_cost": _COST, "downtime_hours": "downtime_hours", "lost_mwh": "lost_mwh"}
_SUBSYSTEMS = f"""
with scopes as (
    select farm_id, 'farm' as dimension, farm_id as dimension_value from dim_farms
    union all
    select farm_id, 'fleet', 'all' from dim_farms where is_pooled
),

sites as (
    select dimension, dimension_value, if(avg((site = 'offshore')::int) > 0.5, 'offshore', 'onshore') as site
    from dim_assets inner join scopes using (farm_id) group by all
),

-- A failure that touched several subsystems was paid for once, so they share what it took.
shares as (
    select *, count(*) over (partition by definition, event_id) as touched from fct_failures where subsystem != 'WT'
),

impacts as (
    select
        definition, dimension, dimension_value, subsystem,
        {_measures(**{name: f"({value}) / touched" for name, value in _IMPACTS.items()})},
        count(*) / count(distinct (farm_id, asset_id, failures.started_at::date)) as bursts
    from shares as failures
    inner join fct_failure_impacts using (definition, event_id, farm_id, asset_id)
    inner join scopes using (farm_id)
    group by all
),

-- A part that preventive work repaired or replaced was caught beforehand.
preventive as (
    select dimension, dimension_value, unnest(string_split(coalesce(subsystems, ''), ',')) as subsystem,
        action in ('replacement', 'repair') as is_caught
    from fct_events inner join scopes using (farm_id)
    where evidence = 'work_orders' and in_exposure and maintenance_type = 'preventive'
),

caught as (
    select dimension, dimension_value, subsystem, count(*) filter (is_caught) as caught from preventive group by all
),

shapes as (
    select
        definition, subsystem,
        any_value(estimate) filter (parameter = 'shape') as shape,
        any_value(estimate_lo) filter (parameter = 'shape') as shape_lo,
        any_value(estimate) filter (parameter = 'scale') as scale_years
    from mart_reliability_parameters group by all
)

select
    definition, dimension, dimension_value, is_synthetic, evidence, site, subsystem as failure_mode,
    subsystem_name as name, failures, asset_years,
    mw_years / asset_years * failures / nullif(failures_with_rated_power, 0) as rated_power_mw,
    impacts.* exclude (definition, dimension, dimension_value, subsystem),
    case when evidence = 'work_orders'
        and (dimension, dimension_value) in (select (dimension, dimension_value) from caught)
        then coalesce(caught, 0) end::double as caught,
    shape, shape_lo, scale_years
from mart_failure_rates
inner join dim_definitions using (definition)
inner join sites using (dimension, dimension_value)
inner join impacts using (definition, dimension, dimension_value, subsystem)
left join caught using (dimension, dimension_value, subsystem)
left join shapes using (definition, subsystem)
where subsystem != 'WT' and list_contains($definitions, definition)
order by all
"""
_LOGGED = f"""
select
    'failure_log' as definition, 'farm' as dimension, farm_id as dimension_value, is_synthetic, asset_class,
    if(lower(failure_mode) = 'unknown', 'unknown', coalesce(failure_mode, 'unknown')) as failure_mode,
    count(*) as failures, any_value(asset_years) as asset_years, {_measures(repair_cost=_COST)}
from (
    -- One spelling stands for all that differ in case alone.
    select * replace (min(failure_mode) over (partition by farm_id, lower(failure_mode)) as failure_mode)
    from fct_events semi join fct_equipment_failures using (event_id)
)
inner join (select farm_id, asset_years from mart_equipment_rates where dimension = 'farm') using (farm_id)
where farm_id in (select farm_id from fct_equipment_failures where failure_mode is not null)
group by all
order by all
"""


@dataclass(frozen=True)
class Risk:
    settings: RiskSettings
    worksheet: pd.DataFrame
    scales: dict[str, Scale]
    trees: dict[str, FaultTree]


def load_risk(workspace: Path) -> Risk:
    settings = load_config("models/fmea/risk.yml", RiskSettings, workspace)
    if missing := {"onshore", "offshore"} - settings.cost_models.keys():
        raise ConfigError(f"models/fmea/risk.yml, `cost_models`: give one for {' and '.join(sorted(missing))}.")
    scales = {name: load_scale(name, workspace) for name in ("wind", "substation")}
    paths = sorted((workspace / "models" / "fault_trees").glob("*.y*ml"))
    trees = {path.stem: load_yaml(path, FaultTree) for path in paths}
    return Risk(
        settings, _worksheet(find_config("models/fmea/wind_worksheet.csv", workspace), scales["wind"]), scales, trees
    )


def _worksheet(path: Path, scale: Scale) -> pd.DataFrame:
    try:
        sheet = Worksheet(read_typed(path)[0])
        needed = ["parts_cost", "severity", "detection", "not_detection"]
        sheet.require(["subsystem", *needed])
        recommend(sheet.table)
        optional = ["pf_interval_days", "inspection_cost", "planned_cost", *CostModel.model_fields]
        table = pd.DataFrame(
            {name: sheet.numbers(name, 1 if name == "not_detection" else 1e12) for name in needed + optional}
        )
        for name in needed:
            is_off = ~table[name].isin(scale.factors[name]) if name in scale.factors else table[name].isna()
            sheet.check(name, is_off, "is no value on the scale" if name in scale.factors else "is no value to use")
        codes = sheet.table[sheet.header("subsystem")]
        sheet.check("subsystem", codes.duplicated(), "is listed twice")
        sheet.refuse()
    except InputError as error:
        raise ConfigError("\n".join(f"{path}: {problem}" for problem in error.problems)) from error
    if _ANY_OTHER not in set(codes):
        raise ConfigError(f"{path} needs a row `{_ANY_OTHER}`, for the subsystems that have none of their own.")
    words = {name: sheet.table[header] for name in ("consequence", "hidden") if (header := sheet.header(name))}
    return table.drop(columns="rated_power_mw").assign(**words).set_axis(codes)


def risk_marts(workspace: Path, database: Path) -> list[Frames]:
    risk = load_risk(workspace)
    with duckdb.connect(database, read_only=True) as connection:
        given = risk.settings.model_dump(include={"currency", "definitions"})
        wind = connection.execute(_SUBSYSTEMS, given).df()
        logged = connection.execute(_LOGGED, {"currency": risk.settings.currency}).df()
        rates = connection.execute(
            "select subsystem, rate_per_asset_year from mart_failure_rates"
            " where dimension = 'fleet' and definition = ?",
            risk.settings.definitions[:1] or [""],
        ).fetchall()
    return [*_wind(wind, risk), *_equipment(logged, risk, workspace), *_trees(risk, dict(rates))]


def _wind(observed: pd.DataFrame, risk: Risk) -> Iterator[Frames]:
    for _, modes in observed.groupby(_SCOPE):
        codes = modes["failure_mode"].where(modes["failure_mode"].isin(risk.worksheet.index), _ANY_OTHER)
        modes = modes.join(risk.worksheet.loc[codes].set_axis(modes.index))
        model, are_repairs = (
            risk.settings.cost_models[modes["site"].iloc[0]],
            modes["evidence"].iloc[0] == "work_orders",
        )
        ranked = rank_subsystems(modes, model, risk.scales["wind"], risk.settings, are_repairs=are_repairs)
        yield _frames(ranked, modes, risk.settings)


def _equipment(observed: pd.DataFrame, risk: Risk, workspace: Path) -> Iterator[Frames]:
    for _, modes in observed.assign(name=observed["failure_mode"]).groupby(_SCOPE):
        yield _frames(rank_logged_modes(modes, risk.settings), modes, risk.settings)
        if modes["asset_class"].iloc[0] == "substation":
            table = beside_survey(modes, load_catalogue(workspace), risk.scales["substation"])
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
