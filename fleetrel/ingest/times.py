"""A table's dates and times in UTC, from one column or several."""

import datetime as dt
import re
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from fleetrel.ingest.columns import Column
from fleetrel.ingest.conventions.time_zone import infer_zone, is_descending
from fleetrel.ingest.job import Job
from fleetrel.ingest.kinds.fields import CLOCK_OF, DATE_PARTS
from fleetrel.ingest.table import Batch
from fleetrel.ingest.values.dates import NO_TIME, DateOrder, Stamps, Times, read_clocks, read_stamps
from fleetrel.ingest.values.numbers import read_numbers
from fleetrel.ingest.values.texts import as_written, read_texts
from fleetrel.ingest.values.zones import Localiser

_DAY = np.timedelta64(1, "D")
_WINDOWS = ("timeinterval", "period", "zeitraum", "daterange", "reportingperiod", "exportperiod", "berichtszeitraum")


def note_unreadable(job: Job, column: Column, batch: Batch, positions: NDArray[np.intp], what: str) -> None:
    positions = positions[~np.isin(positions, list(batch.faults))]
    if len(positions):
        text = _quoted(batch, column, positions[:1])[0]
        message = f"Cells that are no {what} are left empty, first {text} in row {batch.rows[positions[0]]}."
        job.report.note("unreadable_value", message, "warning", len(positions), column.name)


def _quoted(batch: Batch, column: Column, positions: NDArray[np.intp]) -> list[str]:
    return [f'"{(text or "")[:60]}"' for text in as_written(batch.cells[column.position].take(positions)).to_pylist()]


class TimeReader:
    def __init__(self, job: Job, order: DateOrder) -> None:
        self._job = job
        self._order = order
        self._columns = job.mapping.columns
        self._main = "started_at" if "started_at" in self._columns else "observed_at"
        self._has_main = bool(self._columns.keys() & {self._main, "year"})
        self._is_series = self._main == "observed_at"
        self._zone: dt.tzinfo = dt.UTC
        self._is_descending = self._counts_hours_from_one = False
        if self._has_main and (first := next(job.batches(), None)):
            if hours := self._columns.get("hour"):
                values = read_numbers(first.cells[hours.position], ".").values
                self._counts_hours_from_one = bool((values == 24).any() and not (values == 0).any())
            stamps = self._wall_clock(self._main, first)
            local = stamps.times[~stamps.is_utc & ~np.isnat(stamps.times) & self._has_values(first)]
            # A date without a time of day is that date in every zone.
            if stamps.has_time and len(local):
                self._zone, self._is_descending = infer_zone(job, local), is_descending(local)
        self.start_again()

    def _has_values(self, batch: Batch) -> NDArray[np.bool_]:
        """Exports in local time may keep an empty row for the hour that never was, which says nothing of the zone."""
        measures = [batch.cells[c.position] for name, c in self._job.fields("number") if name not in DATE_PARTS]
        has_values = np.zeros(len(batch.rows), bool)
        for cells in measures if self._is_series else []:
            has_values |= pc.match_substring_regex(cells.cast(pa.string()), r"\d").fill_null(False).to_numpy(False)
            if has_values.all():
                break
        return has_values if has_values.any() else ~has_values

    def start_again(self) -> None:
        self._localiser = Localiser(self._zone, self._is_series, self._is_descending)

    def read(self, batch: Batch, data: dict[str, Any], faults: list[tuple[Any, str, Any]]) -> dict[str, Times]:
        """The batch's time fields. Rows whose main time cannot be read are added to the faults."""
        times = {}
        for name, column in self._job.fields("date"):
            stamps = self._stamps(column, batch, allow_coarse=name in ("commissioned_on", "decommissioned_on"))
            note_unreadable(self._job, column, batch, stamps.unreadable, "date")
            if stamps.is_coarse:
                message = "Where only a year or a month is given, its first day is taken."
                self._job.report.note("coarse_date", message, "warning", column=column.name)
            # Local midnight in Europe is the evening before in UTC, and still means the day that follows.
            shift = np.where(stamps.is_utc, np.timedelta64(3, "h"), np.timedelta64(0, "h"))
            times[name] = (stamps.times + shift).astype("M8[D]").astype("M8[us]")
        if not self._has_main:
            return times
        start = self._wall_clock(self._main, batch)
        column = self._columns.get(self._main) or self._columns["year"]
        reasons = [f"{text} in column {column.name} is no date." for text in _quoted(batch, column, start.unreadable)]
        faults.append((start.unreadable, "unreadable_time", reasons))
        times[self._main] = self._starts_in_utc(start, data.get("asset_id"), faults)
        if self._columns.keys() & {"ended_at", "end_time"}:
            end = self._end(batch, start)
            local = self._localiser.ends_to_utc(end.times, times[self._main]) if self._zone is not dt.UTC else end.times
            ends = np.where(end.is_utc, end.times, local)
            # An end given as the bare day on which a visit began says nothing of how long it took.
            is_same_day = end.times == start.times.astype("M8[D]")
            times["ended_at"] = ends if end.has_time or not start.has_time else np.where(is_same_day, NO_TIME, ends)
        return times

    def report(self) -> None:
        if rows := self._localiser.repeated_rows:
            message = "Times in the hour that occurs twice in autumn were told apart by the order of the rows."
            self._job.report.note("repeated_hour", message, rows=rows)

    def declared_window(self) -> tuple[dt.datetime, dt.datetime] | None:
        """The period that the lines above the header say the export covers."""
        text = re.sub(r"\(.*\)", "", self._job.fact(*_WINDOWS) or "")
        bounds = [read_stamps(pa.array([part]), self._order) for part in re.split(r"\s+(?:-|–|to|bis)\s+", text)]
        if len(bounds) != 2 or not bounds[0].times[0] <= bounds[1].times[0]:
            return None
        times = np.array([bounds[0].times[0], bounds[1].times[0] + (0 if bounds[1].has_time else _DAY)])
        start, end = (times if bounds[0].is_utc[0] else self._localiser.ends_to_utc(times, times)).tolist()
        return start, end

    def _starts_in_utc(self, start: Stamps, assets: Any, faults: list[tuple[Any, str, Any]]) -> Times:
        if self._zone is dt.UTC or start.is_utc.all():
            return start.times
        names = None if assets is None else pd.Series(assets).array
        utc, is_skipped = self._localiser.to_utc(np.where(start.is_utc, NO_TIME, start.times), names)
        if self._is_series:
            reason = f"Its time lies in the hour that {self._zone} skips in spring."
            faults.append((np.flatnonzero(is_skipped), "skipped_hour", reason))
        elif is_skipped.any():
            message = f"Times in the hour that {self._zone} skips in spring are read as winter time."
            self._job.report.note("skipped_hour", message, "warning", int(is_skipped.sum()))
        return np.where(start.is_utc, start.times, utc)

    def _end(self, batch: Batch, start: Stamps) -> Stamps:
        if "ended_at" in self._columns:
            end = self._wall_clock("ended_at", batch)
            note_unreadable(self._job, self._columns["ended_at"], batch, end.unreadable, "date")
            return end
        clocks = read_clocks(batch.cells[self._columns["end_time"].position])
        times: Times = np.add(start.times.astype("M8[D]"), clocks)
        return Stamps(
            np.where(times < start.times, times + _DAY, times),
            start.is_utc,
            True,
            start.unreadable[:0],
            start.unreadable[:0],
        )

    def _wall_clock(self, name: str, batch: Batch) -> Stamps:
        parts = {
            part: read_numbers(batch.cells[self._columns[part].position], ".").values
            for part in DATE_PARTS
            if part in self._columns
        }
        if name in self._columns:
            stamps = self._stamps(self._columns[name], batch)
        else:
            days = pd.to_datetime(pd.DataFrame({p: parts[p] for p in ("year", "month", "day")}), errors="coerce")
            none = np.empty(0, np.intp)
            stamps = Stamps(days.to_numpy("M8[us]"), np.zeros(len(days), bool), False, none, none)
        if clock := self._columns.get(CLOCK_OF[name]):
            cells = batch.cells[clock.position]
            clocks = read_clocks(cells)
            is_bad = np.isnat(clocks) & read_texts(cells).is_valid().to_numpy(zero_copy_only=False)
            note_unreadable(self._job, clock, batch, np.flatnonzero(is_bad), "time of day")
            # An event keeps its day when its time is missing. A measurement is of no use without it.
            stamps.times = stamps.times + (clocks if self._is_series else np.where(np.isnat(clocks), 0, clocks))
            stamps.has_time = True
        elif "hour" in parts:
            minutes = (parts["hour"] - self._counts_hours_from_one) * 60 + parts.get("minute", 0)
            stamps.times = stamps.times + pd.to_timedelta(
                np.where(abs(minutes) <= 1500, minutes, np.nan), "min"
            ).to_numpy("m8[us]")
            stamps.has_time = True
        return stamps

    def _stamps(self, column: Column, batch: Batch, allow_coarse: bool = False) -> Stamps:
        stamps = read_stamps(batch.cells[column.position], self._order, allow_coarse)
        if len(stamps.other_order) > max(2, len(batch.rows) / 20):
            text, row = _quoted(batch, column, stamps.other_order[:1])[0], batch.rows[stamps.other_order[0]]
            self._job.report.problem(
                f"{text} in row {row} and others do not fit the date order {self._order}. Correct the dates, or: "
                + self._job.report.remedy(f"date_order: {'mdy' if self._order == 'dmy' else 'dmy'}", "--date-order"),
                column.name,
            )
        return stamps
