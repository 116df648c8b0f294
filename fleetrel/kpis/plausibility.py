"""Stops a release on the plausibility findings whose severity says so."""

import pandas as pd

from fleetrel.errors import InputError

_SHOWN = 20


def enforce_plausibility(quality: pd.DataFrame) -> None:
    """Raise if a plausibility check with the severity `error` has a finding among the rows of `mart_data_quality`."""
    errors = quality[quality["plausibility_check"].notna() & (quality["severity"] == "error")].fillna(
        {"source_file": ""}
    )
    findings = sorted(
        f"{row.farm_id}{'' if row.message.startswith(row.source_file) else ', ' + row.source_file} "
        f"({row.plausibility_check}): {row.message}"
        for row in errors.itertuples()
    )
    if findings:
        more = [f"There are {len(findings) - _SHOWN} more."] if len(findings) > _SHOWN else []
        raise InputError(
            *findings[:_SHOWN],
            *more,
            "These findings stop the release, and the last one is untouched. Mend the records, or lower the check's "
            "severity, for all farms or for one, in models/plausibility.yml.",
        )
