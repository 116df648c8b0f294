"""A data team's own dbt models in the workspace of a synthetic farm, sound and broken side by side."""

import json

import pandas as pd
import pytest

SOUND = {
    "models/mart_totals.sql": "select farm_id, sum(failures) as failures from {{ ref('int_own') }} group by all",
    "models/int_own.sql": "select dimension_value as farm_id, failures from {{ ref('mart_failure_rates') }} "
    "where dimension = 'farm' and subsystem = 'WT' and definition = 'replacement'",
    "models/more/mart_view.sql": "{{ config(materialized='view') }} "
    "select farm_id, 1.5 as x from {{ ref('dim_farms') }}",
    "models/own.yml": """
models:
  - name: mart_totals
    description: Failures by <b>farm</b>.
    columns: [{name: farm_id, description: Our name for it., data_tests: [unique]}]
  - name: mart_twice
    columns: [{name: n, data_tests: [unique]}]
""",
}
BROKEN = {
    "models/mart_typo.sql": "select nothing_here from {{ ref('dim_farms') }}",
    "models/mart_child.sql": "select * from {{ ref('mart_typo') }}",
    "models/mart_twice.sql": "select 1 as n union all select 1",
    "models/mart_orphan.sql": "select * from {{ ref('mart_that_is_not') }}",
    "models/mart_jinja.sql": "select {{ 1 + ",
    "models/mart_late.sql": "{{ config(materialized='view') }} select farm_id::int as n from {{ ref('dim_farms') }}",
    "models/dim_farms.sql": "select 'usurper' as farm_id",
}


@pytest.fixture(scope="module")
def workspace(tmp_path_factory):
    return tmp_path_factory.mktemp("team")


@pytest.fixture(scope="module")
def night(workspace, fleetrel, small_farm, deliver):
    deliver(workspace, small_farm())
    for name, text in (SOUND | BROKEN).items():
        (workspace / "dbt" / name).parent.mkdir(parents=True, exist_ok=True)
        (workspace / "dbt" / name).write_text(text)
    return fleetrel("run", "-w", workspace, code=3)


@pytest.fixture(scope="module")
def marts(workspace, night):
    return {path.stem: pd.read_parquet(path) for path in (workspace / "published" / "marts").iterdir()}


def test_sound_tables_and_views_are_published_by_their_names(marts):
    replaced = marts["fct_failures"].query("definition == 'replacement' and subsystem == 'WT'")
    assert marts["mart_totals"].to_numpy().tolist() == [["north", len(replaced)]]
    assert marts["mart_view"].to_numpy().tolist() == [["north", 1.5]]
    assert "int_own" not in marts


@pytest.mark.parametrize("name", BROKEN)
def test_a_broken_model_is_named_and_not_published(name, night, marts):
    assert f"dbt/{name}" in night.stderr
    assert marts["mart_data_quality"].query("check_name == 'own_model'").message.str.contains(f"dbt/{name}").any()
    assert name.removeprefix("models/").removesuffix(".sql") not in marts.keys() - {"dim_farms"}
    assert marts["dim_farms"].farm_id.tolist() == ["north"]


def test_every_mart_has_inputs_in_the_lineage_and_a_place_in_the_dictionary(workspace, marts, opens_every_page):
    lineage = marts["mart_lineage"]
    assert set(lineage.mart) == set(marts)
    assert set(lineage.query("mart == 'mart_totals'").input) == {"int_own", "mart_failure_rates"}
    assert set(lineage.query("mart == 'mart_failure_rates'").made_by) == {"flows.tables.rates.compute_rates"}
    page = (workspace / "published" / "report" / "dictionary.html").read_text()
    assert "Our name for it." in page
    assert "the workspace: dbt/models/mart_totals.sql" in page
    assert "<b>farm</b>" not in page
    assert opens_every_page(workspace) > 10


def test_dbt_builds_everything_on_the_kept_copy_and_leaves_the_release(workspace, marts, fleetrel, content):
    before = content(workspace)
    for name in BROKEN:
        (workspace / "dbt" / name).unlink()
    (workspace / "dbt" / "models" / "mart_twice.sql").write_text("select 7 as n")
    fleetrel("dbt", "-w", workspace, "build")
    results = json.loads((workspace / "cache" / "warehouse" / "target" / "run_results.json").read_text())["results"]
    assert {result["status"] for result in results} == {"success", "pass"}
    assert {"model.workspace.mart_twice", "model.fleetrel.mart_failure_rates"} <= {own["unique_id"] for own in results}
    shown = fleetrel("dbt", "show", "--inline", "select n * 6 as answer from {{ ref('mart_twice') }}", "-w", workspace)
    assert "42 |" in shown.stdout
    assert content(workspace) == before
