"""Checks what farm.yml names against the taxonomy and the farm's turbines."""

import datetime as dt
from typing import Any

from fleetrel.errors import ConfigError
from fleetrel.intake.asset_names import AssetIndex
from fleetrel.intake.matching import Source
from fleetrel.labelling.labeller import Labeller
from fleetrel.workspace.settings import FarmSettings, Period


def check_farm(farm_id: str, farm: FarmSettings, sources: list[Source], labeller: Labeller) -> None:
    where, subsystems = f"farms/{farm_id}/farm.yml", labeller.starter.taxonomy.subsystems
    if unknown := [code for code in farm.absent_subsystems if code not in subsystems]:
        raise ConfigError(f"{where}, `absent_subsystems`: {unknown[0]} is none of {', '.join(subsystems)}.")
    record_gaps(farm_id, farm, sources)
    try:
        labeller.matchers(farm.label_rules)
    except ConfigError as error:
        raise ConfigError(f"{where}: {error}") from error


def record_gaps(farm_id: str, farm: FarmSettings, sources: list[Source]) -> list[dict[str, Any]]:
    listed = [(evidence, gap) for evidence, records in farm.records.items() for gap in records.gaps]
    index, gaps = AssetIndex(), []
    for source in (source for source in sources if listed and source.farm_id == farm_id):
        for name, asset in source.assets.items():
            if asset:
                index.add(asset, [name] if name else [])
    for evidence, gap in listed:
        asset = gap.asset_id and (index.by_name(gap.asset_id) or index.by_number(gap.asset_id))
        if gap.asset_id and not asset:
            where = f"farms/{farm_id}/farm.yml, `records.{evidence}.gaps`"
            raise ConfigError(f"{where}: the farm has no turbine {gap.asset_id}.")
        gaps.append({"farm_id": farm_id, "evidence": evidence, "asset_id": asset} | period_bounds(gap))
    return gaps


def period_bounds(period: Period) -> dict[str, Any]:
    day_after = period.end and min(period.end, dt.date(9999, 1, 1)) + dt.timedelta(days=1)
    return {"started_at": period.start, "ended_at": day_after}
