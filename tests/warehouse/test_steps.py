import duckdb
import pandas as pd
import pytest

from fleetrel import hashing
from fleetrel.config import shipped
from fleetrel.run_settings import load_run_settings
from fleetrel.steps.run import read_frame, run_step
from fleetrel.steps.tables import COUNT, NUMBER, TEXTS, Table, find_steps, step
from fleetrel.steps.tasks import Tasks

TOTALS = Table("mart_totals", "", key="n", not_null="n", columns={"n": COUNT, "names": TEXTS, "lacking": NUMBER})


def test_a_step_runs_again_only_when_its_input_changes_and_its_columns_keep_their_types(tmp_path):
    calls, settings, database = [], load_run_settings(tmp_path), tmp_path / "warehouse.duckdb"

    @step("add up", TOTALS)
    def add_up(fct_parts):
        calls.append(len(fct_parts))
        return pd.DataFrame({"n": [fct_parts["n"].sum()], "names": [["a", "b"]], "undeclared": 1})

    for rows, total in [(3, 3), (3, 3), (4, 6)]:
        database.unlink(missing_ok=True)
        with duckdb.connect(database) as connection:
            connection.execute(f"create table fct_parts as select * from range({rows}) as parts(n)")
        run_step(add_up, database, settings, Tasks())
        with duckdb.connect(database) as connection:
            assert connection.table("mart_totals").fetchall() == [(total, ["a", "b"], None)]
            assert read_frame(connection, "mart_totals")["lacking"].dtype == float
    assert calls == [3, 4]


@pytest.mark.parametrize(
    ("file", "affected"),
    [
        ("fleetrel/publish/static/style.css", set()),
        ("fleetrel/publish/report.py", set()),
        ("fleetrel/kpis/seasons.py", {"look_for_seasons"}),
    ],
)
def test_a_changed_file_makes_only_the_steps_stale_that_use_it(file, affected, monkeypatch):
    def digests():
        return {own.name: hashing.code_digest.__wrapped__(own.function.__module__) for own in find_steps()}

    assert shipped(file).is_file()
    before, real = digests(), hashing.content_hash
    monkeypatch.setattr(hashing, "content_hash", lambda path: "changed" if path == shipped(file) else real(path))
    assert {name for name, digest in digests().items() if digest != before[name]} == affected


def test_the_manuals_step_is_built_tested_and_in_the_lineage(build_own):
    names = {"__name__": "flows.tables.stops"}
    exec(shipped("docs/architecture.md").read_text().split("```python")[1].split("```")[0], names)

    def fill(farm):
        farm.status("log", *[("T1", f"2021-01-0{n}", f"2021-01-0{n} 0{n}:00", "stop", None) for n in (1, 2, 6)])

    built = build_own({"f": fill}, more_steps=[names["measure_stops"]])
    assert built.rows("from mart_stop_lengths") == [("f", 3, 2.0)]
    assert ("constraints_of_mart_stop_lengths", "pass") in [(result.name, result.status) for result in built.results]
    assert built.rows("select input, made_by from mart_lineage where mart = 'mart_stop_lengths'") == [
        ("fct_events", "flows.tables.stops.measure_stops")
    ]
