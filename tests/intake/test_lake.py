import os

import pandas as pd

from fleetrel.intake import lake
from fleetrel.intake.inbox import scan_inbox
from fleetrel.intake.rules import load_read_rules
from fleetrel.workspace.farms import load_read_report

ORDERS = "Turbine,Date,Description\nT01,2021-07-04 12:00,Fan replaced\n"


def store(farm, content=None):
    path = farm.inbox / "orders.csv"
    if content:
        path.write_text(content)
    return lake.FarmReader(farm, farm.settings(), load_read_rules()).store(scan_inbox(farm, settle_seconds=0)[0])


def start(entry):
    return str(pd.read_parquet(entry / load_read_report(entry).tables[0].rows_file).started_at[0])


def test_an_unchanged_file_is_read_once(farm, monkeypatch):
    first = store(farm, ORDERS)
    monkeypatch.delattr(lake.ReadRules, "context")
    assert store(farm, ORDERS) == first


def test_a_change_that_keeps_size_and_time_is_seen(farm):
    first, before = store(farm, ORDERS), (farm.inbox / "orders.csv").stat()
    (farm.inbox / "orders.csv").write_text(ORDERS.replace("07-04", "07-05"))
    os.utime(farm.inbox / "orders.csv", ns=(before.st_atime_ns, before.st_mtime_ns))
    second = store(farm)
    assert start(second) == "2021-07-05 12:00:00"
    lake.prune(farm.workspace, {second})
    assert (first.exists(), second.exists()) == (False, True)


def test_new_settings_read_the_file_again(farm):
    store(farm, ORDERS)
    farm.settings_path.write_text("time_zone: Europe/Berlin")
    assert start(store(farm)) == "2021-07-04 10:00:00"


def test_lost_rows_are_read_again(farm):
    for path in store(farm, ORDERS).glob("*.parquet"):
        path.unlink()
    assert start(store(farm)) == "2021-07-04 12:00:00"


def test_a_broken_link_is_held_back(farm):
    (farm.inbox / "orders.csv").symlink_to("nowhere")
    assert "orders.csv cannot be opened" in load_read_report(store(farm)).problems[0]
