"""Writes an export into a folder, all of it or nothing."""

import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path

import pyarrow as pa

from fleetrel.errors import UsageError
from fleetrel.export.cells import csv_frame
from fleetrel.export.workbook import Sheet, write_workbook
from fleetrel.publish.dictionary import Described
from fleetrel.publish.marts import Marts

WORKBOOK = "fleetrel.xlsx"
_CONVENTIONS = (
    "Times are UTC and a year is 365.25 days. An empty cell means no evidence, never zero.",
    "To regroup rates, add up failures and exposure. Never average the rates, and never add WT to other subsystems.",
    "In the CSV files, text that starts like a formula has an apostrophe before it.",
)


def mart_sheets(marts: Marts, names: Sequence[str]) -> tuple[list[Sheet], list[str]]:
    """The named marts, or all, and the notes that go with them."""
    if unknown := [name for name in names if name not in marts.names]:
        raise UsageError(f"The release has no mart {', '.join(unknown)}. Choose from: {', '.join(marts.names)}.")
    described = dict.fromkeys(marts.names, Described("", {})) | marts.dictionary
    chosen = dict.fromkeys(names or sorted(marts.names, key=lambda name: not name.startswith("mart_")))
    notes = ["These are marts of fleetrel. They name farms and turbines: `--anonymise` makes a benchmark to share."]
    if marts.synthetic_farms:
        notes.append(f"Synthetic, and describing no real turbine: {', '.join(marts.synthetic_farms)}.")
    return [Sheet(name, marts.table(f"select * from {name}"), described[name]) for name in chosen], notes


def check_folder(folder: Path) -> None:
    """Files of an earlier export must not be passed on with an anonymous one."""
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise UsageError(f"{folder} exists and is not an empty folder. Choose another name, or remove it.")


def write_folder(folder: Path, sheets: Sequence[Sheet], notes: Sequence[str]) -> None:
    """A CSV file for each sheet, the workbook and the notes."""
    folder.mkdir(parents=True, exist_ok=True)
    draft = Path(tempfile.mkdtemp(prefix=".draft-", dir=folder))
    try:
        for sheet in sheets:
            _write_csv(draft / f"{sheet.name}.csv", sheet.table)
        write_workbook(draft / WORKBOOK, sheets, [*notes, *_CONVENTIONS])
        (draft / "README.txt").write_text("\n\n".join([*notes, *_CONVENTIONS]) + "\n", encoding="utf-8")
        for path in list(draft.iterdir()):
            path.rename(folder / path.name)
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _write_csv(path: Path, table: pa.Table) -> None:
    # Without the byte order mark, Excel misreads every umlaut.
    csv_frame(table).to_csv(path, index=False, encoding="utf-8-sig", lineterminator="\r\n")
