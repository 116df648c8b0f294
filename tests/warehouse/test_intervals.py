"""Random farms against an answer found hour by hour."""

import random
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest

HOURS = pd.date_range("2019-12-01", "2020-04-01", freq="h", inclusive="left")
# In rising precedence, with how each counts: (operational, technical), 1 available, 0 unavailable, None excluded.
STATES = {
    "Full performance": (1, 1),
    "Partial performance": (1, 1),
    "Technical standby": (0, 1),
    "Unclassified stop": (0, 0),
    "Scheduled maintenance": (0, None),
    "Forced outage": (0, 0),
    "Force majeure": (0, None),
    "Information unavailable": (None, None),
}
CATEGORIES = [state for state in STATES if state != "Unclassified stop"] + [None, "Forced outage"]


def span(rng, longest):
    """On a coarse grid half of the time, so that ends often meet."""
    grid = rng.choice([1, 24])
    start = rng.randrange(0, len(HOURS) - longest - 1, grid)
    return start, start + rng.randrange(0, longest, grid)


def draw(seed):
    rng = random.Random(seed)
    rows = [(*span(rng, 200), "stop", "Forced outage")] + [
        (*span(rng, 200), rng.choice(["stop", "stop", "warning", "informational", "communication"]), category)
        for category in rng.choices(CATEGORIES, k=60)
    ]
    window = rng.randrange(300), len(HOURS) - 1 - rng.randrange(300)
    return rows, window, [span(rng, 300) for _ in range(3)], 24 * rng.randrange(30)


def random_farm(seed):
    def fill(farm):
        rows, window, gaps, commissioned = draw(seed)
        farm.registry("T1", commissioned_on=HOURS[commissioned])
        rows = [("T1", HOURS[start], HOURS[end], *rest, str(code)) for code, (start, end, *rest) in enumerate(rows)]
        farm.status("a", *rows[:40], window=HOURS[list(window)])
        farm.status("b", *rows[25:], window=HOURS[list(window)])
        for start, end in gaps:
            farm.add("record_gaps", evidence="status", started_at=HOURS[start], ended_at=HOURS[end])

    return pytest.param(seed, marks=pytest.mark.farm(given=fill))


@pytest.mark.parametrize("seed", [random_farm(seed) for seed in range(25)])
def test_months_equal_an_hour_by_hour_count(built, seed):
    rows, (first, last), gaps, commissioned = draw(seed)
    exposed, forced, outages, rank, unknown, stopped = np.zeros((6, len(HOURS)), dtype=int)
    exposed[max(first, commissioned) : last] = 1
    for start, end in gaps:
        exposed[start:end] = 0
    for start, end, severity, category in rows:
        state = category or ("Unclassified stop" if severity == "stop" else "Full performance")
        state = "Information unavailable" if severity == "communication" else state
        if severity != "warning" and state == "Information unavailable":
            unknown[start:end] = 1
        elif severity != "warning":
            stopped[start:end] |= severity == "stop" and state != "Full performance"
            rank[start:end] = np.maximum(rank[start:end], list(STATES).index(state))
        if (severity, category) == ("stop", "Forced outage"):
            forced[start:end] = 1
            outages[start] += 1
    rank[unknown > stopped] = len(STATES) - 1
    counted = np.array(list(STATES.values()), dtype=float)[rank]
    hours = pd.DataFrame({"n": outages, "h": forced, "all": 1, "op": counted[:, 0], "tech": counted[:, 1]}, HOURS)
    hours = hours[exposed == 1]
    expected = hours.groupby(hours.index.to_period("M")).agg(
        {"n": "sum", "h": "sum", "all": "sum", "op": "mean", "tech": "mean"}
    )

    columns = (
        "month, forced_outages, forced_outage_hours, status_hours, operational_availability, technical_availability"
    )
    found = np.array([row[1:] for row in built.select(columns, "mart_asset_months")], dtype=float)
    np.testing.assert_allclose(found, expected.to_numpy(), atol=1e-12)
    assert built.rates("forced_outage")["WT"] == expected["n"].sum()
    assert built.rates("forced_outage", "asset_years")["WT"] == pytest.approx(exposed.sum() / 8766)

    incidents = built.select("started_at, ended_at, downtime_hours, stops", "fct_incidents")
    assert sum(row[2] for row in incidents) == pytest.approx((stopped * exposed).sum())
    assert all(first[1] <= then[0] for first, then in pairwise(incidents))
    tied = built.select("event_id", "fct_incident_events")
    assert set(tied) >= set(built.select("event_id", "fct_events", "is_stop and in_exposure"))
    assert len(tied) == sum(row[3] for row in incidents)
