"""Small logs whose incidents and losses are worked by hand. Times are hours from the start of 2021."""

import math

import pandas as pd
import pytest

JANUARY = ("2021-01-01", "2021-02-01")
FAULT, WORK, GRID = "Forced outage", "Scheduled maintenance", "Out of electrical specification"
WEATHER, TEST = "Out of environmental specification", "Technical standby"


def at(hours):
    return pd.Timestamp(JANUARY[0]) + pd.Timedelta(seconds=round(3600 * hours))


def stop(start, end, category, message="manual", comment=None, turbine="T1"):
    return turbine, at(start), at(end), "stop", category, message, message, comment


def visit(start, end, text, **more):
    return "T1", at(start), text, {"ended_at": at(end), **more}


def case(name, stops, expected, visits=()):
    """Each expected incident is its cause, subsystem, source, hours, stops and visits."""

    def fill(farm):
        farm.status("log", *stops, window=JANUARY)
        if visits:
            farm.orders("orders", *visits, window=JANUARY)

    return pytest.param(expected, marks=pytest.mark.farm(given=fill), id=name)


PITCH = "pitch motor"


@pytest.mark.parametrize(
    "expected",
    [
        case(
            "repeated trips and the manual stop",
            [stop(1, 1.25, FAULT, PITCH), stop(5, 29, FAULT, PITCH), stop(29.5, 100, WORK), stop(100, 100.25, TEST)],
            [(FAULT, "MDA_pitch", "stop", 95, 4, 0)],
        ),
        case(
            "other faults hours apart",
            [stop(1, 2, FAULT, PITCH), stop(4, 5, FAULT, "yaw drive"), stop(12, 13, FAULT, "yaw drive")],
            [(FAULT, "MDA_pitch", "stop", 1, 1, 0), (FAULT, "MDL", "stop", 1, 1, 0), (FAULT, "MDL", "stop", 1, 1, 0)],
        ),
        case(
            "the fault that kept it down",
            [stop(1, 1.25, FAULT, PITCH), stop(1.5, 9, FAULT, "yaw drive")],
            [(FAULT, "MDL", "stop", 7.75, 2, 0)],
        ),
        case(
            "a comment overrules the alarm",
            [stop(0, 24, FAULT, PITCH), stop(24, 504, WORK, comment="yaw drive")],
            [(FAULT, "MDL", "comment", 504, 2, 0)],
        ),
        case(
            "the work done overrules a comment and joins two days",
            [stop(0, 9, FAULT, PITCH, "pitch battery"), stop(9, 16, WORK), stop(32, 40, WORK)],
            [(FAULT, "MDL", "work_order", 24, 3, 1)],
            [visit(9, 40, "yaw drive")],
        ),
        case(
            "a first look belongs to the repair",
            [stop(0, 100, FAULT, PITCH)],
            [(FAULT, "MDA_pitch", "work_order", 100, 1, 2)],
            [visit(10, 12, "reset"), visit(95, 100, PITCH)],
        ),
        case(
            "a trip at the end of a grid outage",
            [stop(0, 240, GRID), stop(240, 240.75, FAULT, PITCH)],
            [(GRID, None, "stop", 240.75, 2, 0)],
        ),
        case(
            "a real fault after a grid outage",
            [stop(0, 240, GRID), stop(240, 260, FAULT, PITCH)],
            [(GRID, None, "stop", 240, 1, 0), (FAULT, "MDA_pitch", "stop", 20, 1, 0)],
        ),
        case(
            "tests during a service",
            [stop(8, 10, WORK), stop(10, 10.75, FAULT, PITCH), stop(10.75, 16, WORK)],
            [(WORK, "unassigned", "stop", 8, 3, 0)],
        ),
        case(
            "a service that says so is no repair",
            [stop(0, 8, FAULT, PITCH), stop(8, 16, WORK, comment="yaw drive looked after")],
            [(FAULT, "MDA_pitch", "stop", 8, 1, 0), (WORK, "MDL", "comment", 8, 1, 0)],
        ),
        case(
            "the weather hides no fault",
            [stop(0, 50, WEATHER), stop(50, 50.25, FAULT, PITCH)],
            [(WEATHER, None, "stop", 50, 1, 0), (FAULT, "MDA_pitch", "stop", 0.25, 1, 0)],
        ),
        case(
            "a log without categories", [stop(0, 5, None, PITCH)], [("Unclassified stop", "MDA_pitch", "stop", 5, 1, 0)]
        ),
        case(
            "a visit without a stop",
            [stop(0, 1, TEST)],
            [(TEST, None, "stop", 1, 1, 0), ("Planned corrective action", "MDL", "work_order", 0, 0, 1)],
            [visit(200, 204, "yaw drive")],
        ),
    ],
)
def test_incidents(built, expected):
    found = built.select("started_at, cause, subsystem, cause_source, downtime_hours, stops, visits", "fct_incidents")
    assert [row[1:] for row in found] == expected


def three_turbines(farm):
    together = [stop(10 + n / 60, 11, FAULT, "yaw drive", turbine=name) for n, name in enumerate(["T1", "T2"])]
    repair = [stop(100, 102, FAULT, PITCH), stop(102, 130, WORK)]
    farm.status("log", *together, *repair, stop(300, 301, FAULT, "yaw drive", turbine="T3"), window=JANUARY)
    farm.orders("orders", visit(102, 130, PITCH, cost=900.0, currency="GBP"), window=JANUARY)


@pytest.mark.farm(given=three_turbines)
def test_definitions_count_incidents_with_their_whole_downtime_and_cost(built):
    assert built.select("asset_id, turbines_stopped", "fct_incidents", "is_farm_wide") == [("T1", 2), ("T2", 2)]
    assert [built.rates(name)["WT"] for name in ("forced_outage", "long_outage", "incident", "long_incident")] == [
        4,
        0,
        2,
        1,
    ]
    assert built.rates("long_incident")["MDA_pitch"] == 1
    assert built.select("downtime_hours, cost", "fct_failure_impacts", "definition = 'long_incident'") == [(30, 900)]
    assert built.select("cause, hours", "mart_lost_energy", "subsystem = 'MDA_pitch'") == [(FAULT, 2), (WORK, 28)]


def lost_communication(farm):
    unreachable = ("T1", at(1), at(260), "communication", None, "9997")
    farm.status("log", stop(0, 240, GRID), unreachable, window=JANUARY)


@pytest.mark.farm(given=lost_communication)
def test_a_recorded_stop_wins_over_lost_communication(built):
    assert built.select("operational_availability, unknown_hours", "mart_asset_months") == [
        pytest.approx((1 - 240 / 724, 20))
    ]


def cited_code(farm):
    farm.status("log", ("T1", at(0), at(1), "stop", FAULT, "7", "yaw drive"), window=JANUARY)
    farm.orders("orders", visit(200, 204, "see status 7"), window=JANUARY)


@pytest.mark.farm(given=cited_code)
def test_an_order_takes_the_meaning_of_the_code_that_it_cites(built):
    found = built.select("subsystem, maintenance_type, label_source", "fct_events", "evidence = 'work_orders'")
    assert found == [("MDL", "corrective", "status_code")]


def without_scada(farm):
    """Ten days of a gale, in which any 2 MW turbine gives 2 MW, and prices for two hours."""
    farm.registry("T1", rated_power_mw=2.0)
    farm.table("weather", "era5", [{"observed_at": at(hour), "wind_speed_ms": 18.0} for hour in range(240)])
    prices = [
        {"observed_at": at(hour), "price_per_mwh": price, "currency": "GBP"} for hour, price in [(1, 10.0), (2, 50.0)]
    ]
    farm.table("prices", "prices", prices)
    stops = [stop(1.5, 3, FAULT), stop(300, 304, FAULT), stop(400, 410, WEATHER, "Low wind"), stop(800, 810, FAULT)]
    farm.status("log", *stops, window=("2021-01-01", "2021-03-01"))


@pytest.mark.farm(given=without_scada)
def test_losses_without_scada_are_estimated_and_say_how(built):
    columns = "started_at, lost_mwh, loss_method, is_estimate, lost_revenue, price_source, is_price_assumed"
    assert [row[1:] for row in built.select(columns, "fct_incidents", "revenue_currency = 'GBP'")] == [
        (3, "weather", True, 1 * 10 + 2 * 50, "hourly", False),
        (8, "climate", True, 8 * 30, "mean_price", True),
        (0, "climate", True, 0, "mean_price", True),
        (pytest.approx(10 * 2 * 0.3), "assumed", True, pytest.approx(6 * 30), "mean_price", True),
    ]


def light_wind_and_a_tariff(farm):
    farm.add("farms", price_per_mwh=90.0, currency="CHF")
    farm.registry("T1", rated_power_mw=3.0, rotor_diameter_m=100.0, hub_height_m=100.0)
    farm.table("weather", "era5", [{"observed_at": at(0), "wind_speed_ms": 6.0, "wind_height_m": 100.0}])
    farm.status("log", stop(0, 1, FAULT), window=JANUARY)


@pytest.mark.farm(given=light_wind_and_a_tariff)
def test_below_rated_power_the_estimate_is_the_winds_power_through_the_rotor(built):
    mwh = 0.85 * 0.44 * 1.225 / 2 * math.pi * 50**2 * (4.8**3 + 6**3 + 7.2**3) / 3 / 1e6
    assert built.select(
        "lost_mwh, lost_revenue, revenue_currency, price_source, is_price_assumed", "mart_lost_energy"
    ) == [(pytest.approx(mwh), pytest.approx(90 * mwh), "CHF", "tariff", False)]
