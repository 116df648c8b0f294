"""What the fleet's reliability models expect of a scenario's farm."""

import pandas as pd

from fleetrel.economics.failures import OTHER_CORRECTIVE
from fleetrel.economics.scenario import Scenario
from fleetrel.reliability import FleetSpec, planned_models
from fleetrel.reliability.fleet.records import FleetRecords
from fleetrel.reliability.fleet.spec import PlannedFarm


def planned_farm(scenario: Scenario) -> PlannedFarm:
    return PlannedFarm(**scenario.farm.model_dump(include=set(PlannedFarm.model_fields)))


def fleet_model(
    farm: PlannedFarm, records: FleetRecords, spec: FleetSpec, published: pd.DataFrame
) -> pd.DataFrame | None:
    """None if the fleet has no failures of parts to learn from."""
    if spec.parts_definition is None or (history := records.history(spec.parts_definition))[2].empty:
        return None
    others = {"absent_subsystems": records.absent_subsystems, "published_rates": published}
    models = planned_models(*history, spec, spec.parts_definition, farm, **others)
    if OTHER_CORRECTIVE in set(records.dim_definitions["definition"]):
        assets, exposure, visits = records.history(OTHER_CORRECTIVE)
        own = planned_models(assets, exposure, visits[visits["subsystem"] == "WT"], spec, OTHER_CORRECTIVE, farm)
        models = pd.concat([models, own.assign(subsystem=OTHER_CORRECTIVE)], ignore_index=True)
    return models[models["subsystem"] != "WT"].assign(is_synthetic=bool(history[0]["is_synthetic"].any()))
