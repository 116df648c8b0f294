"""The raw relations that come from the farms' files."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from fleetrel.ingest.kinds.fields import SCHEMAS
from fleetrel.intake.matching import Source
from fleetrel.pipeline.staging.labels import LABEL_KEYS
from fleetrel.pipeline.staging.relations import scan, stored
from fleetrel.workspace.settings import Design, FarmSettings


def stage_sources(farms: Mapping[str, FarmSettings], sources: list[Source], folder: Path) -> dict[str, str]:
    """The relations that come from files. Rows stay in the lake, and get their farm, file and turbine by a join."""
    queries = stored(
        folder,
        source_tables=[_table_row(source) for source in sources],
        findings=[_place(source) | found.model_dump() for source in sources for found in source.report.findings],
        names=[
            _place(source) | {"path": str(source.rows_path), "name": name, "matched_id": source.assets.get(name)}
            for source in sources
            if source.rows_path
            for name in source.report.asset_names or [""]
        ],
        set_aside_files=[
            _place(source) | {"path": str(source.entry / source.report.set_aside_file)}
            for source in sources
            if source.report.set_aside_file
        ],
    )
    names, files = queries.pop("names", ""), queries.pop("set_aside_files", "")
    set_aside = []
    if files:
        paths = [s.entry / s.report.set_aside_file for s in sources if s.report.set_aside_file]
        set_aside.append(
            "select farm_id, source_file, source_part, source_row, check_name, reason "
            f"from {scan(paths)} as rows join ({files}) as files on files.path = rows.filename"
        )
    for kind in SCHEMAS:
        of_kind = [source for source in sources if source.report.kind == kind and source.rows_path]
        has_assets = "asset_id" in SCHEMAS[kind].names
        if of_kind:
            key = f", {LABEL_KEYS[kind]} as label_key" if kind in LABEL_KEYS else ""
            kept = "" if kind in ("invoices", "weather", "prices") else " where matched_id is not null"
            own = "* exclude (asset_id), matched_id as asset_id" if has_assets else "*"
            queries[kind] = f"select {own}{key} from {_joined(of_kind, names, has_assets)}{kept}"
        if unmatched := [source for source in of_kind if source.rows_unmatched]:
            set_aside.append(
                "select farm_id, source_file, source_part, source_row, 'unknown_asset' as check_name, "
                "'\"' || name || '\" names no single asset of the farm.' as reason "
                f"from {_joined(unmatched, names, has_assets)} where matched_id is null"
            )
    if "assets" in queries:
        queries["assets"] = _with_designs(queries["assets"], farms, folder)
    return queries | ({"set_aside_rows": " union all ".join(set_aside)} if set_aside else {})


def _with_designs(assets: str, farms: Mapping[str, FarmSettings], folder: Path) -> str:
    rows = [{"farm_id": farm_id} | farm.design.model_dump() for farm_id, farm in farms.items()]
    designs = stored(folder, designs=rows)["designs"]
    filled = ", ".join(f"coalesce(assets.{name}, designs.{name}::varchar) as {name}" for name in Design.model_fields)
    return f"select assets.* replace ({filled}) from ({assets}) as assets join ({designs}) as designs using (farm_id)"


def _joined(sources: list[Source], names: str, has_assets: bool) -> str:
    by_name = " and names.name = coalesce(rows.asset_id, '')" if has_assets else ""
    typed = f"select * replace (cast(matched_id as varchar) as matched_id) from ({names})"
    rows = scan(source.rows_path for source in sources)
    return f"{rows} as rows join ({typed}) as names on names.path = rows.filename{by_name}"


def _place(source: Source) -> dict[str, Any]:
    return {"farm_id": source.farm_id, "source_file": source.file, "source_part": source.report.part}


def _table_row(source: Source) -> dict[str, Any]:
    own = {"kind", "outcome", "asset_id", "rows_read", "declared_start", "declared_end", "is_document"}
    return (
        _place(source)
        | source.report.model_dump(include=own)
        | {
            "rows_set_aside": source.report.rows_set_aside + source.rows_unmatched,
            "has_unmatched_names": source.has_unmatched_names,
        }
    )
