"""A scenario's failures as a turbine file of NREL's WOMBAT."""

import re
from typing import Any

import pandas as pd

from fleetrel.economics.failures import PublishedFigures, list_tasks, mean_rates
from fleetrel.economics.scenario import Scenario, Vessel


def wombat_turbine(
    scenario: Scenario, fleet: pd.DataFrame | None = None, published: PublishedFigures | None = None
) -> dict[str, Any]:
    """WOMBAT draws times between failures and knows no turbine's age or frailty, so each task gets its mean rate
    over the scenario's years. It has no power curve: add one under `power_curve`.
    """
    tasks, service = list_tasks(scenario, fleet, published), scenario.service
    capex = scenario.economics.capex_per_mw / 1000 if scenario.economics else 0
    turbine: dict[str, Any] = {"capacity_kw": 1000 * scenario.farm.rated_power_mw, "capex_kw": capex}

    def work(task: Any, name: str) -> dict[str, Any]:
        equipment = _equipment(scenario.vessels[task.vessel])
        # WOMBAT takes an amount of up to 1 for a share of the turbine's cost.
        materials = round(task.parts_cost) if task.parts_cost > 1.5 else 0
        return {"description": name, "time": float(task.hours), "materials": materials, "service_equipment": equipment}

    for code, own in tasks.assign(rate=mean_rates(tasks, scenario)).groupby("subsystem", sort=False):
        failures = [
            work(task, task.name)
            | {"scale": round(float(1 / task.rate), 6), "shape": 1, "operation_reduction": 1.0, "level": level}
            for level, task in enumerate(own.itertuples(), 1)
        ]
        turbine[re.sub(r"\W+", "_", code.lower())] = {"name": code, "maintenance": [], "failures": failures}
    if service:
        yearly = work(service, "annual service") | {"frequency": 365}
        turbine["annual_service"] = {"name": "annual service", "maintenance": [yearly], "failures": []}
    return turbine


def _equipment(vessel: Vessel) -> str:
    """Its codes for a crew vessel, a small crane and a large one."""
    return "CTV" if vessel.charter is None else "LCN" if vessel.max_wind_ms else "SCN"
