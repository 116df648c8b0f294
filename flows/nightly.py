"""The nightly run: from every farm's inbox to a published release."""

import datetime as dt
import shutil
from pathlib import Path
from typing import Any

from prefect import flow
from prefect.utilities.annotations import quote

from fleetrel.errors import ConfigError, UsageError
from fleetrel.intake import lake
from fleetrel.release.manifest import Intake, describe_run
from fleetrel.release.summary import RunSummary
from fleetrel.workspace import writing
from fleetrel.workspace.farms import list_farms
from fleetrel.workspace.releases import is_up_to_date
from flows import release, warehouse
from flows.economics import run_studies
from flows.intake import ingest_farm, match_assets
from flows.kpis import compute_kpis
from flows.lifetimes import fit_lifetimes
from flows.reliability import fit_models
from flows.risk import rank_failure_modes


def _run_name() -> str:
    return f"nightly {dt.datetime.now(dt.UTC):%Y-%m-%d %H:%M}"


@flow(name="nightly", flow_run_name=_run_name, persist_result=False)
def nightly(workspace: str = "data/workspace", as_of: dt.date | None = None, force: bool = False) -> RunSummary:
    """Read what is new in the inboxes, build the warehouse, fit the models and publish.

    `as_of` leaves out all records after that day. `force` publishes even if nothing has changed.
    """
    root = Path(workspace).resolve()
    if not list_farms(root):
        raise UsageError(f"{workspace} has no farms. Add one with `fleetrel onboard`, or try `fleetrel demo`.")
    with writing(root):
        intakes = [ingest_farm(farm) for farm in list_farms(root)]
        held = {intake.farm.farm_id for intake in intakes if intake.problem}
        lake.prune(root, {entry for intake in intakes for entry in intake.entries}, spared=held)
        manifest = describe_run(root, intakes, as_of)
        is_new = force or not is_up_to_date(root, manifest["fingerprint"])
        if is_new:
            build(root, intakes, as_of, manifest)
        summary: RunSummary = release.report(root, is_new)
        release.copy_to_postgres(root)
        return summary


def build(root: Path, intakes: list[Intake], as_of: dt.date | None, manifest: dict[str, Any]) -> None:
    matched = {intake.farm.farm_id: match_assets(_unsearched(intake)) for intake in intakes}
    farms = {farm_id: settings for farm_id, (settings, _) in matched.items()}
    tables = [source for _, own in matched.values() for source in own]
    if tables and all(source.is_whole_farm for source in tables):
        raise ConfigError("\n".join(source.report.findings[0].message for source in tables))

    # What a failed run leaves in the work folder stays until the next one, for whoever looks into it.
    work = root / "work"
    shutil.rmtree(work, ignore_errors=True)
    database, sources = work / "warehouse.duckdb", _unsearched(tables)
    queries = warehouse.stage_lake(root, farms, sources, work / "raw", as_of)
    queries |= warehouse.label_events(root, farms, queries, work / "raw")
    warehouse.build_warehouse(root, database, queries)
    compute_kpis(root, database)
    fit_models(root, database)
    fit_lifetimes(root, database, farms)
    rank_failure_modes(root, database)
    run_studies(root, database)
    release.publish_release(root, database, sources, _unsearched(manifest))
    shutil.rmtree(work)


def _unsearched(value: Any) -> Any:
    """Prefect would look through every finding of every file for futures."""
    return quote(value)
