"""From simulated years to what people decide by: percentiles, convergence, choices and sensitivities."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from fleetrel.economics.finance import appraise, cash_flows, values_by_life
from fleetrel.economics.library import with_overrides
from fleetrel.economics.scenario import Scenario, Source
from fleetrel.economics.simulation import Inputs, simulate, with_contract, yearly_wakes

_PERCENTILES = {"p10": 0.1, "p50": 0.5, "p90": 0.9}
_CONVERGING = ("time_availability", "total_cost")
_SENSITIVITY_RUNS, _STEP = 24, 0.2


def with_wake_table(scenario: Scenario, inputs: Inputs) -> Scenario:
    """With FOXES's wake losses as a table, so that they are worked out once."""
    if scenario.wakes.foxes is None:
        return scenario
    losses = dict(enumerate(np.maximum(yearly_wakes(scenario, inputs), 0).tolist(), scenario.first_year))
    return with_overrides(scenario, wakes={"foxes": None, "by_year": losses})


def sources_of(scenario: Scenario, inputs: Inputs) -> list[Source]:
    """The scenario's own source of failures, and then those that it can be compared with."""
    if scenario.failures.source == "tasks":
        return ["tasks"]
    others: list[Source] = ["carroll", "per_mw", "fleet"]
    has_fleet = inputs.fleet is not None and len(inputs.fleet) > 0
    return list(dict.fromkeys([scenario.failures.source, *others[: 2 + has_fleet]]))


def summarise(years: pd.DataFrame, scenario: Scenario) -> dict[str, float]:
    """Means over runs and years, with the standard errors of the two main ones."""
    by_run = years.drop(columns="year").groupby("run").mean()
    means = by_run.mean().rename(lambda name: name if name.endswith("availability") else f"{name}_per_year")
    return {name: float(value) for name, value in means.items()} | {
        "cost_per_mw_year": float(means["total_cost_per_year"] / scenario.capacity_mw),
        "time_availability_error": float(by_run["time_availability"].sem()),
        "total_cost_error": float(by_run["total_cost"].sem()),
    }


def by_year(years: pd.DataFrame, scenario: Scenario) -> pd.DataFrame:
    """A row for each `year` and `measure`. P10 is the value that a tenth of the runs stay below."""
    years = cash_flows(years, scenario) if scenario.economics else years.drop(columns="revenue")
    values = (
        years.drop(columns="run").melt("year", var_name="measure").groupby(["measure", "year"], sort=False)["value"]
    )
    return pd.DataFrame(
        {"mean": values.mean()} | {n: values.quantile(q) for n, q in _PERCENTILES.items()}
    ).reset_index()


def convergence(years: pd.DataFrame) -> pd.DataFrame:
    """The running mean as `runs` are added, with its 95% interval."""
    parts = []
    for measure in _CONVERGING:
        running = years.groupby("run")[measure].mean().expanding()
        mean, half = running.mean(), 1.96 * running.sem()
        table = pd.DataFrame({"runs": running.count(), "mean": mean, "mean_lo": mean - half, "mean_hi": mean + half})
        parts.append(table.assign(measure=measure).iloc[::-1].iloc[:: len(table) // 300 + 1].iloc[::-1])
    return pd.concat(parts, ignore_index=True).astype({"runs": int})


def life_values(years: pd.DataFrame, scenario: Scenario) -> pd.DataFrame:
    values = values_by_life(years, scenario)
    table = pd.DataFrame({"npv": values.mean(), "npv_lo": values.quantile(0.1), "npv_hi": values.quantile(0.9)})
    return table.assign(is_best=table.index == table["npv"].idxmax()).reset_index(names="life_years")


def choices(years: pd.DataFrame, scenario: Scenario, inputs: Inputs) -> pd.DataFrame:
    """The design life as it stands, and each choice with its gain over that on the same runs."""
    assert scenario.economics is not None
    settings, first, runs = scenario.economics, scenario.start_age_years, years["run"].nunique()
    design = int(np.clip(settings.design_life_years, first + 1, first + scenario.years))
    best = int(values_by_life(years, scenario).mean().idxmax())

    def rerun(life: int, **changes: Any) -> pd.DataFrame:
        return simulate(with_overrides(scenario, years=life - first, **changes), inputs, runs)

    # Which repairs pay depends on when the farm stops, so under that rule each life needs runs of its own.
    def until(life: int) -> pd.DataFrame:
        return rerun(life) if settings.skip_unprofitable_repairs else years

    base = until(design)
    options = {"design_life": (base, design), "best_life": (until(best), best)}
    if scenario.contract:
        options["own_maintenance"] = rerun(design, contract=None), design
    elif settings.offered_contract:
        options["contract"] = with_contract(base, scenario, settings.offered_contract), design
    if not settings.skip_unprofitable_repairs:
        options["no_late_major_repairs"] = rerun(design, economics={"skip_unprofitable_repairs": True}), design
    rows, usual = [], appraise(base, scenario, design)["npv"]
    for name, (own, life) in options.items():
        found = appraise(own, scenario, life)
        gain = found["npv"] - usual
        rows.append(
            {"choice": name, "life_years": life, "npv": found["npv"].mean(), "lcoe": found["lcoe"].mean()}
            | {"npv_lo": found["npv"].quantile(0.1), "npv_hi": found["npv"].quantile(0.9)}
            | {"irr": found["irr"].median() if found["irr"].notna().mean() > 0.9 else np.nan}
            | {"gain": gain.mean(), "gain_error": gain.sem(), "chance_of_gain": (gain > 0).mean()}
        )
    return pd.DataFrame(rows)


def sensitivities(years: pd.DataFrame, scenario: Scenario, inputs: Inputs) -> pd.DataFrame:
    """How the mean NPV over the scenario's years moves when one input is a fifth lower or higher, on the same runs."""
    years = years[years["run"] < _SENSITIVITY_RUNS]
    usual, rows = values_by_life(years, scenario).iloc[:, -1].mean(), []
    for factor in (1 - _STEP, 1 + _STEP):
        for name, needs_runs, changes in _variations(scenario, factor):
            other = with_overrides(scenario, **changes)
            own = simulate(other, inputs, years["run"].nunique()) if needs_runs else years
            rows.append((name, factor, values_by_life(own, other).iloc[:, -1].mean() - usual))
    return pd.DataFrame(rows, columns=["input", "factor", "npv_change"])


def _variations(scenario: Scenario, factor: float) -> Iterator[tuple[str, bool, dict[str, Any]]]:
    assert scenario.economics is not None
    settings = scenario.economics
    yield "market price", True, {"economics": {"prices": {"factor": settings.prices.factor * factor}}}
    yield "failure rates", True, {"failures": {"rate_factor": min(scenario.failures.rate_factor * factor, 100)}}
    yield "wave height", True, {"weather": {"wave_factor": scenario.weather.wave_factor * factor}}
    rates = {name: {"day_rate": vessel.day_rate * factor} for name, vessel in scenario.vessels.items()}
    yield "vessel day rates", True, {"vessels": rates}
    if losses := scenario.wakes.by_year:
        yield "wake losses", True, {"wakes": {"by_year": {year: min(x * factor, 0.99) for year, x in losses.items()}}}
    for name, key in (("CAPEX", "capex_per_mw"), ("WACC", "wacc"), ("fixed costs", "fixed_cost_per_mw_year")):
        yield name, False, {"economics": {key: getattr(settings, key) * factor}}
