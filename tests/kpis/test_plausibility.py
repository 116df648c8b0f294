"""Each plausibility check finds the defect planted in a copy of a demo farm, and is quiet on the others."""

import duckdb
import pandas as pd
import pytest

from fleetrel import kpis, warehouse
from fleetrel.config import shipped
from fleetrel.demo import write_fleet
from fleetrel.errors import FleetrelError
from fleetrel.intake import lake, matching
from fleetrel.intake.inbox import scan_inbox
from fleetrel.pipeline import staging
from fleetrel.workspace.farms import Farm


def later(rows, hours):
    return rows.assign(Start=rows.Start + pd.Timedelta(hours=hours), End=rows.End + pd.Timedelta(hours=hours))


DEFECTS = {
    "none": lambda rows: [rows],
    "turbines_without_data": lambda rows: [rows[rows.Turbine != "BK02"]],
    "unexplained_gap": lambda rows: [rows[rows.Start.dt.year != 2021]],
    "subsystem_never_seen": lambda rows: [
        rows.assign(Description="Yaw drive replaced, report " + rows["Order number"])
    ],
    "work_never_seen": lambda rows: [rows[~rows["Order type"].isin(["Preventive", "Scheduled"])]],
    "visit_reported_twice": lambda rows: [pd.concat([rows, rows[50:51].assign(**{"Order number": "again"})])],
    "impossible_duration": lambda rows: [
        rows.assign(End=rows.End.mask(rows.index == 9, rows.End + pd.Timedelta(days=365)))
    ],
    "mixed_conventions": lambda rows: [rows[:400], later(rows[300:], 2)],
}


@pytest.fixture(scope="module")
def database(tmp_path_factory):
    demo, workspace = tmp_path_factory.mktemp("demo"), tmp_path_factory.mktemp("planted")
    write_fleet(demo, "small")
    inbox, farms, sources = demo / "farms" / "synthetic_bank" / "inbox", {}, []
    orders = pd.read_csv(inbox / "work_orders.csv", parse_dates=["Start", "End"])
    for name, plant in DEFECTS.items():
        farm = Farm(workspace, name)
        farm.inbox.mkdir(parents=True)
        (farm.inbox / "turbines.csv").write_bytes((inbox / "turbines.csv").read_bytes())
        for number, rows in enumerate(plant(orders)):
            rows.to_csv(farm.inbox / f"orders_{number}.csv", index=False)
        farms[name] = farm.settings()
        entries = [lake.store_file(farm, farms[name], file, None, False) for file in scan_inbox(farm, 0)]
        sources += matching.match_farm(farm, farms[name], entries)
    (workspace / "models").mkdir()
    settings = shipped("models/plausibility.yml").read_text()
    stricter = settings.replace("farms: {}", "farms: {impossible_duration: {impossible_duration: error}}")
    (workspace / "models" / "plausibility.yml").write_text(stricter)
    raw = workspace / "raw"
    queries = staging.stage_sources(farms, sources, raw) | staging.stage_settings(workspace, farms, sources, raw)
    queries |= staging.stage_labels(workspace, farms, queries, raw)
    warehouse.build(workspace / "warehouse.duckdb", queries, workspace=workspace, work_dir=workspace / "dbt")
    return workspace / "warehouse.duckdb"


def found(database, farm_id):
    with duckdb.connect(database) as connection:
        query = "select check_name from mart_plausibility where outcome = 'found' and farm_id = ?"
        return {name for (name,) in connection.execute(query, [farm_id]).fetchall()}


def test_all_seven_are_quiet_without_a_defect(database):
    assert found(database, "none") == set()


@pytest.mark.parametrize("check", list(DEFECTS)[1:])
def test_a_planted_defect_is_found(database, check):
    assert check in found(database, check)


def test_only_a_finding_marked_as_an_error_stops_the_release(database):
    with pytest.raises(FleetrelError, match="Visits last over 30 days") as stopped:
        kpis.enforce_plausibility(database)
    assert "BK02" not in str(stopped.value)
