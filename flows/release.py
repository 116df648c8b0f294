"""The tasks that publish a release, and tell Prefect what people may want to be alerted to."""

import datetime as dt
import hashlib
import os
import shutil
from dataclasses import asdict
from pathlib import Path
from typing import Any

from prefect import task
from prefect.artifacts import create_table_artifact
from prefect.events import emit_event

from fleetrel.hashing import code_version, folder_hashes
from fleetrel.intake.matching import Source
from fleetrel.release import changes
from fleetrel.release.summary import RunSummary, headline_rates, summarise_sources
from fleetrel.workspace.operation import load_operation
from fleetrel.workspace.releases import read_manifest
from flows.steps import STEP, secret


@task(task_run_name="publish the release", **STEP)
def publish_release(workspace: Path, database: Path, sources: list[Source], manifest: dict[str, Any]) -> None:
    from fleetrel.release import write
    from fleetrel.release.tool_docs import copy_tool_docs

    summary, totals = summarise_sources(sources), changes.farm_totals(database)
    summary.rates = headline_rates(database)
    previous = read_manifest(workspace / "published")
    changed = changes.compare_totals(previous.get("totals", []), totals)
    manifest = manifest | {
        "summary": asdict(summary),
        "totals": totals,
        "changes": changed,
        "records_until": changes.records_until(database),
    }
    quality = changes.quality_counts(database)
    suites = hashlib.sha256(repr((code_version(), folder_hashes(workspace, "expectations"))).encode()).hexdigest()
    extras, built = database.with_name("report"), database.parent / "dbt" / "target" / "manifest.json"
    shutil.rmtree(extras, ignore_errors=True)
    copy_tool_docs(workspace, built, workspace / "cache" / "data_docs" / suites[:16], extras)
    release = write.publish_release(database, workspace, manifest, load_operation(workspace).kept_releases, extras)
    _show(quality, "data-quality", "Errors and warnings")
    _show(changed, "changes", "Rates that differ from the last release")
    emit_event("fleetrel.release.published", _resource("release", release.name), payload={"workspace": str(workspace)})
    # A past date differs from the present by design.
    for row in changed if not (manifest["as_of"] or previous.get("as_of")) else []:
        if row["has_jumped"]:
            emit_event("fleetrel.rate.jumped", _resource("farm", row["farm_id"]), payload=row)


@task(task_run_name="report on the published release", **STEP)
def report(workspace: Path, is_new: bool) -> RunSummary:
    """Held files and stale farms are told of every night, for as long as they last."""
    manifest = read_manifest(workspace / "published")
    summary = RunSummary(**manifest.get("summary", {}) | {"release": workspace / "published", "is_new": is_new})
    _show(summary.rates, "failure-rates", "Failures of the whole turbine or asset")
    _show([{"reason": reason} for reason in summary.held], "held-files", "In none of the results")
    for reason in summary.held:
        emit_event("fleetrel.file.held", _resource("farm", reason.partition(":")[0]), payload={"reason": reason})
    until = {} if manifest.get("as_of") else manifest.get("records_until", {})
    today = dt.datetime.now(dt.UTC).date()
    for farm_id, days in changes.stale_farms(until, load_operation(workspace).stale_days, today).items():
        emit_event("fleetrel.farm.stale", _resource("farm", farm_id), payload={"until": until[farm_id], "days": days})
    return summary


def copy_to_postgres(workspace: Path) -> None:
    if os.environ.get("FLEETREL_POSTGRES_URL") or load_operation(workspace).postgres_block:
        fill_postgres(workspace)


@task(task_run_name="publish the marts to PostgreSQL", **STEP)
def fill_postgres(workspace: Path) -> None:
    from fleetrel.release.postgres import publish_to_postgres

    operation = load_operation(workspace)
    url = os.environ.get("FLEETREL_POSTGRES_URL") or str(secret(operation.postgres_block or ""))
    publish_to_postgres(workspace / "published", url, operation.postgres_schema)


def _show(rows: list[dict[str, Any]], key: str, description: str) -> None:
    if rows:
        create_table_artifact(rows, key=key, description=description)


def _resource(kind: str, name: str) -> dict[str, str]:
    return {"prefect.resource.id": f"fleetrel.{kind}.{name}", "prefect.resource.name": name}
