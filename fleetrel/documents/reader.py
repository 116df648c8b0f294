"""Reads a document: each page as cheaply as will do, and again where the result is in doubt."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from fleetrel.documents import ocr
from fleetrel.documents.dates import Calendar, OpenDateError
from fleetrel.documents.fields import kind_of, read_paper
from fleetrel.documents.papers import Paper, find_papers
from fleetrel.documents.records import DocumentKind, Field, Record
from fleetrel.documents.sheets import Sheet, open_sheets
from fleetrel.documents.vocabulary import SHAPES, Vocabularies
from fleetrel.errors import InputError, TransientInputError
from fleetrel.ingest.values.dates import DateOrder
from fleetrel.ingest.values.texts import compact

_REQUIRED = {"work_orders": ("asset_id", "started_at", "description"), "invoices": ("issued_on", "total")}
_SURE = 0.85
_DISPUTED = 0.55
# A long file whose text holds no report is a manual or a contract, and not worth hours of OCR.
_PAGES_WORTH_A_TRY = 10

Found = list[tuple[Paper, Record | None]]


def read_document(
    path: Path,
    *,
    cache: Path | None = None,
    workspace: Path | None = None,
    kind: DocumentKind | None = None,
    date_order: DateOrder | None = None,
) -> list[Record]:
    """The reports and invoices in a file, in their order.

    `cache` is a folder for OCR results, and `workspace` one whose classifiers/ overrule the shipped ones. `kind` picks
    the papers of that kind, or says what they are if none is recognised as such. Raises InputError if the file cannot
    be read, holds no report or invoice, or leaves the order of day and month open.
    """
    return read_papers(Path(path), Vocabularies(workspace), cache, kind, date_order)


def read_papers(
    path: Path, vocabularies: Vocabularies, cache: Path | None, kind: DocumentKind | None, date_order: DateOrder | None
) -> list[Record]:
    with open_sheets(path) as sheets:
        scans = [sheet for sheet in sheets if sheet.needs_ocr]
        if not ocr.engines() and any(len(sheet.lines) < 4 for sheet in scans):
            raise TransientInputError(ocr.NO_ENGINE)
        _read_again([sheet for sheet in scans if sheet.can_be_read_again], cache)
        records: list[Record] = []
        while True:
            try:
                found, question = _extract(sheets, vocabularies, kind, date_order), None
            except OpenDateError as error:
                found, question = [], error
            records = _reconciled(records, [record for _, record in found if record])
            doubtful = _doubtful(sheets, found, is_question=question is not None)
            if not doubtful:
                break
            _read_again(doubtful, cache)
    if question:
        raise question
    if not records:
        raise InputError(
            "holds no service report or invoice that fleetrel can find: a report needs a date and a description of "
            "the work, and an invoice a total. If it is one, give its labels in a template (see docs/documents.md)."
            if any(sheet.lines for sheet in sheets)
            else "has no text that can be read. Scan it again at 300 dpi."
        )
    _note_left_out(sheets, found, records)
    return records


def _read_again(sheets: list[Sheet], cache: Path | None) -> None:
    with ThreadPoolExecutor(ocr.WORKERS) as pool:
        list(pool.map(lambda sheet: sheet.read_again(cache), sheets))


def _extract(
    sheets: list[Sheet], vocabularies: Vocabularies, kind: DocumentKind | None, order: DateOrder | None
) -> Found:
    papers = find_papers([sheet.lines for sheet in sheets], vocabularies)
    kinds = [kind_of(paper) for paper in papers]
    if kind:
        kinds = [own if own == kind else None for own in kinds] if kind in kinds else [kind] * len(papers)
    calendars = {
        vocabulary: Calendar(
            (paper.text for paper in papers if paper.vocabulary is vocabulary),
            (vocabulary.template and vocabulary.template.date_order) or order,
            vocabulary.words.date_order,
        )
        for vocabulary in {paper.vocabulary for paper in papers}
    }
    records = [
        own and read_paper(paper, own, calendars[paper.vocabulary]) for paper, own in zip(papers, kinds, strict=True)
    ]
    return [
        (paper, record if record and _is_usable(record) else None)
        for paper, record in zip(papers, records, strict=True)
    ]


def _is_usable(record: Record) -> bool:
    """One that lacks a single required field still gives its row, for the quality gate to judge."""
    names = record.fields.keys()
    if record.kind == "invoices":
        return "total" in names or names >= {"invoice_number", "issued_on"}
    return len(names & {"asset_id", "started_at", "description"}) >= 2


def _doubtful(sheets: list[Sheet], found: Found, *, is_question: bool) -> list[Sheet]:
    """The pages that another reading may improve."""
    pages: set[int] = set()
    for paper, record in found:
        own = {line.page for line in paper.lines}
        if record is None or not record.fields.keys() >= set(_REQUIRED[record.kind]):
            pages |= own
        else:
            pages |= {field.page for name, field in record.fields.items() if field.confidence < _bar(name)}
            unread = [
                e
                for e in paper.entries
                if e.role in SHAPES
                and SHAPES[e.role] in ("id", "moment", "hours", "money")
                and not paper.first(e.role)
                and e.rank < 2
            ]
            pages |= {entry.line.page for entry in unread if entry.line.is_scanned}
    is_empty = not any(record for _, record in found)
    return [
        sheet
        for sheet in sheets
        if sheet.can_be_read_again
        and (
            (sheet.number in pages or sheet.confidence < _SURE or is_question)
            if sheet.engines_used
            else sheet.number in pages
            and (sheet.has_large_picture or is_empty)
            and (not is_empty or len(sheets) <= _PAGES_WORTH_A_TRY)
        )
    ]


def _bar(name: str) -> float:
    return 0.8 if name in ("description", "materials", "technicians") else _SURE * 0.9


def _reconciled(earlier: list[Record], later: list[Record]) -> list[Record]:
    """Two readings of the same pages as one. The later decides which papers there are."""
    if not later:
        return earlier
    for page in {record.page for record in later}:
        old, new = ([record for record in records if record.page == page] for records in (earlier, later))
        for before, after in zip(old, new, strict=False):
            if len(old) == len(new) and before.kind == after.kind:
                for name, field in before.fields.items():
                    after.fields[name] = _better(name, field, after.fields.get(name))
                    if after.fields[name].value == field.value and name in ("started_at", "issued_on"):
                        after.notes += [note for note in before.notes if "is read" in note and note not in after.notes]
    return later


def _better(name: str, first: Field, second: Field | None) -> Field:
    """Agreement raises the confidence. Two sure readings of a figure that differ leave it for a person to check."""
    if second is None or first == second:
        return first
    best, other = (first, second) if first.confidence > second.confidence else (second, first)
    if first.value == second.value or (isinstance(first.value, str) and compact(first.value) == compact(second.value)):
        agreed = min(1 - (1 - first.confidence) * (1 - second.confidence), 0.99)
        return replace(best, confidence=agreed if second.confidence > _DISPUTED else best.confidence)
    is_disputed = SHAPES.get(name) not in ("text", "line") and other.confidence > _SURE
    return replace(best, confidence=min(best.confidence, _DISPUTED)) if is_disputed else best


def _note_left_out(sheets: list[Sheet], found: Found, records: list[Record]) -> None:
    unused = {line.page for paper, record in found if record is None for line in paper.lines}
    unused |= {sheet.number for sheet in sheets if sheet.engines_used and sheet.lines and sheet.confidence < 0.5}
    unused -= {field.page for record in records for field in record.fields.values()}
    if unused:
        pages = ", ".join(map(str, sorted(unused)))
        records[0].notes.append(f"No report or invoice was taken from page{'s' * (len(unused) > 1)} {pages}.")
