"""Lost energy, production-based availability and the power curves that they rest on."""

from fleetrel.publish import charts, formats
from fleetrel.publish.blocks import Beside, Block, Column, Fold, Heading, Missing, Note, Paragraph, Row, Table
from fleetrel.publish.charts import Axis
from fleetrel.publish.losses import caveats
from fleetrel.publish.marts import Marts, grouped
from fleetrel.publish.page import Blocks, Page
from fleetrel.publish.pages._rates import FARM
from fleetrel.sql_macros import macro

_CHARTED = 10
_CHARTED_TURBINES = 7
_LOST = Axis("lost_mwh", "MWh lost")
_TOTALS = "sum(hours) as hours, sum(estimated_hours) / sum(hours) as estimated, sum(lost_mwh) as lost_mwh, "
_TOTALS += "bool_or(is_estimate) as is_estimate"
_TOTAL_COLUMNS = [
    Column("hours", "Hours", formats.number),
    Column("estimated", "Of them with a figure", lambda share: formats.percent(share, 0)),
    Column("lost_mwh", "MWh lost"),
    Column("is_estimate", "Rests on", lambda is_estimate: "an estimate" if is_estimate else "SCADA"),
]


def build(marts: Marts) -> Blocks:
    yield Heading("Availability by production")
    yield from _availability(marts)
    yield Heading("What was lost, and to what")
    yield Paragraph(
        "A loss is potential minus actual energy. Potential comes from the turbine's power curve and its own wind "
        "speed, else its neighbours', else the weather series. Only SCADA shows unlogged stops, derating and "
        "underperformance, and the availability above leaves out the last two. These totals are over all records, "
        "also those from before or after SCADA."
    )
    causes = marts.rows(
        f"select farm_id, cause, {_TOTALS} from mart_lost_energy group by all order by farm_id, hours desc"
    )
    if causes:
        grounds = "select distinct loss_method, null as price_source, false as is_price_assumed from mart_lost_energy"
        yield from map(Note, caveats(marts.rows(grounds)))
        parts = marts.rows(f"""
            select farm_id, subsystem_name, {_TOTALS} from mart_lost_energy inner join dim_subsystems using (subsystem)
            group by all order by farm_id, hours desc
        """)
        yield Beside(
            [_bars(marts, "cause", "cause"), *([_bars(marts, "subsystem_name", "subsystem")] if parts else [])]
        )
        yield Table("Downtime and losses by cause", causes, [FARM, Column("cause", "Cause"), *_TOTAL_COLUMNS])
        columns = [FARM, Column("subsystem_name", "Subsystem"), *_TOTAL_COLUMNS]
        yield Fold("By subsystem", [Table("Downtime and losses by subsystem", parts, columns)])
    else:
        yield Missing("Neither a status log nor SCADA shows a turbine standing.")
    if marts.has("mart_power_curves"):
        yield Heading("Power curves")
        yield from _curves(marts)


def _pooled(marts: Marts, key: str) -> list[Row]:
    return marts.rows(f"""
        select {key}, sum(lost_mwh) as lost_mwh
        from mart_lost_energy inner join dim_farms using (farm_id) left join dim_subsystems using (subsystem)
        where is_pooled and lost_mwh > 0 and {key} is not null group by all order by lost_mwh desc, {key}
    """)


def _bars(marts: Marts, key: str, name: str) -> Block:
    rows = _pooled(marts, key)[:_CHARTED]
    if not rows:
        return Missing(f"There is no lost energy by {name}: it needs a rated power, and stops that have a {name}.")
    return charts.bars(f"Lost energy by {name}", rows, key, _LOST, definition=None)


def _availability(marts: Marts) -> Blocks:
    shares = ", ".join(
        macro("availability", "availability", f"sum({view}_actual_mwh)", f"sum({view}_lost_mwh)") + f" as {view}"
        for view in ("operational", "technical")
    )
    measures = f"""
        min(month) as first, max(month) as last, {shares}, sum(operational_actual_mwh) as actual,
        sum(operational_lost_mwh) as lost, 1 - sum(idle_hours) / sum(metered_hours) as by_time
        from mart_asset_months where operational_actual_mwh is not null group by all order by all
    """
    if not (farms := marts.rows(f"select farm_id, {measures}")):
        yield Missing("This needs SCADA with power and wind speed, in steps of an hour or less.")
        return
    yield Paragraph(
        "Availability by production = 1 − lost / (actual + lost). The operational figure counts every loss, and the "
        "technical one those of faults, which takes a status log. By time from SCADA = 1 − hours idle in enough wind "
        "/ hours with a power value."
    )
    columns = [
        Column("first", "From", formats.month),
        Column("last", "To", formats.month),
        Column("actual", "Actual, MWh", formats.number),
        Column("lost", "Lost, MWh", formats.number),
        Column("operational", "Operational", formats.percent),
        Column("technical", "Technical", formats.percent),
        Column("by_time", "By time from SCADA", formats.percent),
    ]
    yield Table("Availability in the months with SCADA", farms, [FARM, *columns])
    turbines = marts.rows(f"select farm_id, asset_id, {measures}")
    yield Fold(
        "Each turbine", [Table("Availability by turbine", turbines, [FARM, Column("asset_id", "Turbine"), *columns])]
    )


def _curves(marts: Marts) -> Blocks:
    rows = marts.rows("""
        with ranked as (
            select farm_id, asset_id, rank() over (partition by farm_id order by sum(hours) desc, asset_id) as place
            from mart_power_curves group by farm_id, asset_id
        )
        select * from mart_power_curves inner join ranked using (farm_id, asset_id) order by farm_id, asset_id, bin_ms
    """)
    axes = Axis("wind_speed_ms", "Wind speed at the nacelle, m/s"), Axis("power_kw", "Power, kW")
    shown = grouped((row for row in rows if row["place"] <= _CHARTED_TURBINES), "farm")
    yield Beside([charts.lines(farm, own, *axes, definition=None, series="asset_id") for farm, own in shown.items()])
    is_cut = any(row["place"] > _CHARTED_TURBINES for row in rows)
    cut = f" Each chart shows the {_CHARTED_TURBINES} turbines with most data." if is_cut else ""
    yield Note(f"Means over normal operation, not corrected for air density, and so no warranty test.{cut}")


PAGE = Page("Lost energy", "Operation", 25, build)
