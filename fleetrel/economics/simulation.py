"""Runs a scenario many times, and gives every run's years."""

import os
import zlib
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from fleetrel.economics.energy import by_year, earned_per_mwh, hub_factor, power_mw
from fleetrel.economics.failures import PublishedFigures, list_tasks
from fleetrel.economics.scenario import HOURS, Contract, Scenario
from fleetrel.economics.wakes import wake_losses
from fleetrel.economics.weather import synthetic_weather, whole_years
from fleetrel.errors import ConfigError

CAUSES = ("weather", "vessel", "crew", "parts", "work", "abandoned")
COSTS = ("repair_cost", "vessel_cost", "technician_cost", "contract_cost")
_MOST_FAILURES = 20_000_000  # in one run
_LEAST_SHAPE = 0.05


@dataclass(frozen=True, eq=False)
class Inputs:
    """`weather` and `prices` have the standard columns of their kinds. Without weather, a synthetic series is used.
    `fleet` is a fitted model, as `fleetrel.reliability.planned_models` gives it. Without `published`, the shipped
    rates and repairs are used.
    """

    weather: pd.DataFrame | None = None
    prices: pd.DataFrame | None = None
    fleet: pd.DataFrame | None = None
    published: PublishedFigures | None = None


def simulate(
    scenario: Scenario, inputs: Inputs | None = None, runs: int | range | None = None, threads: int | None = None
) -> pd.DataFrame:
    """A row for each `run` and `year`, with availability, energy, revenue, costs and downtime by cause.

    A run depends on the seed and its number alone, however the runs are divided among threads or machines.
    """
    numbers = runs if isinstance(runs, range) else range(scenario.runs if runs is None else runs)
    if not numbers:
        raise ValueError("`runs` must be at least 1.")
    model = _Model(scenario, inputs or Inputs())
    starts = model.weather.shape[1]
    batches = [own for start in range(starts) if (own := [run for run in numbers if run % starts == start])]
    cores = threads or (len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1)
    shares = -(-cores // len(batches))
    batches = [batch[first::shares] for batch in batches for first in range(min(shares, len(batch)))]
    with ThreadPoolExecutor(cores) as pool:
        table = pd.concat(pool.map(model.run_batch, batches))
    return with_contract(table.sort_values(["run", "year"], ignore_index=True), scenario, scenario.contract)


def with_contract(years: pd.DataFrame, scenario: Scenario, contract: Contract | None) -> pd.DataFrame:
    """In a contract's years its fee takes the place of all parts, vessels and technicians. The work is the same."""
    is_covered = years["year"] < scenario.farm.commissioning_year + (contract.years if contract else 0)
    years = years.assign(**{name: years[name].mask(is_covered, 0) for name in COSTS[:-1]})
    years["contract_cost"] = is_covered * scenario.capacity_mw * (contract.cost_per_mw_year if contract else 0.0)
    return years.assign(total_cost=years[list(COSTS)].sum(axis=1))


def scenario_weather(scenario: Scenario, inputs: Inputs) -> tuple[np.ndarray, float]:
    """Wind and waves by year and hour, and the factor that takes the wind to hub height."""
    settings, table = scenario.weather, inputs.weather
    if table is None:
        if settings.file or settings.farm:
            raise ConfigError("The scenario names a weather series. Read it, and pass it as `Inputs(weather=...)`.")
        table = synthetic_weather(settings.mean_wind_ms, settings.mean_wave_m)
    if not any(vessel.max_wave_m for vessel in scenario.vessels.values()):
        table = table.assign(wave_height_m=0.0)
    values = whole_years(table, ["wind_speed_ms", "wave_height_m"], "weather")[1]
    return values * np.array([settings.wind_factor, settings.wave_factor])[:, None, None], hub_factor(
        scenario.farm, table
    )


def yearly_wakes(scenario: Scenario, inputs: Inputs) -> np.ndarray:
    years = scenario.first_year + np.arange(scenario.years)
    if scenario.wakes.foxes is None:
        return by_year(scenario.wakes.by_year, years)
    weather, factor = scenario_weather(scenario, inputs)
    return wake_losses(scenario.farm, scenario.wakes.foxes, factor * weather[0].ravel(), years)


class _Model:
    def __init__(self, scenario: Scenario, inputs: Inputs) -> None:
        self._scenario, self._tasks = scenario, list_tasks(scenario, inputs.fleet, inputs.published)
        self.weather, factor = scenario_weather(scenario, inputs)
        self._power, self._wakes = power_mw(scenario.farm, factor * self.weather[0]), yearly_wakes(scenario, inputs)
        self._prices = earned_per_mwh(scenario, inputs.prices)
        self._streams = np.array([zlib.crc32(name.encode()) for name in self._tasks["name"]], np.uint64)
        self._ages = np.array([0.0, scenario.years]) + scenario.start_age_years
        self._fitted = [
            (code, own.index.to_numpy(), own.iloc[0])
            for code, own in self._tasks.dropna(subset="factor_errors").groupby("subsystem")
        ]

    def run_batch(self, numbers: list[int]) -> pd.DataFrame:
        """Runs that start in the same year of the weather, which then repeats."""
        from fleetrel.economics import access, kernel  # numba is slow to import

        scenario, farm, service = self._scenario, self._scenario.farm, self._scenario.service
        years = (numbers[0] + np.arange(scenario.years)) % self.weather.shape[1]
        edges, states = access.timeline(scenario, *self.weather[:, years].reshape(2, -1))
        power = self._power[years] * (1 - self._wakes[:, None])
        energy, revenue = (np.append(0, np.cumsum(hourly)) for hourly in (power, power * self._prices))
        due = HOURS * (np.arange(scenario.years) + (service.month - 1) / 12) if service else np.empty(0)
        fixed = (farm.turbines, float(scenario.crew.technicians), self._task_table, self._vessel_table, edges, states)
        sums = np.zeros((len(numbers), scenario.years, kernel.FAILURES + 1))
        for number, result in zip(numbers, sums, strict=True):
            key = np.uint64(np.random.SeedSequence([scenario.seed, number]).generate_state(1, np.uint64)[0])
            times, places = kernel.draw_failures(key, self._streams, *self._draw(number), self._ages)
            order = np.argsort(times)
            turbines, tasks = np.divmod(places[order], max(len(self._tasks), 1))
            failures = np.append(times[order], np.inf), turbines, tasks
            kernel.run(*fixed, np.append(due, np.inf), energy, revenue, *failures, result)

        def each_run(values: np.ndarray) -> np.ndarray:
            return np.tile(values, len(numbers))

        out, crew = sums.reshape(-1, sums.shape[2]).T, scenario.crew
        potential, offered = (each_run(farm.turbines * hourly.sum(axis=1)) for hourly in (power, power * self._prices))
        owned = 365 * sum(vessel.count * vessel.day_rate for vessel in scenario.vessels.values() if not vessel.charter)
        table = {
            "run": np.repeat(numbers, scenario.years),
            "year": each_run(scenario.first_year + np.arange(scenario.years)),
            "time_availability": out[kernel.RUNNING] / (farm.turbines * HOURS),
            "energy_availability": 1 - out[kernel.LOST_MWH] / np.where(potential > 0, potential, np.nan),
            "energy_mwh": potential - out[kernel.LOST_MWH],
            "lost_mwh": out[kernel.LOST_MWH],
            "revenue": offered - out[kernel.LOST_REVENUE] if scenario.economics else np.nan,
            "failures": out[kernel.FAILURES],
            "repair_cost": out[kernel.REPAIR_PARTS] + out[kernel.SERVICE_PARTS],
            "vessel_cost": owned + out[kernel.CHARTERS],
            "technician_cost": crew.technicians * crew.cost_per_year + out[kernel.LABOUR] * crew.cost_per_hour,
        }
        return pd.DataFrame(table | {f"{cause}_downtime_hours": out[column] for column, cause in enumerate(CAUSES)})

    def _draw(self, run: int) -> tuple[np.ndarray, np.ndarray]:
        """One run's rates by turbine and task, and shapes by task, with its own errors of the fit and frailties."""
        turbines = self._scenario.farm.turbines
        rates, shapes = np.tile(self._tasks["rate"].to_numpy(float), (turbines, 1)), np.ones(len(self._tasks))
        for code, tasks, model in self._fitted:
            rng = np.random.default_rng([self._scenario.seed, run, zlib.crc32(code.encode())])
            errors, theta = rng.normal(size=len(model["factor_errors"])), model["theta"]
            frailty = rng.gamma(1 / theta, theta, (turbines, 1)) if theta > 0 else 1
            rates[:, tasks] *= np.exp(errors @ model["factor_errors"]) * frailty
            shapes[tasks] = max(model["shape"] + errors @ model["shape_errors"], _LEAST_SHAPE)
        if not (rates * (self._ages[1] ** shapes - self._ages[0] ** shapes)).sum() < _MOST_FAILURES:
            raise ConfigError(f"A run would have over {_MOST_FAILURES:,} failures. Check the rates and the years.")
        return rates, shapes

    @cached_property
    def _task_table(self) -> np.ndarray:
        scenario, rows = self._scenario, []
        may_skip = scenario.economics is not None and scenario.economics.skip_unprofitable_repairs
        names, shift = list(scenario.vessels), scenario.crew.shift_end - scenario.crew.shift_start
        for task in self._tasks.itertuples():
            vessel, cost, days = scenario.vessels[task.vessel], -1.0, 0.0
            if may_skip and vessel.charter:
                work = task.hours / (24 if vessel.works_nights else shift)
                cost = (
                    task.parts_cost
                    + vessel.charter.mobilisation_cost
                    + vessel.day_rate * max(work, vessel.charter.days)
                )
                days = max(vessel.charter.mobilisation_days, task.lead_time_days) + work
            own = (task.hours, task.technicians, names.index(task.vessel), task.parts_cost)
            rows.append((*own, 24 * task.lead_time_days, cost, 24 * days))
        service = scenario.service
        own = (
            (service.hours, service.technicians, names.index(service.vessel), service.parts_cost)
            if service
            else (1, 1, 0, 0)
        )
        return np.array([*rows, (*own, 0, -1, 0)], float)

    @cached_property
    def _vessel_table(self) -> np.ndarray:
        rows = []
        for vessel in self._scenario.vessels.values():
            count, charter = vessel.count, vessel.charter
            row = [count * vessel.seats, count * (vessel.jobs_at_once or vessel.seats), vessel.transfer_hours]
            row += [self._scenario.travel_hours(vessel), charter is not None]
            if charter:
                row += [24 * charter.mobilisation_days, count * charter.mobilisation_cost, 24 * charter.days]
                row += [
                    count * vessel.day_rate / 24,
                    charter.jobs_to_order,
                    charter.stays_while_needed or not charter.days,
                ]
            rows.append(row + [0] * (11 - len(row)))
        return np.array(rows, float)
