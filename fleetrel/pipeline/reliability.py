"""Reads the warehouse for the reliability models, and gives their marts."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import pandas as pd

from fleetrel import warehouse
from fleetrel.config import find_config, load_config
from fleetrel.errors import ConfigError
from fleetrel.ingest import read_table
from fleetrel.reliability import FleetSpec, fit_fleet, plan_farms
from fleetrel.reliability.fleet.spec import PlannedFarm
from fleetrel.steps.cache import remembered

_SETTINGS = "models/reliability.yml"
_MARTS = ("dim_definitions", "dim_farms", "dim_assets", "fct_exposure", "fct_failures", "fct_weather", "fct_prices")
_RATES = "models/benchmarks/wind_subsystem_rates.csv"
_COEFFICIENTS = "models/benchmarks/wind_nhpp_coefficients.csv"
# A mean needs four fifths of a month's days, and utilisation half of its time. Wind is brought to 100 m by the
# one-seventh power law, so that a metre per second means the same at every farm.
_CONDITIONS = """
    with hours as (
        select * replace (wind_speed_ms * (100 / coalesce(nullif(wind_height_m, 0), 100)) ** (1 / 7) as wind_speed_ms)
        from fct_weather
    ),
    readings as (
        unpivot (select farm_id, observed_at, absolute_humidity_gm3, temperature_c, wind_speed_ms from hours)
        on absolute_humidity_gm3, temperature_c, wind_speed_ms into name condition value reading
    ),
    means as (
        select farm_id, date_trunc('month', observed_at)::date as month, condition,
            avg(reading::decimal(18, 6)) as mean
        from readings
        where isfinite(reading)
        group by all
        having count(distinct observed_at::date) >= 0.8 * day(last_day(month))
    ),
    weather as (
        select farm_id, asset_id, month,
            any_value(mean) filter (condition = 'absolute_humidity_gm3') as absolute_humidity_gm3,
            any_value(mean) filter (condition = 'temperature_c') as temperature_c,
            any_value(mean) filter (condition = 'wind_speed_ms') as wind_speed_ms
        from means inner join dim_assets using (farm_id)
        group by all
    ),
    output as (
        select farm_id, asset_id, month,
            energy_mwh / (rated_power_mw * scada_coverage * 24 * day(last_day(month))) as utilisation
        from mart_asset_months inner join dim_assets using (farm_id, asset_id)
        where scada_coverage >= 0.5 and rated_power_mw > 0
    )
    select * from weather full join output using (farm_id, asset_id, month) order by all
"""


def load_spec(workspace: Path) -> FleetSpec:
    return load_config(_SETTINGS, FleetSpec, workspace)


def study_definition(workspace: Path, database: Path, definition: str) -> Path:
    """The folder of one definition's rows for each mart."""
    spec, history = load_spec(workspace), warehouse.fleet_history(database, definition)
    with duckdb.connect(database, read_only=True) as connection:
        conditions = connection.sql(_CONDITIONS).df()
    others = {"absent_subsystems": warehouse.absent_subsystems(database), "conditions": conditions}
    others["published_rates"] = published_rates(workspace)
    compute = partial(fit_fleet, *history, spec, definition, **others)
    return remembered(workspace, f"reliability/{definition}", [spec, *history, *others.values()], compute)


def join_studies(workspace: Path, studies: list[dict[str, pd.DataFrame]]) -> dict[str, pd.DataFrame]:
    spec = load_spec(workspace)
    # With no definition to model, one study of nothing still gives the marts their columns.
    nothing = pd.DataFrame(columns=["farm_id", "asset_id", "commissioned_on", "started_at", "ended_at", "subsystem"])
    studies = studies or [{name: frame[:0] for name, frame in fit_fleet(nothing, nothing, nothing, spec, "").items()}]
    marts = {name: pd.concat([study[name] for study in studies], ignore_index=True) for name in studies[0]}
    return marts | {"mart_published_coefficients": _published_coefficients(workspace, spec)}


@contextmanager
def released_warehouse(workspace: Path) -> Iterator[Path]:
    """A copy of what the models and studies read of the last release."""
    from fleetrel.publish.marts import published_marts

    with published_marts(workspace) as marts, TemporaryDirectory(prefix="fleetrel-") as folder:
        database = Path(folder) / "history.duckdb"
        warehouse.store_marts(database, {name: marts.table(f"from {name}").to_pandas() for name in _MARTS})
        with duckdb.connect(database) as connection:
            absent = marts.table("select distinct farm_id, subsystem from dim_absent_parts where component is null")
            connection.from_arrow(absent).create("int_absent_subsystems")
        yield database


def planned_rates(workspace: Path, farm: PlannedFarm, definition: str | None) -> tuple[pd.DataFrame, bool]:
    """The rows of mart_planned_rates for one more farm, from the last release, and whether its fleet is synthetic."""
    spec = load_spec(workspace).model_copy(update={"planned_farms": {"planned": farm}})
    definition = definition or next(iter(spec.definitions), "replacement")
    with released_warehouse(workspace) as database:
        history, absent = warehouse.fleet_history(database, definition), warehouse.absent_subsystems(database)
    rates = plan_farms(*history, spec, definition, absent_subsystems=absent, published_rates=published_rates(workspace))
    return rates.drop(columns="planned_farm"), bool(history[0]["is_synthetic"].any())


def published_rates(workspace: Path) -> pd.DataFrame:
    return _read_figures(workspace, _RATES, ["subsystem"], ["onshore_rate", "offshore_rate"])


def _published_coefficients(workspace: Path, spec: FleetSpec) -> pd.DataFrame:
    """Named as in mart_reliability_parameters, so that the two can be joined."""
    texts = ["subsystem", "covariate", "reference_level", "level"]
    table = _read_figures(workspace, _COEFFICIENTS, texts, ["beta", "lo95", "hi95"])
    return pd.DataFrame(
        {
            "definition": pd.Series(spec.parts_definition, index=table.index, dtype="str"),
            "subsystem": table["subsystem"],
            "parameter": table["covariate"] + ("=" + table["level"]).where(table["level"] != "", ""),
            "reference": table["reference_level"].where(table["level"] != ""),
            "estimate": table["beta"],
            "estimate_lo": table["lo95"],
            "estimate_hi": table["hi95"],
        }
    )


def _read_figures(workspace: Path, name: str, texts: list[str], numbers: list[str]) -> pd.DataFrame:
    path = find_config(name, workspace)
    table = read_table(path)
    if missing := [column for column in texts + numbers if column not in table]:
        raise ConfigError(f"{path} lacks the columns {', '.join(missing)}. Lay it out as the shipped file is.")
    for column in numbers:
        values = pd.to_numeric(table[column], errors="coerce").astype(float)
        if len(wrong := table.loc[values.isna() & (table[column] != ""), column]):
            raise ConfigError(f'{path}, column {column}: "{wrong.iloc[0]}" is no number. Use a decimal point.')
        table[column] = values
    return table[texts + numbers]
