"""Opens the tables of a file in any format."""

from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd

from fleetrel.errors import InputError
from fleetrel.ingest.formats.archives import Member, unpack
from fleetrel.ingest.formats.delimited import read_delimited
from fleetrel.ingest.formats.layout import Hints
from fleetrel.ingest.formats.markup import read_markup
from fleetrel.ingest.formats.parquet import read_parquet
from fleetrel.ingest.formats.trees import read_json
from fleetrel.ingest.formats.workbooks import read_workbook
from fleetrel.ingest.headers import load_vocabulary
from fleetrel.ingest.table import Table
from fleetrel.ingest.values.texts import as_written

_READERS = {"text": read_delimited, "workbook": read_workbook, "json": read_json, "xml": read_markup}


def open_tables(member: Member, hints: Hints) -> list[Table]:
    if member.problem:
        raise member.problem
    if member.format == "parquet":
        return read_parquet(member.path)
    if member.format not in _READERS:
        raise InputError(f"is a {member.format}, not a table.")
    tables = _READERS[member.format](member.path, hints)
    if not tables:
        raise InputError("holds no rows. Export it again.")
    return tables


def read_table(path: Path | str) -> pd.DataFrame:
    """A file's own rows and columns as text, whatever its format. Sheets and archive members are stacked."""
    return read_numbered(Path(path)).reset_index(drop=True)


def read_numbered(path: Path, warn: Callable[[str], object] = str) -> pd.DataFrame:
    """The same, indexed by the rows' numbers in the file, or from 1 where several tables are stacked.

    `warn` gets what had to be guessed.
    """
    frames = []
    try:
        with TemporaryDirectory(prefix="fleetrel-") as scratch:
            hints = Hints(load_vocabulary())
            for table in (table for member in unpack(path, Path(scratch)) for table in open_tables(member, hints)):
                frames.append(_frame(table))
                if table.assumed_encoding:
                    warn(f"{path.name} is not UTF-8, and is read as {table.assumed_encoding}. Check its accents.")
    except InputError as error:
        raise InputError(*(f"{path.name} {problem}" for problem in error.problems)) from error
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}.") from error
    table = pd.concat(frames).fillna("")
    return table if table.index.is_unique else table.set_axis(range(1, len(table) + 1))


def _frame(table: Table) -> pd.DataFrame:
    names: list[str] = []
    for position, name in enumerate(table.header, 1):
        names.append(name if name and name not in names else f"{name or 'column'}_{position}")
    frames = [pd.DataFrame(columns=names, dtype="str")]
    for batch in table.batches(range(len(names))):
        if broken := [f"row {batch.rows[at]}" for at, why in batch.faults.items() if "cells where" in why]:
            raise InputError(f"has more cells than its header in {', '.join(broken[:5])}. Put such text in quotes.")
        cells = {name: as_written(batch.cells[i]).to_pandas() for i, name in enumerate(names)}
        frames.append(pd.DataFrame(cells).set_axis(batch.rows))
    frame = pd.concat(frames)
    unused = [name for name, own in zip(names, table.header, strict=True) if not own and frame[name].isna().all()]
    return frame.drop(columns=unused)
