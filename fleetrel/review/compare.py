"""Compares two labellings of the same reports by the rates that they lead to."""

from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
from scipy.stats import norm

from fleetrel.errors import InputError
from fleetrel.labelling.taxonomy import UNASSIGNED, Taxonomy, load_taxonomy
from fleetrel.review.misclassification import LEVEL
from fleetrel.settings.definitions import FailureDefinition, load_definitions
from fleetrel.sql_macros import macro

_COLUMNS = [
    "definition",
    "subsystem",
    "events_a",
    "events_b",
    "events_both",
    "rate_ratio",
    "rate_ratio_lo",
    "rate_ratio_hi",
]


def compare_labellings(a: pd.DataFrame, b: pd.DataFrame, workspace: Path | None = None) -> pd.DataFrame:
    """B's rate over A's by subsystem, with a 90% interval. Row i of each frame labels the same report.

    Exposure is the same on both sides and cancels. Each frame needs `subsystem`, and may have `subsystems` or
    `other_subsystems`. With `maintenance_type` and `action`, each definition that these decide is given as well.
    """
    if len(a) != len(b):
        raise InputError(f"One labelling has {len(a)} rows and the other {len(b)}: they must label the same reports.")
    taxonomy = load_taxonomy(workspace)
    sides = [side.reset_index(drop=True).astype(object).fillna("") for side in (a, b)]
    touched = [_subsystems(side, taxonomy) for side in sides]
    counted = {"all": [np.ones(len(side), dtype=bool) for side in sides]}
    for name, rule in load_definitions(workspace).items():
        asked = {"maintenance_type": rule.maintenance_types, "action": rule.counted_actions}
        is_known = all(column in side for column in asked if asked[column] for side in sides)
        if rule.evidence == "work_orders" and not rule.min_hours and not rule.major_component and is_known:
            counted[name] = [_qualifying(side, rule) for side in sides]

    named = set().union(*touched[0], *touched[1])
    order = [
        *(code for code in taxonomy.subsystems if code in named),
        *sorted(named - taxonomy.subsystems.keys()),
        "WT",
    ]
    rows = []
    for name, counts in counted.items():
        for subsystem in order:
            in_a, in_b = (
                count & np.array([subsystem == "WT" or subsystem in codes for codes in own], dtype=bool)
                for count, own in zip(counts, touched, strict=True)
            )
            if in_a.any() or in_b.any():
                tally = int(in_a.sum()), int(in_b.sum()), int((in_a & in_b).sum())
                rows.append((name, subsystem, *tally, *paired_ratio(*tally)))
    return pd.DataFrame(rows, columns=_COLUMNS)


def paired_ratio(a: int, b: int, both: int) -> tuple[float, float, float]:
    """Only the reports on which the two differ add to the variance of the log ratio: (a + b - 2 both) / (a b)."""
    if not a or not b:
        return (0.0 if a else np.nan), np.nan, np.nan
    spread = float(np.exp(norm.ppf((1 + LEVEL) / 2) * np.sqrt((a + b - 2 * both) / (a * b))))
    return b / a, b / a / spread, b / a * spread


def _qualifying(side: pd.DataFrame, rule: FailureDefinition) -> np.ndarray:
    """Which reports count as failures, by the warehouse's own rule."""
    given = side.reindex(columns=["maintenance_type", "action", "evidence"], fill_value="").astype(str)
    labels = given.apply(lambda column: column.str.strip().str.lower()).replace("", UNASSIGNED).astype(str)
    query = f"""
        select evidence != 'status' and {macro("definitions", "work_qualifies", "labels")} as counts
        from labels, (select ?::varchar[] as maintenance_types, ?::varchar[] as actions) as definitions
        order by index
    """
    with duckdb.connect() as connection:
        connection.register("labels", labels.reset_index())
        return np.asarray(
            connection.execute(query, [rule.maintenance_types, rule.counted_actions]).df()["counts"], bool
        )


def _subsystems(side: pd.DataFrame, taxonomy: Taxonomy) -> list[set[str]]:
    def code_of(value: str) -> str:
        code = taxonomy.resolve(value)
        return code.subsystems[0] if code and len(code.subsystems) == 1 else value

    lists = [name for name in ("subsystems", "other_subsystems") if name in side]
    codes: dict[str, str] = {}

    def known(value: str) -> str:
        return codes[value] if value in codes else codes.setdefault(value, code_of(value))

    touched = []
    for row in side[["subsystem", *lists]].to_dict("records"):
        first = known(str(row["subsystem"]).strip())
        cells = {name: row[name].split(",") if isinstance(row[name], str) else row[name] for name in lists}
        listed = {name: {known(value.strip()) for value in values} for name, values in cells.items()}
        # A `subsystems` that lacks the subsystem was left behind when someone changed that.
        further = listed.get("subsystems", set()) if first in listed.get("subsystems", ()) else set()
        touched.append(({first, *further, *listed.get("other_subsystems", ())} - {"", UNASSIGNED}) or {UNASSIGNED})
    return touched
