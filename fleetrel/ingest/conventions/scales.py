"""The unit of each numeric field: from farm.yml, from the header, or from the range of its values."""

import numpy as np
from numpy.typing import NDArray

from fleetrel.ingest.columns import Column
from fleetrel.ingest.job import Job
from fleetrel.ingest.kinds.fields import FIELDS
from fleetrel.ingest.values.numbers import read_numbers
from fleetrel.ingest.values.units import Unit, read_unit

Values = NDArray[np.float64]
_SENTINELS = [s * v for v in (999, 999.9, 999.99, 9999, 9999.9, 32767, 32768, 65535, 99999, 999999) for s in (1, -1)]
_SURVEYED = 100_000


def infer_units(job: Job, marks: dict[int, str]) -> dict[int, Unit]:
    """The unit of each column that has a quantity, by position."""
    spec = FIELDS[job.mapping.kind]
    for name in job.source.units.keys() - spec.keys():
        job.report.problem(f"`units` in farm.yml names `{name}`, which is no field of {job.mapping.kind}.")
    units: dict[int, Unit] = {}
    open_columns: dict[str, list[Column]] = {}
    for name, column in job.fields("number"):
        quantity = spec[name].quantity
        unit = read_unit(job.source.units[name]) if name in job.source.units else column.header.unit
        if unit and unit.quantity == quantity:
            units[column.position] = unit
        elif name in job.source.units:
            job.report.problem(f"`units` in farm.yml gives `{name}` in {job.source.units[name]}, which does not fit.")
        elif unit and (quantity, unit.quantity) == ("price", "money"):
            units[column.position] = Unit("price", currency=unit.currency)
        elif name == "duration" or quantity in _RULES:
            open_columns.setdefault(name, []).append(column)
    # The wind comes first, as it helps to tell kilowatts on a calm day from megawatts.
    for name, columns in sorted(open_columns.items(), key=lambda item: item[0] != "wind_speed_ms"):
        units |= dict.fromkeys((column.position for column in columns), _by_range(job, name, columns, marks, units))
    return units


def _by_range(job: Job, name: str, columns: list[Column], marks: dict[int, str], units: dict[int, Unit]) -> Unit:
    quantity = FIELDS[job.mapping.kind][name].quantity
    winds = [column for field, column in job.fields("number") if field == "wind_speed_ms"]
    found, has_values = None, False
    for batch in job.batches():
        read = [read_numbers(batch.cells[column.position], marks[column.position]) for column in columns]
        if own := [unit for numbers in read for unit in numbers.units if unit.quantity == quantity]:
            bare = np.concatenate([n.values[~sum(n.units.values(), np.zeros(len(n.values), bool))] for n in read])
            if (len(set(own)) == 1 and quantity != "duration") or np.isnan(bare).all():
                return own[0]
        else:
            bare = np.concatenate([numbers.values for numbers in read])
        values = _plausible(bare)
        has_values |= bool(values.any())
        if name == "power_kw":
            speeds = [read_numbers(batch.cells[c.position], marks[c.position]).values for c in winds]
            factor = units[winds[0].position].factor if winds and winds[0].position in units else 1.0
            found = _scada_power(values, _plausible(np.concatenate([np.empty(0), *speeds])) * factor)
        elif len(values) and quantity in _RULES:
            found = _RULES[quantity](values)
        if found:
            break
    column = columns[0].name
    example = {"power": "kW", "duration": "min", "speed": "m/s", "temperature": "C"}[quantity]
    remedy = job.report.remedy(f"units: {{{name}: {found or example}}}", "--unit")
    if found:
        is_usual = found in ("kW", "m/s", "C") or name == "rated_power_mw" or found == "K"
        message = f"The header gives no unit. By their range the values are in {found}."
        job.report.note(
            "unit", message if is_usual else f"{message} {remedy}", "info" if is_usual else "warning", 0, column
        )
    elif has_values and quantity == "duration" and job.mapping.columns.keys() & {"ended_at", "end_time"}:
        return Unit(quantity, np.nan)
    elif has_values and job.mapping.kind == "work_orders":
        job.report.note("unit", f"The header gives no unit, so the column is not used. {remedy}", "warning", 0, column)
        return Unit(quantity, np.nan)
    elif has_values:
        job.report.problem(f"The header gives no unit, and the values do not settle it. {remedy}", column)
    return read_unit(found or "") or Unit(quantity)


def _plausible(values: Values) -> Values:
    values = values[:: len(values) // _SURVEYED + 1]
    return values[~np.isnan(values) & ~np.isin(values, _SENTINELS)]


def _scada_power(values: Values, winds: Values) -> str | None:
    if not len(values):
        return None
    low, high = np.quantile(values, [0.01, 0.99], method="nearest")
    if high > 30_000:
        return "W"
    if high > 25 or low < -0.5:
        return "kW"
    # A turbine in a fair wind gives hundreds of kilowatts, and one in a calm gives no megawatt.
    strong = np.quantile(winds, 0.99, method="nearest") if len(winds) else np.nan
    if high > 0 and strong >= 5.5:
        return "MW"
    return "kW" if high > 0.5 and strong < 4 else None


def _rated_power(values: Values) -> str:
    typical = np.median(values)
    return "MW" if typical <= 25 else "kW" if typical <= 30_000 else "W"


def _speed(values: Values) -> str:
    speeds = np.abs(values)
    is_too_fast = np.quantile(speeds, 0.9, method="lower") > 40 or (len(speeds) >= 1000 and np.median(speeds) > 16)
    return "km/h" if is_too_fast else "m/s"


def _temperature(values: Values) -> str:
    return "K" if np.median(values) > 150 else "F" if np.median(values) > 45 else "C"


_RULES = {"power": _rated_power, "speed": _speed, "temperature": _temperature}
