import shutil

import duckdb
import pandas as pd
import pytest

from fleetrel.errors import ConfigError
from fleetrel.settings.definitions import attach_settings
from fleetrel.warehouse import BuildError, build, fleet_history, store_marts
from fleetrel.warehouse.runner import run_dbt

MARTS = "select table_name from duckdb_tables() where regexp_matches(table_name, '^(dim|fct|mart)_')"

# A defect for each data test.
DEFECTS = {
    **{
        f"{table}_key_is_unique": f"insert into {table} select * from {table}"
        for table in ["dim_farms", "dim_assets", "dim_subsystems", "fct_events", "fct_failures", "mart_asset_months"]
    },
    "fct_events_are_labelled": "update fct_events set subsystem = null",
    "fct_events_end_after_start": "update fct_events set ended_at = started_at - interval 1 second",
    "exposure_does_not_overlap": "insert into fct_exposure select * from fct_exposure where evidence = 'work_orders'",
    "downtime_does_not_overlap": "insert into fct_downtime select * from fct_downtime",
    "availability_is_a_share": "update mart_asset_months set technical_availability = 1.01",
    "outages_need_exposure": "update mart_asset_months set status_hours = null",
    "rows_add_up": "update mart_source_files set rows_read = rows_read + 1",
    "state_hours_add_up_to_exposure": "update mart_state_months set hours = hours + 0.001",
    "splits_add_up_to_the_fleet": "update int_failure_counts set asset_years = 1.001 * asset_years "
    "where dimension = 'site'",
    "every_failure_is_in_a_rate": "update int_failure_counts set failures = 0",
    "every_loaded_order_is_an_event": "delete from fct_events where evidence = 'work_orders'",
}


@pytest.fixture
def copied(warehouse, tmp_path):
    shutil.copytree(warehouse.database.parent / "work", tmp_path / "work")
    return shutil.copy(warehouse.database, tmp_path / warehouse.database.name)


def test_unit_tests_pass_and_every_data_test_can_fail(warehouse, copied, tmp_path):
    with duckdb.connect(copied) as connection:
        for defect in DEFECTS.values():
            connection.execute(defect)
    with pytest.raises(BuildError, match="test rows_add_up") as caught:
        run_dbt(["test"], copied, tmp_path / "work")

    def outcomes(results, resource_type):
        return {node.name: node.status for node in results if node.resource_type == resource_type}

    assert outcomes(warehouse.results, "test") == dict.fromkeys(DEFECTS, "pass")
    assert outcomes(caught.value.results, "test") == dict.fromkeys(DEFECTS, "fail")
    assert set(outcomes(caught.value.results, "unit_test").values()) == {"pass"}, caught.value
    assert not outcomes(warehouse.results, "unit_test")


def test_the_order_of_the_input_changes_no_mart(warehouse, fillers, build_own):
    again = build_own(fillers, reverse=True)
    for (name,) in warehouse.rows(MARTS):
        query = f"select * from {name} order by all"
        assert again.rows(query) == warehouse.rows(query), name


def test_history_holds_counted_failures_and_the_definitions_exposure(warehouse):
    assets, exposure, failures = (
        frame[frame["farm_id"] == "base"] for frame in fleet_history(warehouse.database, "replacement")
    )
    assert list(assets["asset_id"]) == list(exposure["asset_id"]) == ["T1", "T2"]
    assert list(failures["subsystem"]) == ["MDA_pitch", "WT", "MDL", "WT"]
    assert not fleet_history(warehouse.database, "replacement")[0]["is_synthetic"].any()
    with pytest.raises(ConfigError, match="Use one of replacement, corrective"):
        fleet_history(warehouse.database, "replacment")


def test_stored_marts_keep_their_types_when_empty(copied):
    store_marts(copied, {"mart_new": pd.DataFrame({"name": pd.Series(dtype="str"), "value": pd.Series(dtype=float)})})
    with duckdb.connect(copied) as connection:
        assert [str(sql_type) for sql_type in connection.table("mart_new").types] == ["VARCHAR", "DOUBLE"]
    with pytest.raises(ValueError, match="would not be published"):
        store_marts(copied, {"new": pd.DataFrame()})


def override(workspace, name, text):
    (workspace / "models").mkdir()
    (workspace / "models" / name).write_text(text)


def test_a_workspace_can_define_its_own_failures(tmp_path, build_own):
    override(
        tmp_path,
        "failure_definitions.yml",
        "definitions: {long: {evidence: status, iec_categories: [forced OUTAGE], min_hours: 24}}",
    )

    def fill(farm):
        farm.add("farms", is_synthetic=True)
        ends = ["2021-01-02", "2021-01-01 23:59", None]
        farm.status("log", *[("T1", "2021-01-01", end, "stop", "Forced outage", str(end)) for end in ends])

    assert build_own({"f": fill}).rows(
        "select definition, failures, is_synthetic from mart_failure_rates "
        "where dimension = 'fleet' and subsystem = 'WT'"
    ) == [("long", 1, True)]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("failure_definitions.yml", "definitions: {a: {evidence: work_orders, actions: [replace]}}", "'replacement'"),
        ("failure_definitions.yml", "definitions: {a: {evidence: work_orders, iec_categories: [Suspended]}}", "no IEC"),
        ("failure_definitions.yml", "definitions: {a: {evidence: status, min_hours: -1}}", "min_hours"),
        ("availability.yml", "states: {Suspended: {operational: excluded, technical: excluded}}", "Add Full perf"),
    ],
)
def test_settings_that_could_only_give_a_wrong_figure_are_refused(tmp_path, name, text, message):
    override(tmp_path, name, text)
    with pytest.raises(ConfigError, match=message):
        attach_settings(tmp_path / "warehouse.duckdb", tmp_path)


def test_kelmarsh_equals_the_published_forced_outages(real_data, published, tmp_path):
    (log,) = (real_data / "farms" / "kelmarsh").glob("*Status*.parquet")
    status = f"""
        select
            'k' as farm_id, 'log' as source_file, file_row_number as source_row, wt as asset_id, code, message,
            lower(status) as severity, upper("IEC category"[1]) || lower("IEC category"[2:]) as iec_category,
            make_timestamp(epoch_us("Timestamp start")) as started_at,
            make_timestamp(epoch_us("Timestamp end")) as ended_at
        from read_parquet('{log}', file_row_number = true)
    """
    tables = "select 'k' as farm_id, 'log' as source_file, 'status' as kind, 'loaded' as outcome, 385133 as rows_read"
    database = tmp_path / "warehouse.duckdb"
    build(database, {"status": status, "source_tables": tables}, workspace=tmp_path, work_dir=tmp_path)

    with duckdb.connect(database) as connection:
        found = connection.sql("""
            select sum(forced_outages), sum(forced_outage_hours) from mart_asset_months
            where year(month) between 2017 and 2022 group by year(month), asset_id order by year(month), asset_id
        """).fetchall()
    expected = pd.read_csv(published / "kelmarsh_forced_outages.csv").query("2017 <= year <= 2022")
    assert len(found) == 36
    assert [count for count, _ in found] == list(expected["forced_outages"])
    assert [hours for _, hours in found] == pytest.approx(list(expected["downtime_hours"]), abs=0.00501)
