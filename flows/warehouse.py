"""The tasks from the lake to dbt's tables."""

import datetime as dt
from pathlib import Path
from typing import Any

from prefect import task
from prefect.artifacts import create_table_artifact
from prefect.cache_policies import NO_CACHE
from prefect.states import Failed

from fleetrel import warehouse
from fleetrel.intake.matching import Source
from fleetrel.pipeline import staging
from fleetrel.pipeline.as_of import cut_at
from fleetrel.workspace.settings import FarmSettings
from flows.steps import STEP


@task(task_run_name="stage the lake", **STEP)
def stage_lake(
    workspace: Path, farms: dict[str, FarmSettings], sources: list[Source], folder: Path, as_of: dt.date | None
) -> dict[str, str]:
    queries = staging.stage_sources(farms, sources, folder) | staging.stage_settings(workspace, farms, sources, folder)
    return cut_at(queries, as_of) if as_of else queries


@task(task_run_name="label work orders and status messages", **STEP)
def label_events(
    workspace: Path, farms: dict[str, FarmSettings], queries: dict[str, str], folder: Path
) -> dict[str, str]:
    return staging.stage_labels(workspace, farms, queries, folder)


@task(task_run_name="build the warehouse with dbt", **STEP)
def build_warehouse(workspace: Path, database: Path, queries: dict[str, str]) -> None:
    nodes: list[warehouse.NodeResult] = []
    try:
        nodes = warehouse.build(database, queries, workspace=workspace, work_dir=database.parent / "dbt")
    except warehouse.BuildError as error:
        nodes = error.results
        raise
    finally:
        # dbt runs in a process of its own, and its models and tests are then shown as tasks under this one.
        for node in nodes:
            if node.status != "skipped":
                dbt_node(node, return_state=True)
        create_table_artifact([vars(node) for node in nodes], key="dbt-nodes", description="dbt's models and tests")


@task(task_run_name="dbt {node.resource_type} {node.name}", cache_policy=NO_CACHE, persist_result=False)
def dbt_node(node: warehouse.NodeResult) -> Any:
    return Failed(message=node.message) if node.status in ("error", "fail") else node.status
