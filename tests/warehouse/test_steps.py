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
