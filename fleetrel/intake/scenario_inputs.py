"""Gathers what a scenario needs from files and from the warehouse, and lays a study's results out as marts."""

from collections.abc import Callable, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import pandas as pd

from fleetrel import warehouse
from fleetrel.config import validated
from fleetrel.economics import results
from fleetrel.economics.failures import OTHER_CORRECTIVE
from fleetrel.economics.library import with_overrides
from fleetrel.economics.scenario import Scenario, Series
from fleetrel.economics.simulation import Inputs
from fleetrel.errors import InputError
from fleetrel.ingest.headers import load_vocabulary
from fleetrel.ingest.job import Position, ReadContext
from fleetrel.ingest.settings import Kind, ReadSettings, SourceSettings
from fleetrel.intake.reader import read_file
from fleetrel.pipeline.reliability import load_spec, published_rates
from fleetrel.quality import Gate
from fleetrel.reliability import planned_models
from fleetrel.reliability.fleet.spec import PlannedFarm


def study_files(workspace: Path) -> list[Path]:
    return sorted((workspace / "studies").glob("[!.]*.y*ml"))


def gather_inputs(
    scenario: Scenario, workspace: Path, database: Path | None, with_fleet: bool, warn: Callable[[str], object]
) -> Inputs:
    """`database` may be None if the scenario needs nothing of a farm. `warn` gets the readers' warnings."""
    weather, prices = scenario.weather, scenario.economics.prices if scenario.economics else Series()
    position = None if weather.latitude is None or weather.longitude is None else (weather.latitude, weather.longitude)

    def series(settings: Series, kind: Kind) -> pd.DataFrame | None:
        if settings.file:
            return _read_series(
                Path(settings.file),
                validated({"kind": kind, "time_zone": settings.time_zone}, SourceSettings, "The scenario"),
                position,
                workspace,
                warn,
            )
        if not settings.farm or database is None:
            return None
        with duckdb.connect(database, read_only=True) as connection:
            rows = connection.execute(f"from fct_{kind} where farm_id = ? order by all", [settings.farm]).df()
        if rows.empty:
            raise InputError(f"The scenario takes its {kind} from the farm {settings.farm}, which has none.")
        return rows

    history = series(prices, "prices")
    if history is not None:
        if history["bidding_zone"].nunique() > 1:
            raise InputError("The prices are of several bidding zones. Give those of one.")
        if wrong := set(history["currency"].dropna()) - {scenario.currency}:
            raise InputError(f"The prices are in {min(wrong)}, and the scenario in {scenario.currency}.")
    fleet = _fleet_model(scenario, workspace, database) if with_fleet and database else None
    return Inputs(series(weather, "weather"), history, fleet)


def _read_series(
    path: Path, source: SourceSettings, position: Position | None, workspace: Path, warn: Callable[[str], object]
) -> pd.DataFrame:
    if not path.is_file():
        raise InputError(f"{path} is not there.")
    settings = ReadSettings(sources={"*": source})
    context = ReadContext(settings, load_vocabulary(workspace), Gate(workspace, quick=True), position=position)
    with TemporaryDirectory(prefix="fleetrel-") as folder:
        report = read_file(path, path.name, context, Path(folder))
        frames = [pd.read_parquet(Path(folder) / table.rows_file) for table in report.tables if table.rows_file]
    if report.problems or not frames:
        raise InputError(*report.problems or [f"{path.name} holds no {source.kind}."])
    for finding in (finding for table in report.tables for finding in table.findings if finding.severity == "warning"):
        warn(finding.message.replace("for this source in farm.yml", f"for the {source.kind} in the scenario"))
    return pd.concat(frames, ignore_index=True)


def _fleet_model(scenario: Scenario, workspace: Path, database: Path) -> pd.DataFrame | None:
    spec, farm = load_spec(workspace), PlannedFarm(**scenario.farm.model_dump(include=set(PlannedFarm.model_fields)))
    if spec.parts_definition is None:
        return None
    history = warehouse.fleet_history(database, spec.parts_definition)
    if history[2].empty:
        return None
    others = {"absent_subsystems": warehouse.absent_subsystems(database), "published_rates": published_rates(workspace)}
    models = planned_models(*history, spec, spec.parts_definition, farm, **others)
    with duckdb.connect(database, read_only=True) as connection:
        has_visits = connection.execute("from dim_definitions where definition = ?", [OTHER_CORRECTIVE]).fetchall()
    if has_visits:
        assets, exposure, visits = warehouse.fleet_history(database, OTHER_CORRECTIVE)
        own = planned_models(assets, exposure, visits[visits["subsystem"] == "WT"], spec, OTHER_CORRECTIVE, farm)
        models = pd.concat([models, own.assign(subsystem=OTHER_CORRECTIVE)], ignore_index=True)
    return models[models["subsystem"] != "WT"].assign(is_synthetic=bool(history[0]["is_synthetic"].any()))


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
