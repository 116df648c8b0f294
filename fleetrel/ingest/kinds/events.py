"""What work orders, failure logs and status logs share."""

import numpy as np
import pandas as pd

from fleetrel.ingest.job import Job
from fleetrel.ingest.values.categories import was_not_carried_out


def carried_out(frame: pd.DataFrame, job: Job) -> pd.DataFrame:
    if "order_status" not in frame:
        return frame
    is_void = frame["order_status"].map(was_not_carried_out, na_action="ignore").fillna(False).astype(bool)
    reasons = [f"The work was not carried out: its status is {status}." for status in frame["order_status"][is_void]]
    job.report.set_aside(frame["source_row"][is_void], "not_carried_out", reasons)
    return frame[~is_void]


def end_from_duration(frame: pd.DataFrame) -> pd.DataFrame:
    if "duration" in frame:
        seconds = (frame["duration"] * 3600).where(frame["duration"].abs() < 1e6).round(3)
        ends = (frame["started_at"] + pd.to_timedelta(seconds, "s")).astype("M8[us]")
        frame["ended_at"] = frame["ended_at"].fillna(ends) if "ended_at" in frame else ends
    return frame


def note_stray_dates(frame: pd.DataFrame, job: Job) -> None:
    """A mistyped year at either end stretches the exposure, and so lowers every rate."""
    starts = frame["started_at"].sort_values()
    if len(starts) < 20:
        return
    few = max(1, len(starts) // 100)
    gaps = np.diff(starts.to_numpy()) / np.timedelta64(1, "D")
    limit = max(365, 10 * gaps[few:-few].max())
    for at in np.flatnonzero(gaps > limit):
        stray = starts.index[at if at < few else at + 1]
        job.report.note(
            "stray_date",
            f"{starts[stray]:%Y-%m-%d} in row {frame['source_row'][stray]} lies {gaps[at] / 365.25:.1f} years from "
            "the other rows. If it is mistyped, correct it or set `records` in farm.yml, or the years between count "
            "as time without failures.",
            "warning",
            1,
        )
