"""The options that all tasks share, and how many calls of one task are spread over a Dask cluster."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from prefect.cache_policies import NO_CACHE

from fleetrel.errors import ConfigError, FleetrelError
from fleetrel.pipeline.steps import announce, is_retryable
from fleetrel.workspace.operation import load_operation

# The lake does the caching, by content, so Prefect need not hash any task's inputs.
STEP: dict[str, Any] = {
    "cache_policy": NO_CACHE,
    "persist_result": False,
    "on_running": [announce],
    "retries": 2,
    "retry_delay_seconds": [2, 10],
    "retry_condition_fn": is_retryable,
}


def spread(workspace: Path, task: Any, calls: Sequence[Mapping[str, Any]]) -> list[Any]:
    """Each call's result, in order. Without a cluster the calls run here, one after another."""
    address = load_operation(workspace).dask_address
    if not address or not calls:
        return [task(**call) for call in calls]
    try:
        from prefect_dask import DaskTaskRunner
    except ImportError as error:
        raise ConfigError("`dask_address` needs prefect-dask. Install fleetrel[dask].") from error
    with DaskTaskRunner(address=address) as runner:
        try:
            workers = runner.client.scheduler_info()["workers"]
        except OSError as error:
            raise FleetrelError(f"The Dask scheduler at {address} does not answer. Start it, or unset it.") from error
        if not workers:
            raise FleetrelError(f"The Dask scheduler at {address} has no worker. Start one, or unset the address.")
        futures = [runner.submit(task, dict(call)) for call in calls]
        return [future.result() for future in futures]


def secret(block: str) -> Any:
    """The value of a Prefect Secret block. Load it inside the task that needs it, so that it is no task's input."""
    from prefect.blocks.system import Secret

    try:
        loaded: Any = Secret.load(block)
    except ValueError as error:
        raise ConfigError(f"Prefect has no Secret block named {block}. Create it on the server in use.") from error
    return loaded.get()
