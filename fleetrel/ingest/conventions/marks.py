"""The decimal mark of each numeric column."""

from collections import Counter

from fleetrel.ingest.job import Job
from fleetrel.ingest.values.numbers import mark_evidence


def infer_decimal_marks(job: Job) -> dict[int, str]:
    """By the column's own cells, else by the other columns, the farm's setting or the format."""
    columns = {column.position: column for _, column in job.fields("number")}
    if job.source.decimal_mark:
        return dict.fromkeys(columns, job.source.decimal_mark)
    votes = {position: Counter[str]() for position in columns}
    examples: dict[int, str] = {}
    for batch in job.batches():
        for position in columns:
            found, example = mark_evidence(batch.cells[position])
            votes[position] += found
            if example:
                examples.setdefault(position, example)
        if any(votes.values()):
            break
    shared = sum(votes.values(), Counter[str]())
    if not shared and examples:
        shared = sum((mark_evidence(cells)[0] for cells in job.table.sample), Counter[str]())
    fallback = _winner(shared) or job.context.settings.decimal_mark
    marks = {}
    for position, column in columns.items():
        mark = _winner(votes[position]) or fallback
        if mark is None and position in examples:
            mark = _by_format(job, examples[position], column.name)
        marks[position] = mark or "."
    if "," in marks.values():
        job.report.note("decimal_mark", "Numbers are read with a decimal comma.")
    return marks


def _winner(votes: Counter[str]) -> str | None:
    return votes.most_common(1)[0][0] if votes else None


def _by_format(job: Job, example: str, column: str) -> str | None:
    # Where commas part the cells, they are not the decimal mark. Typed formats write a point.
    if job.table.separator == "," or (not job.table.separator and "." in example):
        if "," in example:
            job.report.note("decimal_mark", f"The comma in {example} is read as a thousands mark.", column=column)
        return "."
    remedy = job.report.remedy('decimal_mark: ","', "--decimal-mark")
    job.report.problem(
        f"{example.strip()} could have a decimal mark or a thousands mark, and no other number settles it. {remedy}",
        column,
    )
    return None
