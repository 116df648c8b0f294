"""When a visit started and ended. A date and a time may stand together, apart, as a range, or in a time sheet."""

import datetime as dt
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sized

from fleetrel.documents.dates import Calendar, WrittenDate, find_clocks, find_dates
from fleetrel.documents.entries import Entry, Row
from fleetrel.documents.papers import Paper
from fleetrel.documents.records import Field
from fleetrel.documents.values import read_hours
from fleetrel.documents.vocabulary import GUESSED

_OTHER_DATES = re.compile(
    r"due|valid|expir|until|before|since|effective|deliver|next|last|rev|f[äa]llig|zahlbar|bis zum|liefer|stand", re.I
)
_HAVE_OWN_DATES = ("description", "maintenance_reason", "open_tasks", "comments", "next_service_on", "date")
_LONGEST_VISIT = dt.timedelta(days=28)


def _dates(entry: Entry) -> list[WrittenDate]:
    return [date for row in entry.rows for date in find_dates(row.figures, is_labelled=True)]


def _clocks(entry: Entry) -> list[dt.time]:
    return [clock for row in entry.rows for clock in find_clocks(row.figures)]


def _first(entries: Iterable[Entry], find: Callable[[Entry], Sized]) -> Entry | None:
    return next((entry for entry in entries if len(find(entry))), None)


def unlabelled_date(paper: Paper) -> Entry | None:
    """The date that is printed most often, with a time of day, with its year in full, or else first."""
    owners = [entry for entry in paper.entries if entry.role in _HAVE_OWN_DATES and entry.rank < 2]
    taken = {word for entry in owners for row in entry.rows for word in row.words}
    found: list[tuple[str, Row]] = []
    for line in paper.lines:
        free = Row([word for word in line.words if word not in taken], line)
        for date in find_dates(free.figures):
            years = [day.year for order, day in date.readings.items() if order != "ymd"]
            is_other = _OTHER_DATES.search(free.figures[: date.span[0]][-30:])
            if any(1990 <= year <= dt.date.today().year for year in years) and not is_other:
                cells = (Row(cell, line) for cell in line.cells)
                found.append((date.text, next((cell for cell in cells if date.text in cell.figures), free)))
    counts = Counter(text for text, _ in found)
    scores = [counts[text] + bool(find_clocks(row.line.text)) + bool(re.search(r"\d{4}", text)) for text, row in found]
    if not scores:
        return None
    _, row = found[scores.index(max(scores))]
    return Entry("date", 2, "", row.line, [row])


class Times:
    """Reads one paper's dates, and adds what it assumes to `notes`."""

    def __init__(self, paper: Paper, calendar: Calendar, notes: list[str]) -> None:
        self._paper, self._calendar, self._notes = paper, calendar, notes

    def days(self, entry: Entry) -> list[dt.date]:
        days = []
        for date in _dates(entry):
            day, assumed = self._calendar.read(date, entry.page)
            days.append(day)
            if assumed and not any("date_order" in note for note in self._notes):
                self._notes.append(f"{assumed} If that is wrong, set `date_order` or pass --date-order.")
        return days

    def span(self) -> dict[str, Field]:
        paper = self._paper
        ranges = [entry for entry in paper.all("labour_hours") if read_hours(entry.rows[0].figures, paper.mark) is None]
        starts, ends, general = paper.all("started_at"), paper.all("ended_at"), paper.all("date", "time") + ranges
        either = sorted(starts + general, key=lambda entry: entry.rank >= GUESSED)
        dated, most = _first(either + ends, _dates), 1.0
        if dated is None:
            dated, most = unlabelled_date(paper) or _first(paper.all("written_on", "issued_on"), _dates), 0.7
            if dated is None:
                return {}
            self._notes.append(f"No date is marked as that of the visit, so {_dates(dated)[0].text} stands for it.")
        days, timed = self.days(dated), _first([*either, dated], _clocks)
        clocks = _clocks(timed) if timed else [dt.time()]
        is_one_day = len(set(days)) == 1
        is_sheet = is_one_day and timed is not None and len(timed.rows) > 1
        start = dt.datetime.combine(min(days), min(clocks, key=str) if is_sheet else clocks[0])
        confidence = min(most, dated.confidence, (timed or dated).confidence)

        end_dated, end_timed = _first(ends, _dates), _first(ends, _clocks)
        if end_timed is None and timed and len(find_clocks(timed.rows[-1].figures)) > 1:
            end_timed = timed
        clock = dt.time()
        if end_timed:
            last = [found[-1] for row in end_timed.rows if (found := find_clocks(row.figures))]
            clock = max(last, key=str) if is_one_day else last[-1]
        start = start.replace(tzinfo=start.tzinfo or clock.tzinfo)
        end = dt.datetime.combine(max(self.days(end_dated) if end_dated else days), clock, clock.tzinfo or start.tzinfo)
        if end_timed is None and end.date() == start.date():
            return {"started_at": Field(start, confidence, dated.page)}
        if end < start and end_dated is None:
            end += dt.timedelta(days=1)
            most = 0.7
            self._notes.append("The work ends at an earlier hour than it starts, so it is taken to end the next day.")
        # One misread digit of a date shows as a visit that runs backwards or for months.
        most = min(most, 1 if dt.timedelta() <= end - start < _LONGEST_VISIT else 0.5)
        if end_timed and timed is None:
            confidence = 0.5  # a form that gives the hour of the end has one for the start as well
        last_read = end_timed or end_dated or dated
        return {
            "started_at": Field(start, min(most, confidence), dated.page),
            "ended_at": Field(end, min(most, last_read.confidence, (end_dated or dated).confidence), last_read.page),
        }
