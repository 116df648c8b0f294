"""Copies a release's marts into a schema of PostgreSQL, in one transaction."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv as csv
import pyarrow.parquet as pq

from fleetrel.errors import ConfigError, FleetrelError, TransientError

_STAMP = "fleetrel_release"
_TYPES = {
    pa.types.is_boolean: "boolean",
    pa.types.is_integer: "bigint",
    pa.types.is_floating: "double precision",
    pa.types.is_decimal: "numeric",
    pa.types.is_date: "date",
    pa.types.is_timestamp: "timestamp",
}


def publish_to_postgres(release: Path, url: str, schema: str) -> bool:
    """False if the schema holds this release already.

    Tables are emptied and filled, not dropped, so that views and grants on them last and readers never wait.
    """
    with connected(url) as cursor:
        return _replace(cursor, release.resolve(), schema)


@contextmanager
def connected(url: str) -> Iterator[Any]:
    """A cursor within one transaction. No error repeats the address, which may hold a password."""
    try:
        import psycopg
    except ImportError:
        raise ConfigError("Publishing to PostgreSQL needs its driver. Install fleetrel[postgres].") from None
    try:
        password = str(psycopg.conninfo.conninfo_to_dict(url).get("password") or "")
    except psycopg.Error:
        raise ConfigError("PostgreSQL's address is not valid. Write it like postgresql://USER@HOST/DATABASE.") from None
    try:
        with psycopg.connect(url, connect_timeout=20) as connection, connection.cursor() as cursor:
            yield cursor
    except psycopg.Error as error:
        cause = " ".join((str(error).replace(password, "***") if password else str(error)).split())
        was_refused = error.pgconn and (error.pgconn.needs_password or error.pgconn.used_password)
        is_retryable = isinstance(error, psycopg.OperationalError) and not was_refused
        raise (TransientError if is_retryable else FleetrelError)(
            f"PostgreSQL keeps its earlier marts, whatever the workspace has published: {cause}"
        ) from None


def _replace(cursor: Any, release: Path, schema: str) -> bool:
    from psycopg.sql import SQL, Identifier

    def run(statement: str, *names: Any) -> Any:
        return cursor.execute(SQL(statement).format(*names))

    if not cursor.execute("select 1 from pg_namespace where nspname = %s", [schema]).fetchone():
        run("create schema {}", Identifier(schema))
    stamp = Identifier(schema, _STAMP)
    run("create table if not exists {} (release text)", stamp)
    run("lock table {} in exclusive mode", stamp)
    if run("select release from {}", stamp).fetchall() == [(release.name,)]:
        return False
    for path in sorted((release / "marts").glob("*.parquet")):
        mart, table = pq.ParquetFile(path), Identifier(schema, path.stem)
        run("create table if not exists {} ()", table)
        present = {column.name for column in run("select * from {} limit 0", table).description or ()}
        for column in (column for column in mart.schema_arrow if column.name not in present):
            sql_type = next((name for fits, name in _TYPES.items() if fits(column.type)), "text")
            run("alter table {} add column {} {}", table, Identifier(column.name), SQL(sql_type))
        run("delete from {}", table)
        columns = SQL(", ").join(map(Identifier, mart.schema_arrow.names))
        with cursor.copy(SQL("copy {} ({}) from stdin (format csv)").format(table, columns)) as copy:
            for batch in mart.iter_batches():
                copy.write(_as_csv(batch))
    run("delete from {}", stamp)
    cursor.execute(SQL("insert into {} values (%s)").format(stamp), [release.name])
    return True


def _as_csv(batch: pa.RecordBatch) -> bytes:
    """PostgreSQL's text cannot hold a zero byte."""
    columns = [pc.replace_substring(c, "\0", "") if pa.types.is_string(c.type) else c for c in batch.columns]
    text = io.BytesIO()
    csv.write_csv(pa.table(columns, batch.schema.names), text, csv.WriteOptions(include_header=False))
    return text.getvalue()
