"""What the pages on availability and energy share: figures of `mart_asset_months`, for all farms or for one."""

from fleetrel.publish import charts, formats
from fleetrel.publish.blocks import Column, Note, Row, Table
from fleetrel.publish.charts import Axis
from fleetrel.publish.marts import Marts, grouped
from fleetrel.publish.page import Blocks
from fleetrel.sql_macros import macro

_CHARTED_FARMS = 7
OPERATIONAL, TECHNICAL = (
    macro("availability", "availability", f"sum({view}_available_hours)", f"sum({view}_unavailable_hours)")
    for view in ("operational", "technical")
)
_SPAN = "count(distinct asset_id) as turbines, min(month) as first, max(month) as last"
_SPAN_COLUMNS = [
    Column("farm", "Farm"),
    Column("first", "From", formats.month),
    Column("last", "To", formats.month),
    Column("turbines", "Turbines"),
]
_LOGGED = TECHNICAL.replace("technical_", "logged_technical_")


def availability(marts: Marts, farm_id: str | None = None) -> Blocks:
    """Nothing where there are no status logs."""
    farms = marts.rows(
        f"""
        select
            farm_id, {_SPAN}, {OPERATIONAL} as operational, {TECHNICAL} as technical,
            sum(forced_outages) as forced_outages, sum(forced_outage_hours) as forced_outage_hours,
            sum(unclassified_stop_hours) as unclassified_stop_hours, sum(unknown_hours) as unknown_hours,
            {_LOGGED} as logged
        from mart_asset_months where status_hours > 0 and coalesce(farm_id = ?, true) group by all order by farm_id
        """,
        farm_id,
    )
    if farms:
        axis = Axis("value", "Technical availability", percent=True, from_zero=False)
        yield from _monthly(marts, farms, TECHNICAL, "Technical availability by month", axis)
        columns = [
            Column("operational", "Operational", formats.percent),
            Column("technical", "Technical", formats.percent),
            *[Column("logged", "Technical, as logged", formats.percent)] * marts.has("fct_stop_corrections"),
            Column("forced_outages", "Forced outages"),
            Column("forced_outage_hours", "Forced outage hours", formats.number),
            Column("unclassified_stop_hours", "Unclassified stop hours", formats.number),
            Column("unknown_hours", "Unknown hours", formats.number),
        ]
        yield Table("Time-based availability", farms, [*_SPAN_COLUMNS, *columns])


def energy(marts: Marts, farm_id: str | None = None) -> Blocks:
    """Nothing where there is no SCADA."""
    farms = marts.rows(
        f"""
        select farm_id, {_SPAN}, sum(energy_mwh) as energy_mwh, avg(scada_coverage) as coverage
        from mart_asset_months where energy_mwh is not null and coalesce(farm_id = ?, true)
        group by all order by farm_id
        """,
        farm_id,
    )
    if farms:
        yield from _monthly(marts, farms, "sum(energy_mwh)", "Net energy by month", Axis("value", "MWh a month"))
        total, coverage = (
            Column("energy_mwh", "Net energy, MWh", formats.number),
            Column("coverage", "Coverage", formats.percent),
        )
        yield Table("Net energy", farms, [*_SPAN_COLUMNS, total, coverage])


def _monthly(marts: Marts, farms: list[Row], measure: str, title: str, axis: Axis) -> Blocks:
    longest = sorted(farms, key=lambda farm: farm["first"] - farm["last"])[:_CHARTED_FARMS]
    rows = marts.rows(
        f"""
        with measured as (
            select farm_id, month, {measure} as value
            from mart_asset_months where list_contains(?, farm_id) group by all having value is not null
        ),
        months as (
            select farm_id, unnest(generate_series(min(month), max(month), interval 1 month))::date as month
            from measured group by farm_id
        )
        select * from months left join measured using (farm_id, month) order by farm_id, month
        """,
        [farm["farm_id"] for farm in longest],
    )
    if any(len(months) > 1 for months in grouped(rows, "farm").values()):
        yield charts.lines(title, rows, Axis("month", ""), axis, definition=None, series="farm")
        if len(farms) > len(longest):
            yield Note(
                f"The chart shows the {len(longest)} farms with the longest records. Each farm's page has its own."
            )
