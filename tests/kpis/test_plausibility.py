"""Each plausibility check finds the defect planted in a copy of a demo farm, and is quiet on the others."""

from dataclasses import replace

import duckdb
import pandas as pd
import pytest

from fleetrel.config import shipped
from fleetrel.demo import write_fleet
from fleetrel.errors import FleetrelError
from fleetrel.intake import lake, matching
from fleetrel.intake.inbox import scan_inbox
from fleetrel.run_settings import load_run_settings
from fleetrel.steps.tables import find_steps
from fleetrel.steps.tasks import Tasks
from fleetrel.warehouse.build import start_build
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
def stopped_build(tmp_path_factory):
    demo, workspace = tmp_path_factory.mktemp("demo"), tmp_path_factory.mktemp("planted")
    write_fleet(demo, "small")
    inbox, farms, sources = demo / "farms" / "synthetic_bank" / "inbox", {}, []
    (workspace / "models").mkdir()
    checks = shipped("models/plausibility.yml").read_text()
    stricter = checks.replace("farms: {}", "farms: {impossible_duration: {impossible_duration: error}}")
    (workspace / "models" / "plausibility.yml").write_text(stricter)
    settings = load_run_settings(workspace)
    orders = pd.read_csv(inbox / "work_orders.csv", parse_dates=["Start", "End"])
    for name, plant in DEFECTS.items():
        farm = Farm(workspace, name)
        farm.inbox.mkdir(parents=True)
        (farm.inbox / "turbines.csv").write_bytes((inbox / "turbines.csv").read_bytes())
        for number, rows in enumerate(plant(orders)):
            rows.to_csv(farm.inbox / f"orders_{number}.csv", index=False)
        farms[name] = farm.settings()
        entries = list(map(lake.FarmReader(farm, farms[name], settings.read_rules).store, scan_inbox(farm, 0)))
        sources += matching.match_farm(farm, farms[name], entries)
    with start_build(workspace, find_steps(), Tasks()) as build:
        build.stage(settings := replace(settings, farms=farms), sources)
        with pytest.raises(FleetrelError) as stopped:
            build.run(settings)
    return build.database, str(stopped.value)


@pytest.fixture
def database(stopped_build):
    return stopped_build[0]


def found(database, farm_id):
    with duckdb.connect(database) as connection:
        query = "select check_name from mart_plausibility where outcome = 'found' and farm_id = ?"
        return {name for (name,) in connection.execute(query, [farm_id]).fetchall()}


def test_all_seven_are_quiet_without_a_defect(database):
    assert found(database, "none") == set()


@pytest.mark.parametrize("check", list(DEFECTS)[1:])
def test_a_planted_defect_is_found(database, check):
    assert check in found(database, check)


def test_only_a_finding_marked_as_an_error_stops_the_release(stopped_build):
    assert "Visits last over 30 days" in stopped_build[1]
    assert "BK02" not in stopped_build[1]
