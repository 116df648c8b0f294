"""The schema `raw`: the lake's rows as they lie, and what places them. dbt/models/staging/_sources.yml describes it."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa

from fleetrel.ingest.kinds.fields import SCHEMAS
from fleetrel.intake.farm_checks import period_bounds, record_gaps
from fleetrel.intake.matching import Source
from fleetrel.workspace.settings import Design, FarmSettings

Rows = Sequence[Mapping[str, Any]]
_PLACE = "farm_id varchar, source_file varchar, source_part varchar"
_PERIOD = "started_at timestamp, ended_at timestamp"
TABLES = {
    "lake_files": f"lake_file varchar, kind varchar, {_PLACE}",
    "asset_names": "lake_file varchar, asset_name varchar, asset_id varchar",
    "source_tables": f"{_PLACE}, kind varchar, outcome varchar, asset_id varchar, rows_read bigint, "
    "rows_set_aside bigint, declared_start timestamp, declared_end timestamp, has_unmatched_names boolean, "
    "is_document boolean",
    "findings": f"{_PLACE}, check_name varchar, severity varchar, message varchar, rows_affected bigint",
    "dependencies": "table_name varchar, input varchar, made_by varchar",
    "farms": "farm_id varchar, site varchar, asset_class varchar, is_synthetic boolean, latitude double, "
    "longitude double, repeat_days bigint, price_per_mwh double, currency varchar, "
    + ", ".join(f"{name} varchar" for name in Design.model_fields),
    "record_windows": f"farm_id varchar, evidence varchar, {_PERIOD}",
    "record_gaps": f"farm_id varchar, evidence varchar, asset_id varchar, {_PERIOD}",
    "absent_subsystems": "farm_id varchar, subsystem varchar",
    "contracts": "farm_id varchar, contract varchar, starts_on date, last_day date, basis varchar, guarantee double, "
    "category_column varchar, unknown varchar, per_point double, per_mwh double, cap double, currency varchar",
    "contract_rules": "farm_id varchar, contract varchar, pattern varchar, regex varchar, counts_as varchar, "
    "allowance_hours double",
    "stop_corrections": f"correction_id bigint, farm_id varchar, asset_id varchar, event_id varchar, {_PERIOD}, "
    "category varchar, contract_category varchar, subsystem varchar, splits boolean, note varchar, "
    "old_category varchar, old_subsystem varchar, reason varchar, made_by varchar, made_at timestamp, "
    "undone_by varchar, undone_at timestamp, undo_reason varchar",
    "corrections": "event_id varchar, subsystem varchar, component varchar, maintenance_type varchar, action varchar, "
    "is_major_component boolean, subsystems varchar[], components varchar[], is_audit boolean",
}
_SET_ASIDE = pa.schema({"source_row": pa.int64(), "check_name": pa.string(), "reason": pa.string()})


def attach_raw(
    connection: duckdb.DuckDBPyConnection,
    lake: Path,
    farms: Mapping[str, FarmSettings],
    sources: list[Source],
    corrections: Mapping[str, Rows],
) -> None:
    def name_of(path: Path) -> str:
        return path.relative_to(lake).as_posix()

    loaded = [(source, source.rows_path) for source in sources if source.rows_path]
    aside = [(source, source.entry / file) for source in sources if (file := source.report.set_aside_file)]
    rows = _from_farm_settings(farms, sources) | {
        "lake_files": [_place(s) | {"lake_file": name_of(path), "kind": s.report.kind} for s, path in loaded + aside],
        "asset_names": [
            {"lake_file": name_of(path), "asset_name": name, "asset_id": source.assets.get(name)}
            for source, path in loaded
            for name in source.report.asset_names or [""]
        ],
        "source_tables": list(map(_table_row, sources)),
        "findings": [_place(source) | found.model_dump() for source in sources for found in source.report.findings],
        **corrections,
    }
    connection.execute("create schema if not exists raw")
    for name, columns in TABLES.items():
        connection.execute(f"create or replace table raw.{name} ({columns})")
        insert(connection, f"raw.{name}", rows.get(name, []))
    for kind, schema in SCHEMAS.items():
        _view(connection, kind, schema, lake, [path for source, path in loaded if source.report.kind == kind])
    _view(connection, "set_aside_rows", _SET_ASIDE, lake, [path for _, path in aside])


def insert(connection: duckdb.DuckDBPyConnection, table: str, rows: Rows) -> None:
    if rows:
        connection.register("given", pa.Table.from_pylist(list(rows)))
        connection.execute(f"insert into {table} by name from given").unregister("given")


def _view(connection: duckdb.DuckDBPyConnection, name: str, schema: pa.Schema, lake: Path, paths: list[Path]) -> None:
    typed = connection.from_arrow(schema.empty_table())
    columns = ", ".join(
        f"{f'lake.{column}' if paths else 'null'}::{kind} as {'asset_name' if column == 'asset_id' else column}"
        for column, kind in zip(typed.columns, typed.types, strict=True)
    )
    rest = (
        f"filename[{len(str(lake)) + 2}:] as lake_file from {_scan(paths)} as lake"
        if paths
        else "'' as lake_file where false"
    )
    connection.execute(f"create or replace view raw.{name} as select {columns}, {rest}")


def _scan(paths: Iterable[Path]) -> str:
    """DuckDB takes a path as a pattern, in which a bracket around a special character makes it plain."""
    plain = ("".join(f"[{letter}]" if letter in "[*?" else letter for letter in str(path)) for path in paths)
    quoted = ", ".join("'" + path.replace("'", "''") + "'" for path in plain)
    return f"read_parquet([{quoted}], filename = true, hive_partitioning = false)"


def _from_farm_settings(farms: Mapping[str, FarmSettings], sources: list[Source]) -> dict[str, Rows]:
    return {
        "farms": [
            {"farm_id": farm_id, "is_synthetic": farm.synthetic}
            | farm.model_dump(include={"site", "latitude", "longitude", "asset_class", "repeat_days"})
            | farm.design.model_dump()
            | (farm.tariff.model_dump() if farm.tariff else {"price_per_mwh": None, "currency": None})
            for farm_id, farm in farms.items()
        ],
        "record_windows": [
            {"farm_id": farm_id, "evidence": evidence} | period_bounds(records)
            for farm_id, farm in farms.items()
            for evidence, records in farm.records.items()
        ],
        "record_gaps": [gap for farm_id, farm in farms.items() for gap in record_gaps(farm_id, farm, sources)],
        "contracts": [{"farm_id": farm_id} | own.row() for farm_id, farm in farms.items() for own in farm.contracts],
        "contract_rules": [
            {"farm_id": farm_id} | rule
            for farm_id, farm in farms.items()
            for own in farm.contracts
            for rule in own.rules()
        ],
        "absent_subsystems": [
            {"farm_id": farm_id, "subsystem": code}
            for farm_id, farm in farms.items()
            for code in set(farm.absent_subsystems)
        ],
    }


def _place(source: Source) -> dict[str, Any]:
    return {"farm_id": source.farm_id, "source_file": source.file, "source_part": source.report.part}


def _table_row(source: Source) -> dict[str, Any]:
    own = {"kind", "outcome", "asset_id", "rows_read", "declared_start", "declared_end", "is_document"}
    matched = {
        "rows_set_aside": source.report.rows_set_aside + source.rows_unmatched,
        "has_unmatched_names": source.has_unmatched_names,
    }
    return _place(source) | source.report.model_dump(include=own) | matched
