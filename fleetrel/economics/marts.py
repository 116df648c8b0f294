"""Lays a study's results out as marts."""

from collections.abc import Mapping
from pathlib import Path

import pandas as pd

from fleetrel.economics import results
from fleetrel.economics.library import with_overrides
from fleetrel.economics.scenario import Scenario
from fleetrel.economics.simulation import Inputs


def study_marts(scenario: Scenario, inputs: Inputs, runs: Mapping[str, pd.DataFrame]) -> dict[str, pd.DataFrame]:
    """`runs` has the simulated years of each source of failures, the scenario's own first."""
    own, weather = scenario.failures.source, scenario.weather
    facts = scenario.model_dump(include={"description", "currency", "years", "seed"}) | {
        "capacity_mw": scenario.capacity_mw,
        "assumed": ", ".join(scenario.assumed) or None,
        "weather": Path(weather.file).name if weather.file else weather.farm or "synthetic",
    }
    usual, summaries = runs[own].groupby("run").mean(), []
    for source, years in runs.items():
        difference = years.groupby("run").mean() - usual
        is_synthetic = source == "fleet" and inputs.fleet is not None and bool(inputs.fleet["is_synthetic"].any())
        summaries.append(
            facts
            | results.summarise(years, scenario)
            | {"failure_source": source, "is_own_source": source == own, "runs": len(difference)}
            | {f"{name}_difference_error": difference[name].sem() for name in ("time_availability", "total_cost")}
            | {"is_fleet_synthetic": is_synthetic}
        )
    marts = {
        "mart_simulations": pd.DataFrame(summaries),
        "mart_simulation_years": pd.concat(
            results.by_year(years, with_overrides(scenario, failures={"source": source})).assign(failure_source=source)
            for source, years in runs.items()
        ),
        "mart_simulation_convergence": results.convergence(runs[own]),
    }
    if scenario.economics:
        marts["mart_simulation_lives"] = results.life_values(runs[own], scenario)
        marts["mart_simulation_choices"] = results.choices(runs[own], scenario, inputs)
        marts["mart_simulation_sensitivities"] = results.sensitivities(runs[own], scenario, inputs)
    return marts
