"""The workbook in which people re-categorise, split and annotate stops and incidents."""

import datetime as dt
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any, get_args

import duckdb

from fleetrel.errors import FleetrelError, InputError
from fleetrel.ingest.values.categories import read_category
from fleetrel.labelling.taxonomy import UNASSIGNED, Taxonomy, load_taxonomy
from fleetrel.review.sheet import AFFIRMATIVE, NEGATIVE, STOPS, check_new, subsystem_choice, write_sheet
from fleetrel.review.stop_corrections import StopCorrection, add_corrections, now
from fleetrel.settings.definitions import Category

_MOST_ROWS = 20_000
_ROWS = """
    with chosen as (
        select * from fct_incidents
        where evidence != 'work_orders' and coalesce(farm_id = $farm, true) and downtime_hours >= $min_hours
            and coalesce(ended_at > $first::date, true) and coalesce(started_at < $last::date + 1, true)
    ),
    listed as (
        select
            'incident' as "row", incident_id, farm_id, asset_id, started_at, ended_at, downtime_hours as hours,
            cause_text as description, cause as current_category, subsystem as current_subsystem
        from chosen
        union all by name
        select
            'stop' as "row", incident_id, event_id, stops.farm_id, stops.asset_id, stops.started_at, stops.ended_at,
            duration_hours as hours, concat_ws(' | ', description, comment) as description,
            iec_category as current_category, stops.subsystem as current_subsystem,
            case when is_repair then 'Forced outage' end as proposed,
            case when is_repair then 'It follows a fault that kept the turbine down.' end as proposed_because
        from chosen
        inner join fct_incident_events using (incident_id)
        inner join fct_events as stops using (event_id)
        where stops.evidence = 'status'
    )
    select listed.* replace (round(hours, 2) as hours)
    from listed inner join chosen using (incident_id)
    order by repair_as_maintenance_hours desc, downtime_hours desc, incident_id, "row", listed.started_at, event_id
"""
_KEPT = ("event_id", "farm_id", "asset_id", "started_at", "ended_at", "current_category", "current_subsystem")


def export_stops(
    workspace: Path, path: Path, farm: str | None, first: dt.date | None, last: dt.date | None, min_hours: float
) -> tuple[int, int]:
    """The numbers of incidents and of proposals. Incidents with a proposal come first, and then the longest."""
    check_new(path)
    if not (workspace / "published" / "marts" / "fct_incidents.parquet").is_file():
        raise FleetrelError(f"{workspace} has no published incidents yet. Run `fleetrel run` first.")
    with duckdb.connect((workspace / "published" / "fleetrel.duckdb").resolve(), read_only=True) as connection:
        filters = {"farm": farm, "first": first, "last": last, "min_hours": min_hours}
        rows = connection.sql(_ROWS, params=filters).to_arrow_table().to_pylist()
    if not 0 < len(rows) <= _MOST_ROWS:
        found = f"{len(rows):,} rows are too many for a workbook" if rows else "No incident matches"
        raise FleetrelError(f"{found}. Check --farm, --from, --to and --min-hours.")
    for row in rows:
        row["as_exported"] = json.dumps({name: row[name] for name in (*_KEPT, "proposed")}, default=str)
    taxonomy = load_taxonomy(workspace)
    subsystems = [subsystem_choice(code, taxonomy) for code in [*taxonomy.subsystems, UNASSIGNED]]
    write_sheet(path, STOPS, rows, {"category": get_args(Category), "subsystem": subsystems, "accept": ["yes", "no"]})
    return sum(row["row"] == "incident" for row in rows), sum(bool(row["proposed"]) for row in rows)


def import_stops(workspace: Path, rows: list[tuple[str, dict[str, str]]], by: str) -> list[StopCorrection]:
    """Store all corrections, or none if any row has a problem. That of a stop overrules its incident's."""
    taxonomy, corrections, problems = load_taxonomy(workspace), [], []
    for place, cells in rows:
        try:
            corrections.append(_correction(cells, taxonomy, by))
        except InputError as error:
            problems += [f"{place}, {problem}" for problem in error.problems]
    given = sorted(filter(None, corrections), key=lambda correction: correction.event_id is not None)
    if foreign := {own.farm_id for own in given if not (workspace / "farms" / own.farm_id).is_dir()}:
        problems.append(f"{workspace} has no farm {min(foreign)}. Name the workbook's own workspace with -w.")
    if problems:
        raise InputError(*problems, "Nothing was stored. Mend these rows and import the workbook again.")
    return add_corrections(workspace, given)


def _correction(cells: Mapping[str, str], taxonomy: Taxonomy, by: str) -> StopCorrection | None:
    if not any(cells[name] for name in STOPS.edited if name not in ("reason", "by")):
        return None
    exported = _exported(cells)
    category, reason = _category(cells, exported)
    subsystem = taxonomy.subsystem_named(cells["subsystem"]) or (
        UNASSIGNED if cells["subsystem"] == UNASSIGNED else None
    )
    if cells["subsystem"] and not subsystem:
        raise InputError(f'subsystem: "{cells["subsystem"]}" is not one of the choices.')
    start = dt.datetime.fromisoformat(exported["started_at"])
    end = dt.datetime.fromisoformat(exported["ended_at"] or exported["started_at"])
    if not (reason := reason or cells["note"]):
        raise InputError("reason: say why, so that whoever signs the figures can follow it.")
    return StopCorrection.model_validate(
        {name: exported[name] for name in ("event_id", "farm_id", "asset_id")}
        | {name: cells[name] or None for name in ("contract_category", "note")}
        | {"correction_id": 0, "category": category, "subsystem": subsystem, "reason": reason}
        | {"started_at": _split(cells["split_at"], start, end), "ended_at": end, "splits": bool(cells["split_at"])}
        | {"old_category": exported["current_category"], "old_subsystem": exported["current_subsystem"]}
        | {"made_by": cells["by"] or by, "made_at": now()}
    )


def _exported(cells: Mapping[str, str]) -> dict[str, Any]:
    try:
        exported: dict[str, Any] = json.loads(cells["as_exported"])
        if (exported["event_id"] or "") == cells["event_id"] and exported.keys() >= {*_KEPT, "proposed"}:
            return exported
    except (ValueError, KeyError, TypeError):
        pass
    raise InputError("event_id: it does not belong to this row. Sort whole rows only, and add none.")


def _category(cells: Mapping[str, str], exported: Mapping[str, Any]) -> tuple[str | None, str]:
    """With the reason. To refuse a proposal is to confirm the category that the stop has."""
    if cells["category"]:
        if not (category := read_category(cells["category"])):
            raise InputError(f'category: "{cells["category"]}" is no IEC category. Pick one from the sheet Choices.')
        return category, cells["reason"]
    if not (answer := cells["accept"].casefold()):
        return None, cells["reason"]
    if answer not in AFFIRMATIVE | NEGATIVE:
        raise InputError(f'accept: "{cells["accept"]}" is neither yes nor no.')
    if not exported["proposed"]:
        raise InputError("accept: nothing is proposed in this row. Give a category instead.")
    if answer in AFFIRMATIVE:
        return exported["proposed"], cells["reason"] or "It is the repair of the fault before it."
    return exported["current_category"], cells["reason"] or "It is no repair of the fault before it."


def _split(written: str, start: dt.datetime, end: dt.datetime) -> dt.datetime:
    try:
        time = dt.datetime.fromisoformat(written) if written else start
        time = time.astimezone(dt.UTC).replace(tzinfo=None) if time.tzinfo else time
    except ValueError as error:
        raise InputError(f'split_at: "{written}" is no time. Write it like 2022-02-11 11:35, in UTC.') from error
    # A spreadsheet shows the start without its seconds.
    if written and not start.replace(second=0, microsecond=0) <= time < end:
        raise InputError(f"split_at: {time} is not between this row's start and end, which are in UTC.")
    return max(time, start)
