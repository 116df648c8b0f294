"""The schema `settings`: what dbt's models need of a run's settings."""

from collections.abc import Sequence
from typing import Any

import duckdb
import pyarrow as pa

from fleetrel.intake.scenario_inputs import farms_named
from fleetrel.run_settings import RunSettings
from fleetrel.settings.definitions import FailureDefinition


def attach_settings(connection: duckdb.DuckDBPyConnection, settings: RunSettings) -> None:
    definitions, states, taxonomy = settings.definitions, settings.availability, settings.taxonomy
    kpis, checks, risk = settings.kpis, settings.plausibility, settings.risk.settings
    studies = [scenario for scenario in settings.studies.values() if not isinstance(scenario, str)]
    tables: dict[str, tuple[str, Sequence[Sequence[Any]]]] = {
        "failure_definitions": (
            "definition varchar, position bigint, description varchar, evidence varchar, maintenance_types varchar[], "
            "actions varchar[], iec_categories varchar[], min_hours double, merge_days double, "
            "major_component varchar, published_as varchar, counts_incidents boolean, farm_wide boolean",
            [_definition_row(name, rank, rule) for rank, (name, rule) in enumerate(definitions.items(), 1)],
        ),
        "availability_states": (
            "precedence integer, state varchar, operational varchar, technical varchar",
            [(rank, state, rule.operational, rule.technical) for rank, (state, rule) in enumerate(states.items(), 1)],
        ),
        "components": (
            "component varchar, subsystem varchar, position bigint, is_major boolean, needs_jack_up boolean",
            [
                (name, code, rank, name in taxonomy.major_components, name in taxonomy.jack_up_components)
                for rank, (name, code) in enumerate(taxonomy.components.items(), 1)
            ],
        ),
        "absent_components": (
            "feature varchar, design varchar, component varchar",
            [
                (feature, design, name)
                for feature, designs in kpis.absent_components.model_dump().items()
                for design, names in designs.items()
                for name in names
            ],
        ),
        "power_classes": ("power_class varchar, from_mw double, to_mw double", kpis.power_classes()),
        "converter_shares": ("generator_type varchar, share double", list(kpis.converter.capacity_shares.items())),
        "severities": ("farm_id varchar, check_name varchar, position bigint, severity varchar", checks.severities()),
        "subsystems": (
            "subsystem varchar, subsystem_name varchar, position bigint",
            [(code, name, rank) for rank, (code, name) in enumerate(taxonomy.subsystems.items(), 1)],
        ),
        "risk": ("currency varchar, definitions varchar[]", [(risk.currency, risk.definitions)]),
        "assumptions": (
            "site varchar, capacity_factor double, price_per_mwh double",
            [(site, model.capacity_factor, model.price_per_mwh) for site, model in risk.cost_models.items()],
        ),
        "studied_farms": ("farm_id varchar", [(farm_id,) for farm_id in set().union(*map(farms_named, studies))]),
    }
    values = kpis.single_values() | checks.limits.model_dump()
    connection.execute("drop schema if exists settings cascade; create schema settings")
    for name, (columns, rows) in tables.items():
        connection.execute(f"create table settings.{name} ({columns})")
        if rows:
            given = pa.table({str(number): column for number, column in enumerate(zip(*rows, strict=True))})
            connection.from_arrow(given).insert_into(f"settings.{name}")
    connection.from_arrow(pa.Table.from_pylist([values])).create("settings.kpis")
    connection.from_df(settings.benchmarks.published_rates()).create("settings.published_rates")


def _definition_row(name: str, position: int, rule: FailureDefinition) -> tuple[Any, ...]:
    """Incidents have the exposure of the status log."""
    evidence = "work_orders" if rule.evidence == "work_orders" else "status"
    return (
        *(name, position, rule.description, evidence, rule.maintenance_types, rule.counted_actions),
        *(rule.iec_categories, rule.min_hours, rule.merge_days, rule.major_component, rule.published_as),
        *(rule.evidence == "incidents", rule.farm_wide),
    )
