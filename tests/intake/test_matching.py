import pytest

from fleetrel.intake.asset_names import AssetIndex
from fleetrel.intake.inbox import scan_inbox
from fleetrel.intake.lake import FarmReader
from fleetrel.intake.matching import match_farm
from fleetrel.intake.rules import load_read_rules


def index(*names):
    known = AssetIndex()
    for name in names:
        known.add(*([name] if isinstance(name, str) else (name[0], name[1:])))
    return known


@pytest.mark.parametrize("name", ["T01", "t-1", "WTG 001", "NWF1", "north_1", "1", "Turbine no. 1"])
def test_spellings_of_one_turbine(name):
    known = index(("North 1", "NWF1"), ("North 2", "NWF2"), ("North 11", "NWF11"))
    assert known.match([name])[name][0] == "North 1"


@pytest.mark.parametrize("name", ["T03", "South 1", "Substation 1", "Met mast 2", "T01, T02", "T1-T2", "North"])
def test_names_of_something_else_match_nothing(name):
    assert index("North 1", "North 2").match([name]) == {}


def test_a_number_that_two_turbines_share_matches_neither():
    assert index("A01", "B01").match(["T01", "a1"]) == {"a1": ("A01", "name")}


def test_two_rows_of_turbines_do_not_fall_into_one():
    assert index("T01").match(["A1", "B1"]) == {}


def matched(farm, **files):
    for name, content in files.items():
        (farm.inbox / f"{name}.csv").write_text(content)
    settings = farm.settings()
    entries = [FarmReader(farm, settings, load_read_rules()).store(file) for file in scan_inbox(farm, settle_seconds=0)]
    return {source.file.removesuffix(".csv"): source for source in match_farm(farm, settings, entries)}


REGISTRY = "Turbine,Rated power (kW),Latitude,Longitude\nNorth 1,2000,52.1,1.1\nNorth 2,2000,52.2,1.1\n"
NAMELESS = "Time,Status code,Status text\n2021-03-04 10:00:07,5,Yaw fault\n"


def test_a_log_without_turbines_takes_the_one_in_its_name_or_is_held(farm):
    sources = matched(farm, turbines=REGISTRY, log_WEA02=NAMELESS, log=NAMELESS)
    assert sources["log_WEA02"].assets == {"": "North 2"}
    assert sources["log"].report.outcome == "held"
    assert "asset_id: TURBINE" in sources["log"].report.findings[0].message


def test_a_file_of_another_farm_is_held(farm):
    sources = matched(farm, turbines=REGISTRY, orders="Turbine,Date,Description\nSouth 1,2021-03-04,Fan replaced\n")
    assert sources["orders"].report.outcome == "held"


def test_a_second_registry_adds_no_turbine_at_a_known_position(farm):
    sources = matched(farm, a=REGISTRY, b=REGISTRY.replace("North 1", "SEE901").replace("North 2", "SEE902"))
    assert sources["b"].assets == {"SEE901": "North 1", "SEE902": "North 2"}
