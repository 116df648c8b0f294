"""The tasks that simulate the scenarios in the workspace's folder studies/."""

from pathlib import Path

import pandas as pd
from prefect import task

from fleetrel import warehouse
from fleetrel.economics import Inputs, Scenario, load_scenario, results, simulate
from fleetrel.economics.library import with_overrides
from fleetrel.errors import FleetrelError
from fleetrel.intake import scenario_inputs
from fleetrel.steps.cache import read_frames, remembered, write_frames
from fleetrel.workspace.operation import load_operation
from flows.steps import STEP, spread

_RUNS_PER_TASK = 60


def run_studies(workspace: Path, database: Path) -> None:
    """A study that cannot be run says why in its row, and holds back nothing else."""
    parts = []
    for path in scenario_inputs.study_files(workspace):
        try:
            marts = _study(workspace, database, path)
        except FleetrelError as error:
            marts = {"mart_simulations": pd.DataFrame({"problem": [str(error)]})}
        parts.append({name: rows.assign(study=path.stem) for name, rows in marts.items()})
    warehouse.store_results(database, "simulations", parts)


def _study(workspace: Path, database: Path, path: Path) -> dict[str, pd.DataFrame]:
    """Only what has changed is simulated again: on most nights, the runs on the fleet's own model."""
    folder = database.parent / "studies" / path.stem
    scenario = prepare_study(workspace, database, path, folder)
    given, runs = read_frames(folder), {}
    size = _RUNS_PER_TASK if load_operation(workspace).dask_address else scenario.runs
    for source in results.sources_of(scenario, Inputs(**given)):
        own = with_overrides(scenario, failures={"source": source})
        calls = [
            {"name": path.stem, "scenario": own, "folder": folder, "runs": range(first, min(first + size, own.runs))}
            for first in range(0, own.runs, size)
        ]
        used = [frame for name, frame in given.items() if name != "fleet" or source == "fleet"]

        def compute(calls: list[dict[str, object]] = calls) -> dict[str, pd.DataFrame]:
            return {"years": pd.concat(map(pd.read_parquet, spread(workspace, simulate_runs, calls)))}

        runs[str(source)] = remembered(workspace, f"studies/{path.stem}/{source}", [own, *used], compute)
    return read_frames(summarise_study(workspace, path.stem, scenario, folder, runs))


@task(task_run_name="gather the inputs of the study {path.stem}", **STEP)
def prepare_study(workspace: Path, database: Path, path: Path, folder: Path) -> Scenario:
    from prefect import get_run_logger

    scenario = load_scenario(path, workspace)
    inputs = scenario_inputs.gather_inputs(
        scenario, workspace, database, scenario.failures.source != "tasks", get_run_logger().warning
    )
    write_frames({name: frame for name, frame in vars(inputs).items() if frame is not None}, folder)
    return results.with_wake_table(scenario, inputs)


@task(task_run_name="simulate {name} on {scenario.failures.source} from run {runs.start}", **STEP)
def simulate_runs(name: str, scenario: Scenario, folder: Path, runs: range) -> Path:
    path = folder / "runs" / f"{scenario.failures.source}-{runs.start}.parquet"
    path.parent.mkdir(exist_ok=True)
    simulate(scenario, Inputs(**read_frames(folder)), runs).to_parquet(path)
    return path


@task(task_run_name="weigh the choices of the study {name}", **STEP)
def summarise_study(workspace: Path, name: str, scenario: Scenario, folder: Path, runs: dict[str, Path]) -> Path:
    def compute() -> dict[str, pd.DataFrame]:
        years = {source: read_frames(path)["years"] for source, path in runs.items()}
        return scenario_inputs.study_marts(scenario, Inputs(**read_frames(folder)), years)

    return remembered(workspace, f"studies/{name}/marts", [path.name for path in runs.values()], compute)
