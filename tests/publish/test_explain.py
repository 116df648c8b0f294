import io
import shutil

import pandas as pd
import pytest

from fleetrel.cli import main
from fleetrel.explain import summary, trace
from fleetrel.publish.marts import published_marts


def explain(workspace, capsys, *arguments):
    code = main(["explain", "-w", str(workspace), *arguments])
    return code, *capsys.readouterr()


@pytest.mark.parametrize("level", [trace.SUBSYSTEMS, trace.COMPONENTS], ids=lambda level: level.rates)
def test_events_and_exposure_add_up_to_every_published_rate(workspace, level):
    key = list(level.key)
    with published_marts(workspace) as marts:
        rates = marts.table(f"from {level.rates}").to_pandas().set_index(key)
        events, exposure = trace.events(marts, level, {}).to_pandas(), trace.exposure(marts, level, {}).to_pandas()
    assert len(rates) > 400
    assert not events["is_counted"].all()
    failures = events.groupby(key)["is_counted"].sum().reindex(rates.index, fill_value=0)
    assert failures.tolist() == rates["failures"].tolist()
    assert events["is_counted"].sum() == rates["failures"].sum()
    sums = exposure.groupby(key)[["asset_years", "mw_years"]].sum(min_count=1)
    pd.testing.assert_frame_equal(sums.sort_index(), rates[list(sums)].sort_index(), rtol=1e-9)
    turbines = exposure.drop_duplicates([*key, "farm_id", "asset_id"]).groupby(key).size()
    assert turbines.reindex(rates.index).tolist() == rates["assets"].tolist()


def test_the_command_finds_and_checks_a_rate_of_every_dimension(workspace):
    level = trace.SUBSYSTEMS
    with published_marts(workspace) as marts:
        for rate in marts.rows("""
            from mart_failure_rates where definition = 'replacement' and subsystem = 'MDK'
            qualify row_number() over (partition by dimension order by failures desc, dimension_value) = 1
        """):
            key = {part: rate[part] for part in level.key}
            assert trace.find_rate(marts, level, key) == rate
            summary.check_sums(
                rate, trace.events(marts, level, key).to_pylist(), trace.exposure(marts, level, key).to_pylist()
            )


def test_a_rate_is_explained_down_to_its_rows(workspace, capsys):
    code, out, _ = explain(workspace, capsys, "--dimension", "farm", "--value", "cove", "--definition", "corrective")
    assert code == 0
    assert f"80 failures / {2 * 659 / 365.25:.3f} turbine-years" in out
    assert f"40 failures / {2 * 659 / 365.25:.3f} MW-years" in out  # one of two turbines has a rated power, of 2 MW
    for expected in ["Quill1", "classifier", "work_orders.csv, row 3", "the first 20 of 80"]:
        assert expected in out
    assert "synthetic" not in out


def test_a_component_has_no_exposure_where_the_design_lacks_it(workspace, capsys):
    code, out, _ = explain(workspace, capsys, "--component", "Gearbox", "--csv", "exposure")
    turbines = pd.read_csv(io.StringIO(out)).groupby("farm_id")["asset_id"].nunique()
    assert (code, turbines.to_dict()) == (0, {"Alder": 5, "Cove": 2})
    assert "(MSE), phase module, the fleet" in explain(workspace, capsys, "--component", "phase module")[1]


def test_csv_gives_repeat_visits_and_no_formula(workspace, capsys):
    _, out, _ = explain(
        workspace,
        capsys,
        "--dimension",
        "site",
        "--value",
        "offshore",
        "--subsystem",
        "converter system",
        "--csv",
        "events",
    )
    events = pd.read_csv(io.StringIO(out))
    repeats = events[~events["is_counted"]]
    assert len(repeats) > 0
    assert set(repeats["failure_id"]) <= set(events["event_id"][events["is_counted"]])
    assert "'=SUM(1+1);'@Mulberry" in set(events["description"])


def test_exposure_lacks_gaps_and_farms_without_the_subsystem(workspace, capsys):
    arguments = ["--dimension", "calendar_month", "--value", "4", "--subsystem", "mdk", "--csv", "exposure"]
    exposure = pd.read_csv(io.StringIO(explain(workspace, capsys, *arguments)[1]))
    assert set(exposure["farm_id"]) == {"Alder", "Cove"}
    assert exposure["asset_years"].sum() == pytest.approx((8 * 2 - 1) * 30 / 365.25)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--definition", "x' or 1=1"], "Choose from: replacement, corrective"),
        (["--dimension", "farm"], "Add --value"),
        (["--dimension", "farm", "--value", "ALDER"], "Alder, Cove, alder"),
        (["--dimension", "farm", "--value", "alder", "--subsystem", "MDK"], "Without exposure there is none"),
    ],
)
def test_a_rate_that_does_not_exist_gets_the_choices(workspace, capsys, arguments, message):
    code, out, error = explain(workspace, capsys, *arguments)
    assert (code, out) == (2, "")
    assert message in error


def test_a_release_that_is_absent_damaged_or_does_not_add_up_is_an_error(workspace, tmp_path, capsys):
    assert "no release yet" in explain(tmp_path, capsys)[2]
    path = shutil.copytree(workspace / "published" / "marts", tmp_path / "published" / "marts") / "fct_exposure.parquet"
    pd.read_parquet(path).query("farm_id != 'Cove'").to_parquet(path)
    code, out, error = explain(tmp_path, capsys)
    assert (code, out) == (1, "")
    assert "assets is published as 14, but its rows give 12" in error
    path.write_text("cut short")
    assert "fct_exposure.parquet is damaged" in explain(tmp_path, capsys)[2]
