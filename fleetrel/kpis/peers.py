"""Turbines that fail more often than the others of their farm and model."""

import pandas as pd

from fleetrel.kpis.inference import at_least, q_values, verdicts

_FEWEST_PEERS = 2
_FEWEST_MONTHS = 3


def turbine_comparisons(turbines: pd.DataFrame, limit: float) -> pd.DataFrame:
    own, expected = turbines["failures"], turbines["expected_failures"]
    groups = [turbines[name] for name in ("definition", "subsystem", "farm_id", "peer_group")]
    total = own.groupby(groups).transform("sum")
    usual = (turbines["burstiness"] * own).groupby(groups).transform("sum") / total
    # One fault that trips a turbine a hundred times is not a hundred pieces of evidence.
    shrinking = pd.concat([turbines["burstiness"], usual], axis=1).max(axis=1).clip(lower=1)
    p_value = at_least(own / shrinking, (total - own) / shrinking, (expected / total).clip(upper=1))
    can_test = (turbines["peers"] >= _FEWEST_PEERS) & (turbines["months"] >= _FEWEST_MONTHS - 0.1)
    peers_ratio = (total - own) / (total - expected)

    rows = turbines.drop(columns=["peer_group", "months", "burstiness"])
    rows["ratio"] = own / expected / peers_ratio.where(total > own)
    rows["p_value"] = p_value.where(can_test)
    families = [rows["definition"], rows["is_synthetic"], rows["subsystem"] == "WT"]
    rows["q_value"] = q_values(rows["p_value"], families)
    return rows.assign(verdict=verdicts(rows["q_value"], own > expected, limit))
