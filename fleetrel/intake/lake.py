"""The lake: a folder for each delivered file, named by all that its reading depends on, so that it is read once."""

import hashlib
import json
import re
import shutil
import uuid
from collections.abc import Collection
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import cache
from pathlib import Path

import fleetrel
from fleetrel.errors import InputError
from fleetrel.ingest.formats.sniff import sniff
from fleetrel.ingest.headers import load_vocabulary
from fleetrel.ingest.job import Position, ReadContext
from fleetrel.ingest.read_report import ReadReport, ReadReportBuilder
from fleetrel.ingest.settings import Conventions
from fleetrel.intake.inbox import STILL_COPYING, InboxFile
from fleetrel.intake.reader import read_file
from fleetrel.quality import Gate
from fleetrel.workspace.farms import READ_REPORT, Farm, load_read_report
from fleetrel.workspace.settings import FarmSettings

_PASSING = re.compile("OCR|Tesseract|future|cannot be opened|being copied|did not foresee")


def find_entry(
    farm: Farm, settings: FarmSettings, file: InboxFile, position: Position | None, position_may_follow: bool
) -> tuple[Path, bool]:
    """The lake's folder for a file, and whether it is there already."""
    entry = farm.lake / _key(farm, settings, file, None if position_may_follow else position or ())
    return entry, _is_reusable(entry)


def store_file(
    farm: Farm, settings: FarmSettings, file: InboxFile, position: Position | None, position_may_follow: bool
) -> Path:
    """The lake's folder for a file, which is read only if it or its settings have changed."""
    entry, is_there = find_entry(farm, settings, file, position, position_may_follow)
    if is_there:
        return entry
    # A worker that was given up for lost may still be writing, so each attempt has a folder of its own.
    partial = farm.lake / f".{entry.name}-{uuid.uuid4().hex[:8]}"
    partial.mkdir(parents=True)
    if not file.problem:
        vocabulary, settings_file = load_vocabulary(farm.workspace), f"farms/{farm.farm_id}/farm.yml"
        gate = Gate(farm.workspace)
        context = ReadContext(settings, vocabulary, gate, farm.workspace, settings_file, position, position_may_follow)
        report = read_file(file.path, file.name, context, partial)
    if problem := file.problem or (None if file.is_unchanged() else STILL_COPYING):
        held = ReadReportBuilder(file.name, "", partial / "held", None).hold(InputError(problem))
        report = ReadReport(file=file.name, tables=[held])
    (partial / READ_REPORT).write_text(report.model_dump_json(indent=1), encoding="utf-8")
    shutil.rmtree(entry, ignore_errors=True)
    partial.rename(entry)
    return entry


def could_be_scan(file: InboxFile) -> bool:
    """A document that is a picture or holds one."""
    with suppress(InputError, OSError):
        if not file.problem and sniff(file.path) == "document":
            with file.path.open("rb") as content:
                head = content.read(1 << 20)
            return not head.startswith(b"PK") and (
                b"%PDF" not in head[:1024] or b"/Subtype/Image" in head.replace(b" ", b"")
            )
    return False


def recognise_scans(farm: Farm, settings: FarmSettings, files: list[InboxFile]) -> None:
    """Fill the OCR cache for many files at once, as most have a single page and would leave all cores but one idle."""
    from fleetrel.documents import ocr, read_document

    def recognise(file: InboxFile) -> None:
        with suppress(Exception):  # whatever is wrong with it shows when it is read
            order = settings.for_source(file.name).date_order or settings.date_order
            read_document(file.path, cache=farm.workspace / "cache" / "ocr", workspace=farm.workspace, date_order=order)

    with ThreadPoolExecutor(ocr.WORKERS) as pool:
        list(pool.map(recognise, files))


def scanned_pages(file: InboxFile) -> list[int]:
    """The pages of a document that need OCR, if they are several. Whatever is wrong with it shows when it is read."""
    from fleetrel.documents.sheets import open_sheets

    with suppress(InputError, OSError):
        with open_sheets(file.path) as sheets:
            pages = [sheet.number for sheet in sheets if sheet.needs_ocr and sheet.can_be_read_again]
        return pages if len(pages) > 1 else []
    return []


def recognise_page(farm: Farm, file: InboxFile, page: int) -> None:
    """Put one page into the cache from which the document's reader will take it."""
    from fleetrel.documents.sheets import open_sheets

    with suppress(InputError), open_sheets(file.path) as sheets:
        sheets[page - 1].read_again(farm.workspace / "cache" / "ocr")


def rename_entry(farm: Farm, settings: FarmSettings, entry: Path, file: InboxFile) -> None:
    """Keep a file's rows after farm.yml has recorded how they were read, which changes nothing about them."""
    renamed = farm.lake / _key(farm, settings, file, None)
    if not renamed.exists():
        entry.rename(renamed)


def prune(workspace: Path, entries: set[Path], spared: Collection[str] = ()) -> None:
    """Remove what belongs to files and farms that are gone or have changed, but nothing of the `spared` farms."""
    for entry in (workspace / "lake").glob("*/*"):
        if entry not in entries and entry.parent.name not in spared:
            shutil.rmtree(entry, ignore_errors=True)


def _is_reusable(entry: Path) -> bool:
    """A scan may pass once an engine is installed, and a time in the future once it has come."""
    try:
        report = load_read_report(entry)
    except (OSError, ValueError):
        return False
    files = [name for table in report.tables for name in (table.rows_file, table.set_aside_file) if name]
    checks = [finding.check_name for table in report.tables for finding in table.findings]
    is_whole = all((entry / name).exists() for name in files)
    may_pass = any(_PASSING.search(problem) for problem in report.problems)
    return is_whole and not may_pass and not any("in_future" in check for check in checks)


def _key(farm: Farm, settings: FarmSettings, file: InboxFile, position: object) -> str:
    shared = settings.model_dump(include={*Conventions.model_fields, "status_categories", "asset_class", "covariates"})
    own = {key: entry.model_dump(exclude_unset=True) for key, entry in settings.sources_of(file.name).items()}
    facts = [file.name, file.content, shared, own, position, file.rules, _code_hash()]
    return hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:24]


@cache
def _code_hash() -> str:
    """A mended reader must read old files again, whatever the version number says."""
    root, digest = Path(fleetrel.__file__).parent, hashlib.sha256()
    for package in ("ingest", "quality", "era5", "documents"):
        for path in sorted((root / package).rglob("*.py")):
            digest.update(path.read_bytes())
    return digest.hexdigest()
