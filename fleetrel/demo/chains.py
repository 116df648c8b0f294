"""Logs some failures as real controllers do: with earlier trips, a misleading alarm, or a manual stop to repair."""

from typing import Any

import numpy as np
import pandas as pd

from fleetrel.demo.operation import FORCED_OUTAGE, alarm

_MINUTE = pd.Timedelta(minutes=1)
_SHARE_WITH_TRIPS, _SHARE_WITH_MANUAL_STOP, _SHARE_MISLEADING = 0.4, 0.4, 0.15
_MEAN_HOURS_BETWEEN_TRIPS = 2.5
_MANUAL_STOP = {"code": 21, "message": "Manual stop", "iec_category": "Scheduled maintenance"}


def with_chains(status: pd.DataFrame, orders: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    """Adds `incident`, the same number for all stops of one failure, and `failed_subsystem`."""
    arrivals = orders.drop_duplicates("order_id").set_index("order_id")["started_at"]
    rows: list[dict[Any, Any]] = []
    last_ends = status.groupby("asset_id")["ended_at"].min().to_dict()
    for number, row in enumerate(status.to_dict("records")):
        row |= {"incident": number, "failed_subsystem": row["subsystem"]}
        is_repaired = row["iec_category"] == FORCED_OUTAGE and pd.notna(row["order_id"])
        rows += _chain(row, arrivals[row["order_id"]], last_ends[row["asset_id"]], rng) if is_repaired else [row]
        if row["status"] == "Stop":
            last_ends[row["asset_id"]] = row["ended_at"]
    return pd.DataFrame(rows).sort_values(["started_at", "asset_id"], kind="stable", ignore_index=True)


def _chain(
    stop: dict[Any, Any], arrival: pd.Timestamp, free_from: pd.Timestamp, rng: np.random.Generator
) -> list[dict[Any, Any]]:
    if rng.random() < _SHARE_MISLEADING:
        stop = stop | dict(zip(("code", "message", "iec_category", "subsystem"), alarm(rng), strict=True))
    rows = [stop]
    if rng.random() < _SHARE_WITH_MANUAL_STOP and stop["started_at"] < arrival:
        rows = [stop | {"ended_at": arrival}, stop | _MANUAL_STOP | {"started_at": arrival, "subsystem": None}]
    for _ in range(rng.integers(1, 4) if rng.random() < _SHARE_WITH_TRIPS else 0):
        end = rows[0]["started_at"] - _MINUTE * int(15 + rng.exponential(60 * _MEAN_HOURS_BETWEEN_TRIPS))
        if (start := end - _MINUTE * int(rng.integers(2, 20))) > free_from + _MINUTE:
            rows.insert(0, stop | {"started_at": start, "ended_at": end, "order_id": None})
    return rows
