"""Writes the marts as Parquet files and as a DuckDB file that stands alone."""

from pathlib import Path

import duckdb

from fleetrel.steps.tables import MART_NAME

# Dashboards' drivers lag behind the library, and cannot open a newer format.
_STORAGE_VERSION = "v1.0.0"


def export_marts(database: Path, folder: Path) -> Path:
    """Write every dim_, fct_ and mart_ table into `folder`, fully sorted, and return the DuckDB file."""
    target = folder / "fleetrel.duckdb"
    (folder / "marts").mkdir()
    with duckdb.connect(config={"temp_directory": str(folder / ".spill")}) as connection:
        connection.execute(f"attach {_literal(database)} as warehouse (read_only)")
        connection.execute(f"attach {_literal(target)} as released (storage_version '{_STORAGE_VERSION}')")
        tables = connection.sql(
            "select table_name from duckdb_tables() where database_name = 'warehouse' and schema_name = 'main'"
        ).fetchall()
        for name in sorted(name for (name,) in tables if MART_NAME.fullmatch(name)):
            connection.execute(f"create table released.{name} as select * from warehouse.{name} order by all")
            parquet = _literal(folder / "marts" / f"{name}.parquet")
            connection.execute(f"copy released.{name} to {parquet} (format parquet, compression zstd)")
        # Closing would hide a checkpoint that fails on a full disk.
        connection.execute("checkpoint released")
    return target


def _literal(path: Path) -> str:
    return "'" + str(path.absolute()).replace("'", "''") + "'"
