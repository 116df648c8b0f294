"""Keeps text from becoming a formula when a CSV file is opened in a spreadsheet."""

import re

import pandas as pd
import pyarrow as pa

# Where the list separator is a semicolon, Excel ignores the quotes of a comma-separated file and starts a cell there.
_BEFORE_FORMULA = r"(^|;)(\s*[=+\-@])"


def csv_frame(table: pa.Table) -> pd.DataFrame:
    """Text that starts like a formula gets an apostrophe, and whole numbers stay whole beside nulls."""
    return escape_formulas(
        table.to_pandas(types_mapper=lambda kind: pd.Int64Dtype() if pa.types.is_integer(kind) else None)
    )


def escape_formulas(frame: pd.DataFrame) -> pd.DataFrame:
    frame = frame.rename(columns=lambda name: re.sub(_BEFORE_FORMULA, r"\1'\2", str(name)))
    for name in frame.select_dtypes(include=["str", "category"]):
        frame[name] = frame[name].astype("str").str.replace(_BEFORE_FORMULA, r"\1'\2", regex=True)
    return frame
