"""The tasks that fit reliability models to the warehouse's failures, and forecast from them."""

from pathlib import Path

from prefect import task

from fleetrel import warehouse
from fleetrel.pipeline import reliability
from fleetrel.steps.cache import read_frames
from flows.steps import STEP, spread


def fit_models(workspace: Path, database: Path) -> None:
    definitions = reliability.load_spec(workspace).definitions
    calls = [{"workspace": workspace, "database": database, "definition": name} for name in definitions]
    studies = [read_frames(folder) for folder in spread(workspace, fit_definition, calls)]
    warehouse.store_marts(database, reliability.join_studies(workspace, studies))


@task(task_run_name="fit models and forecast failures: {definition}", **STEP)
def fit_definition(workspace: Path, database: Path, definition: str) -> Path:
    return reliability.study_definition(workspace, database, definition)
