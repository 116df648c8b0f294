"""What stops a run before anything is fitted."""

import pandas as pd

from fleetrel.kpis.plausibility import enforce_plausibility
from fleetrel.steps.tables import step


@step("check plausibility")
def check_plausibility(mart_data_quality: pd.DataFrame) -> None:
    enforce_plausibility(mart_data_quality)
