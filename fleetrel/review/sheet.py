"""The review workbook as a file: its columns and drop-downs, and how it is read back."""

import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, get_args

from openpyxl import Workbook, load_workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from fleetrel import limits
from fleetrel.cells import set_cell
from fleetrel.errors import FleetrelError, InputError
from fleetrel.labelling.rules import Action, MaintenanceType
from fleetrel.labelling.taxonomy import UNASSIGNED, Taxonomy

YES, YES_ALL = "yes", "yes, all with this text"
LABELS = ("subsystem", "other_subsystems", "component", "maintenance_type", "action", "is_major_component")
_SHOWN = {
    "sample": 10, "farm_id": 14, "asset_id": 10, "started_at": 12, "description": 60, "order_type": 16, "materials": 24,
    "same_text": 10, "label_confidence": 11,
}  # fmt: skip
_EDITED = dict(zip((*LABELS, "checked"), (34, 16, 30, 17, 14, 12, 22), strict=True))
# `audit_place` keeps the order of the draw and `as_exported` what was proposed, however the rows are sorted.
_KEYS = {"event_id": 22, "audit_place": 8, "as_exported": 8}
_WIDTHS = _SHOWN | _EDITED | _KEYS

_INSTRUCTIONS = (
    "Check the yellow cells of each row on the sheet Review, and change what is wrong.",
    f'Set "checked" to "{YES}" on every row that you have looked at, also when it was right.',
    f'"{YES_ALL}" gives the same labels to the farm\'s other events with that text; "same_text" says how many.',
    "The audit rows were drawn at random, and correct the published rates. Do them from the top and skip none.",
    'If the text does not say what was worked on, choose "unassigned".',
    '"other_subsystems" takes further codes, separated by commas.',
    '"is_major_component" follows the component and the action, unless you change it yourself.',
    "Save the file, then run: fleetrel review import FILE",
)


def subsystem_choice(code: str, taxonomy: Taxonomy) -> str:
    return f"{code} - {taxonomy.subsystems[code]}" if code in taxonomy.subsystems else code


def write_sheet(path: Path, rows: Sequence[Mapping[str, Any]], taxonomy: Taxonomy) -> None:
    book = Workbook()
    sheet, notes, lists = book.worksheets[0], book.create_sheet("How to"), book.create_sheet("Choices")
    sheet.title = "Review"
    for number, line in enumerate(_INSTRUCTIONS, start=1):
        set_cell(notes.cell(number, 1), line)
    yellow, wrapped = PatternFill("solid", fgColor="FFF8DC"), Alignment(vertical="top", wrap_text=True)
    for column, (name, width) in enumerate(_WIDTHS.items(), start=1):
        set_cell(sheet.cell(1, column), name).font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(column)].width = width
        sheet.column_dimensions[get_column_letter(column)].hidden = name in ("audit_place", "as_exported")
        for number, row in enumerate(rows, start=2):
            cell = set_cell(sheet.cell(number, column), row.get(name))
            if name in _EDITED:
                cell.fill = yellow
            if name not in _KEYS:
                cell.alignment = wrapped
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = sheet.dimensions

    choices = {
        "subsystem": [subsystem_choice(code, taxonomy) for code in [*taxonomy.subsystems, UNASSIGNED]],
        "component": [*taxonomy.components, UNASSIGNED],
        "maintenance_type": get_args(MaintenanceType),
        "action": get_args(Action),
        "is_major_component": ["yes", "no"],
        "checked": [YES, YES_ALL],
    }
    for column, (name, values) in enumerate(choices.items(), start=1):
        for number, value in enumerate([name, *values], start=1):
            set_cell(lists.cell(number, column), value)
        source, target = get_column_letter(column), get_column_letter(list(_WIDTHS).index(name) + 1)
        lists.column_dimensions[source].width = 40
        span = f"Choices!${source}$2:${source}${len(values) + 1}"
        rule = DataValidation(type="list", formula1=span, allow_blank=True, showErrorMessage=True)
        rule.add(f"{target}2:{target}{max(len(rows), 1) + 1}")
        sheet.add_data_validation(rule)
    try:
        book.save(path)
    except OSError as error:
        raise FleetrelError(f"{path}: {error.strerror}. Choose another place for the workbook.") from error


def is_review(path: Path) -> bool:
    try:
        read_sheet(path)
    except InputError:
        return False
    return True


def read_sheet(path: Path) -> list[tuple[str, dict[str, str]]]:
    """Each row's place and cells. Rows may be sorted and columns moved or added."""
    needed = {*_EDITED, *_KEYS}
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(member.file_size for member in archive.infolist()) > limits.IN_MEMORY_BYTES:
                raise InputError(f"{path.name} is far too large for a review workbook.")
        with path.open("rb") as file:
            book = load_workbook(file, read_only=True, data_only=True)
            for sheet in book.worksheets:
                sheet.reset_dimensions()
                lines = ([_text(cell) for cell in line] for line in sheet.iter_rows(values_only=True))
                header = next(lines, [])
                if "event_id" not in header:
                    continue
                if missing := sorted(needed - set(header)):
                    raise InputError(
                        f'{path.name}, sheet "{sheet.title}": the columns {", ".join(missing)} are missing. '
                        "Put them back, or copy your answers into a new export."
                    )
                return [
                    (f"{path.name}, row {number}", dict.fromkeys(header, "") | dict(zip(header, line, strict=False)))
                    for number, line in enumerate(lines, start=2)
                    if any(line)
                ]
    except OSError as error:
        raise InputError(f"{path}: {error.strerror or error}.") from error
    except (zipfile.BadZipFile, KeyError, ValueError, SyntaxError) as error:
        raise InputError(f"{path.name} is not an Excel workbook. Save the review as .xlsx.") from error
    raise InputError(f"{path.name} has no sheet with a column event_id. Give a workbook of `fleetrel review export`.")


def _text(cell: Any) -> str:
    return "" if cell is None else str(cell).strip()
