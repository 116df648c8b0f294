"""Contracts worked by hand on a small log. Times are hours from the start of 2021."""

import json

import pandas as pd
import pytest

from fleetrel.workspace.contracts import Contract

TERMS = {
    "name": "service",
    "start": "2021-01-01",
    "guarantee": 0.97,
    "category_column": "Class",
    "available": ["Climate*"],
    "excluded": ["grid (4)"],
    "allowances": {"Service*": 60},
}
# Turbine, start, end and class. T1's services exceed their allowance by 20 hours, and its fault overlaps a grid outage.
STOPS = [
    ("T1", 100, 150, "Service  (9)"),
    ("T1", 1000, 1030, "Service (9)"),
    ("T1", 2000, 2100, "Grid  (4)"),
    ("T1", 2090, 2590, "Converter"),
    ("T2", 100, 140, "Service (9)"),
    ("T2", 3000, 3200, "Climate, ice"),
    ("T2", 8750, 8790, None),
    ("T2", 9000, 9060, "Service (9)"),
]


def at(hours):
    return pd.Timestamp("2021-01-01") + pd.Timedelta(hours=hours)


def farm_with(*contracts, corrections=()):
    def fill(farm):
        farm.registry("T1", "T2", rated_power_mw=2.0)
        rows = [
            {"asset_id": turbine, "started_at": at(start), "ended_at": at(end), "severity": "stop"}
            | {"iec_category": "Forced outage", "attributes": json.dumps({"Class": own})}
            for turbine, start, end, own in STOPS
        ]
        rows.append({"asset_id": "T2", "started_at": at(3190), "ended_at": at(3230), "severity": "communication"})
        farm.table("status", "log", rows, window=("2021-01-01", "2022-07-01"))
        for terms in contracts:
            contract = Contract.model_validate(TERMS | terms)
            farm.add("contracts", **contract.row())
            for rule in contract.rules():
                farm.add("contract_rules", **rule)
        for correction in corrections:
            farm.add("stop_corrections", made_by="a test", **correction)

    return pytest.mark.farm(given=fill)


# 20 + 500 + 10 hours are unavailable. 90 of the grid outage and 30 without communication are excluded.
FIRST_YEAR = 1 - 530 / (2 * 8760 - 120)


@farm_with({"damages": {"per_point": 1000, "currency": "EUR"}})
def test_years_months_and_the_stops_behind_a_shortfall(built):
    first, second = built.select("starts_on, availability, allowance_hours, damages, caveat", "mart_contract_years")
    assert first[1:] == (pytest.approx(FIRST_YEAR), 100, pytest.approx(1e5 * (0.97 - FIRST_YEAR)), None)
    assert second[1:4] == (pytest.approx(1 - 30 / (2 * 181 * 24)), 60, 0)
    assert "The logs cover 49%" in second[4]
    assert built.select("availability", "mart_contract_months", "month = '2021-02-01'") == [
        pytest.approx((1 - 20 / 1344,))
    ]
    behind = "counts_as = 'unavailable' and starts_on = '2021-01-01'"
    assert built.select("hours, category", "fct_contract_stops", behind) == [
        (10, None),
        (20, "Service (9)"),
        (500, "Converter"),
    ]


@farm_with(
    {"name": "a", "end": "2021-03-31", "guarantee": 0.99, "damages": {"per_point": 1000, "cap": 10}},
    {"name": "b", "start": "2021-04-01", "unknown": "unavailable"},
    {"name": "c", "basis": "production", "damages": {"per_mwh": 50}},
)
def test_contracts_in_turn_and_side_by_side(built):
    a, b, _, c, _ = built.select("contract, starts_on, availability, damages, caveat", "mart_contract_years")
    assert a[2:] == (pytest.approx(1 - (20 + 70) / (2 * 2160 - 90)), 10, "The damages are at their cap.")
    assert b[2:] == (pytest.approx(1 - (430 + 40 + 30) / (2 * 8760)), 0, None)
    # At an assumed 0.6 MW in every hour, energy is in proportion to time.
    assert c[2:4] == pytest.approx((FIRST_YEAR, (0.97 - FIRST_YEAR) * 0.6 * (2 * 8760 - 120) * 50))
    assert "estimated" in c[4]


@farm_with(
    {"name": "a", "category_column": "Klasse"},
    {"name": "b", "excluded": ["Gird*"]},
    {"name": "c", "start": "2030-01-01"},
)
def test_terms_that_do_not_fit_the_log_are_named(built):
    a, b, c = (message for (message,) in built.select("message", "mart_data_quality", "check_name = 'contract_terms'"))
    assert ('column "Klasse"' in a, "Gird*" in b, "No status log" in c) == (True, True, True)
    assert built.select("availability, damages", "mart_contract_years", "contract = 'a'") == [(None, None)] * 2


SPAN = {"asset_id": "T1", "started_at": at(2490), "ended_at": at(2590)}


@farm_with(
    {},
    corrections=[
        SPAN | {"correction_id": 101, "splits": True, "category": "Force majeure", "contract_category": "Grid (4)"},
        SPAN | {"correction_id": 102, "contract_category": "Converter", "undone_at": at(9000)},
    ],
)
def test_a_split_stop_counts_in_two_ways_and_the_logged_figure_stays(built):
    first, _ = built.select("starts_on, availability, logged_availability", "mart_contract_years")
    assert first[1:] == pytest.approx((1 - 430 / (2 * 8760 - 220), FIRST_YEAR))
    found = built.select(
        "started_at, downtime_hours, cause", "fct_incidents", "asset_id = 'T1' and downtime_hours > 99"
    )
    assert [row[1:] for row in found] == [(490, "Forced outage"), (100, "Force majeure")]


@pytest.mark.parametrize(
    ("terms", "message"),
    [
        ({"guarantee": 97}, "less than or equal to 1"),
        ({"available": ["grid (4)"]}, "listed twice"),
        ({"damages": {"cap": 5}}, "either `per_point` or `per_mwh`"),
        ({"end": "2020-01-01"}, "lies before"),
    ],
)
def test_terms_that_cannot_be_worked_are_refused(terms, message):
    with pytest.raises(ValueError, match=message):
        Contract.model_validate(TERMS | terms)
