"""The tasks that study pipes, substations and plant components."""

from pathlib import Path

from prefect import task

from fleetrel import warehouse
from fleetrel.steps.cache import read_frames
from fleetrel.workspace.settings import FarmSettings
from flows.steps import STEP, spread


def fit_lifetimes(workspace: Path, database: Path, farms: dict[str, FarmSettings]) -> None:
    calls = [
        {"workspace": workspace, "database": database, "farm_id": farm_id, "settings": settings}
        for farm_id, settings in farms.items()
        if settings.asset_class != "wind_turbine"
    ]
    warehouse.store_results(database, "lifetimes", map(read_frames, spread(workspace, study_lifetimes, calls)))


@task(task_run_name="fit lifetime models for {farm_id}", **STEP)
def study_lifetimes(workspace: Path, database: Path, farm_id: str, settings: FarmSettings) -> Path:
    from fleetrel.pipeline.lifetimes import study_farm

    return study_farm(workspace, database, farm_id, settings)
