"""The nightly run: from every farm's inbox to a published release."""

import datetime as dt
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from prefect import flow
from prefect.artifacts import create_table_artifact

from fleetrel.errors import ConfigError, UsageError
from fleetrel.intake import lake
from fleetrel.release.data_docs import copy_data_docs
from fleetrel.release.manifest import Intake, describe_run
from fleetrel.release.summary import RunSummary
from fleetrel.run_settings import RunSettings, load_run_settings
from fleetrel.steps.tables import find_steps
from fleetrel.steps.tasks import Tasks
from fleetrel.warehouse.build import STAGING, start_build
from fleetrel.warehouse.kept import keep
from fleetrel.workspace import writing
from fleetrel.workspace.farms import list_farms
from fleetrel.workspace.releases import is_up_to_date
from flows import release
from flows.intake import ingest_farm, match_assets, matching_title
from flows.tasks import PrefectTasks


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
        settings = load_run_settings(root)
        return run_night(settings, PrefectTasks(root, settings.operation.dask_address), as_of, force)


def run_night(settings: RunSettings, tasks: Tasks, as_of: dt.date | None = None, force: bool = False) -> RunSummary:
    root = settings.workspace
    intakes = [ingest_farm(farm, settings, tasks) for farm in list_farms(root)]
    held = {intake.farm.farm_id for intake in intakes if intake.problem}
    lake.prune(root, {entry for intake in intakes for entry in intake.entries}, spared=held)
    manifest = describe_run(root, intakes, as_of)
    is_new = force or not is_up_to_date(root, manifest["fingerprint"])
    if is_new:
        _build_and_publish(settings, tasks, intakes, as_of, manifest)
    summary = release.report(settings, tasks, is_new)
    release.copy_to_postgres(settings, tasks)
    return summary


def _build_and_publish(
    settings: RunSettings, tasks: Tasks, intakes: list[Intake], as_of: dt.date | None, manifest: dict[str, Any]
) -> None:
    with start_build(settings.workspace, find_steps(), tasks, as_of) as build:
        matched = {intake.farm.farm_id: match_assets(intake, settings, tasks) for intake in intakes}
        settings = replace(settings, farms={farm_id: farm for farm_id, (farm, _) in matched.items()})
        sources, matches = [source for _, own in matched.values() for source in own], list(map(matching_title, intakes))
        if sources and all(source.is_whole_farm for source in sources):
            raise ConfigError("\n".join(source.report.findings[0].message for source in sources))
        # dbt is parsing its project meanwhile.
        cache, suites = settings.workspace / "cache" / "data_docs", settings.read_rules.suites
        reports = [source.report for source in sources]
        tasks.run(
            "render the Data Docs", partial(copy_data_docs, suites, reports, cache, build.folder / "report"), matches
        )
        tasks.run(STAGING, partial(build.stage, settings, sources), matches)
        try:
            build.run(settings)
            build.run_own_models()
        finally:
            create_table_artifact(list(map(vars, build.results)), key="dbt-nodes", description="dbt's models and tests")
        release.publish_release(build, settings, sources, manifest)
    keep(build.folder, settings.workspace)
