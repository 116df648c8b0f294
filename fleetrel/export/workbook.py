"""Writes tables as a formatted workbook."""

import datetime as dt
import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pyarrow as pa
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from fleetrel.cells import set_cell
from fleetrel.publish.dictionary import Described

# Beyond this a sheet takes minutes to write and is of little use to a person.
MOST_CELLS = 500_000
_LONGEST_NAME = 31


@dataclass(frozen=True)
class Sheet:
    name: str
    table: pa.Table
    described: Described

    @property
    def fits(self) -> bool:
        return bool(self.table.num_rows * self.table.num_columns <= MOST_CELLS)


def write_workbook(path: Path, sheets: Sequence[Sheet], notes: Sequence[str]) -> None:
    """The notes, a list of contents, what each column means, and every table that has rows and fits."""
    book = Workbook(write_only=True)
    titles = _titles([sheet.name for sheet in sheets if sheet.fits and sheet.table.num_rows])
    contents = [
        {
            "table": sheet.name,
            "sheet": titles.get(sheet.name, "none: see the CSV file" if sheet.table.num_rows else "none: no rows"),
            "rows": sheet.table.num_rows,
            "holds": sheet.described.description,
        }
        for sheet in sheets
    ]
    columns = [
        {"table": sheet.name, "column": name, "meaning": sheet.described.columns.get(name, "")}
        for sheet in sheets
        for name in sheet.table.column_names
    ]
    for title, rows in (("About", [{"note": note} for note in notes]), ("Contents", contents), ("Columns", columns)):
        _write(book.create_sheet(title), pa.Table.from_pylist(rows), is_prose=True)
    for sheet in sheets:
        if sheet.name in titles:
            _write(book.create_sheet(titles[sheet.name]), sheet.table, is_prose=False)
    book.save(path)


def _titles(names: list[str]) -> dict[str, str]:
    return {
        name: name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 4]}~{number}"
        for number, name in enumerate(names)
    }


def _write(sheet: Any, table: pa.Table, is_prose: bool) -> None:
    columns = [column.to_pylist() for column in table.columns]
    for number, (name, values) in enumerate(zip(table.column_names, columns, strict=True), start=1):
        longest = max((12 if isinstance(value, float) else len(str(value)) for value in values[:500]), default=0)
        width = min(max(len(name) + 4, longest + 2), 110 if is_prose else 60)
        sheet.column_dimensions[get_column_letter(number)].width = width
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(table.num_columns)}{table.num_rows + 1}"
    headings = [set_cell(WriteOnlyCell(sheet), name) for name in table.column_names]
    for heading in headings:
        heading.font, heading.fill = Font(bold=True, color="FFFFFF"), PatternFill("solid", fgColor="00629B")
    sheet.append(headings)
    for row in zip(*columns, strict=True):
        cells = [_formatted(sheet, value) for value in row]
        for cell in cells if is_prose else ():
            cell.alignment = Alignment(vertical="top", wrap_text=True)
        sheet.append(cells)


def _formatted(sheet: Any, value: Any) -> Any:
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return None
    # Excel has no infinity, no time zones, no lists and no day before 1900.
    if (
        value in (math.inf, -math.inf)
        or isinstance(value, list | dict)
        or (isinstance(value, dt.date) and (value.year < 1900 or getattr(value, "tzinfo", None)))
    ):
        value = str(value)
    cell = set_cell(WriteOnlyCell(sheet), value)
    if isinstance(value, float):
        cell.number_format = "#,##0.00" if abs(value) >= 10 else "0.0000"
    elif isinstance(value, dt.datetime):
        cell.number_format = "yyyy-mm-dd hh:mm:ss"
    return cell
