"""Inventories of pipes, substations and plant components."""

import json
import math

import pandas as pd

from fleetrel.ingest.job import Job
from fleetrel.ingest.kinds.assets import listed_once
from fleetrel.ingest.table import Batch
from fleetrel.ingest.times import note_unreadable
from fleetrel.ingest.values.numbers import mark_evidence, read_numbers
from fleetrel.ingest.values.texts import read_texts


def attributes_of(job: Job, batch: Batch) -> list[str]:
    """Each row's covariates as a JSON object. In an inventory, a column of mostly numbers gives numbers."""
    columns = {}
    for name, column in job.mapping.covariates.items():
        cells = batch.cells[column.position]
        if column.is_numeric and job.mapping.kind == "inventory":
            votes = mark_evidence(cells)[0].most_common(1)
            mark = job.source.decimal_mark or (votes[0][0] if votes else job.context.settings.decimal_mark or ".")
            numbers = read_numbers(cells, mark)
            note_unreadable(job, column, batch, numbers.unreadable, "number")
            columns[name] = [None if math.isnan(value) else value for value in numbers.values.tolist()]
        else:
            columns[name] = read_texts(cells).to_pylist()
    return [json.dumps(dict(zip(columns, row, strict=True))) for row in zip(*columns.values(), strict=True)]


def prepare(frame: pd.DataFrame, job: Job) -> pd.DataFrame:
    if (length := job.mapping.columns.get("length_m")) and not (length.header.unit or "length_m" in job.source.units):
        message = f"The header gives no unit, so metres are assumed. {job.report.remedy('units: {length_m: ft}')}"
        job.report.note("unit", message, "warning", column=length.name)
    return frame


def finish(frame: pd.DataFrame, job: Job) -> pd.DataFrame:
    return listed_once(frame, job)
