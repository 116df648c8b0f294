"""Puts a value in a workbook's cell so that text stays text."""

from typing import Any

from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

_LONGEST_TEXT = 32_000


def set_cell(cell: Any, value: Any) -> Any:
    if not isinstance(value, str):
        cell.value = value
    elif value:
        cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", value).replace("\uffff", " ")[:_LONGEST_TEXT]
        # openpyxl takes "=..." for a formula, and Excel would as soon as the cell is edited.
        cell.data_type = "s"
        cell.quotePrefix = value[0] in "=+-@"
    return cell
