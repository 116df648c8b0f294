"""Reads the warehouse for the studies of pipes, substations and plant components."""

from pathlib import Path

import duckdb
import pandas as pd

from fleetrel.reliability.equipment.fit import fit_equipment
from fleetrel.reliability.equipment.records import Records
from fleetrel.steps.cache import remembered
from fleetrel.workspace.settings import FarmSettings

_COLUMNS = {
    "dim_assets": "asset_id, commissioned_on, length_m, attributes",
    "fct_exposure": "asset_id, started_at, ended_at",
    "fct_equipment_failures": "asset_id, started_at, failure_mode",
    "fct_readings": "asset_id, observed_at, value",
}


def study_farm(workspace: Path, database: Path, farm_id: str, settings: FarmSettings) -> Path:
    """The folder of the farm's rows for each mart."""
    with duckdb.connect(database, read_only=True) as connection:
        frames = [
            connection.execute(f"select {columns} from {name} where farm_id = ? order by all", [farm_id]).df()
            for name, columns in _COLUMNS.items()
        ]
    frames = [frame.astype({"asset_id": "str"}) for frame in frames]

    def compute() -> dict[str, pd.DataFrame]:
        records = Records(frames[0].set_index("asset_id"), *frames[1:])
        marts = fit_equipment(records, settings.asset_class, settings.lifetimes)
        return {name: rows.assign(farm_id=farm_id, is_synthetic=settings.synthetic) for name, rows in marts.items()}

    return remembered(workspace, f"lifetimes/{farm_id}", [settings, *frames], compute)
