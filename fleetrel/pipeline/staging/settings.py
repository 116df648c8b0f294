"""The raw relations that come from farm.yml, and the check of what it names."""

import datetime as dt
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from fleetrel.errors import ConfigError
from fleetrel.intake.asset_names import AssetIndex
from fleetrel.intake.matching import Source
from fleetrel.labelling.taxonomy import load_taxonomy
from fleetrel.pipeline.staging.relations import stored
from fleetrel.workspace.settings import FarmSettings, Period


def check_settings(workspace: Path, farm_id: str, farm: FarmSettings, sources: list[Source]) -> None:
    """Raise for what farm.yml names that neither the taxonomy nor the farm has."""
    from fleetrel.labelling import label_texts

    where, subsystems = f"farms/{farm_id}/farm.yml", load_taxonomy(workspace).subsystems
    if unknown := [code for code in farm.absent_subsystems if code not in subsystems]:
        raise ConfigError(f"{where}, `absent_subsystems`: {unknown[0]} is none of {', '.join(subsystems)}.")
    _gaps(farm_id, farm, sources)
    if farm.label_rules:
        try:
            probe = pd.DataFrame({"description": ["reset"], "evidence": "work_orders"})
            label_texts(probe, workspace=workspace, rules=farm.label_rules)
        except ConfigError as error:
            raise ConfigError(f"{where}: {error}") from error


def stage_settings(
    workspace: Path, farms: Mapping[str, FarmSettings], sources: list[Source], folder: Path
) -> dict[str, str]:
    subsystems = load_taxonomy(workspace).subsystems
    gaps = [gap for farm_id, farm in farms.items() for gap in _gaps(farm_id, farm, sources)]
    return stored(
        folder,
        farms=[
            {"farm_id": farm_id, "is_synthetic": farm.synthetic}
            | farm.model_dump(include={"site", "latitude", "longitude", "asset_class", "repeat_days"})
            for farm_id, farm in farms.items()
        ],
        record_windows=[
            {"farm_id": farm_id, "evidence": evidence} | _bounds(records)
            for farm_id, farm in farms.items()
            for evidence, records in farm.records.items()
        ],
        record_gaps=gaps,
        absent_subsystems=[
            {"farm_id": farm_id, "subsystem": code}
            for farm_id, farm in farms.items()
            for code in set(farm.absent_subsystems)
        ],
        subsystems=[
            {"subsystem": code, "subsystem_name": name, "position": position}
            for position, (code, name) in enumerate(subsystems.items(), 1)
        ],
    )


def _gaps(farm_id: str, farm: FarmSettings, sources: list[Source]) -> list[dict[str, Any]]:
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
        gaps.append({"farm_id": farm_id, "evidence": evidence, "asset_id": asset} | _bounds(gap))
    return gaps


def _bounds(period: Period) -> dict[str, Any]:
    day_after = period.end and min(period.end, dt.date(9999, 1, 1)) + dt.timedelta(days=1)
    return {"started_at": period.start, "ended_at": day_after}
