"""Incidents by hours, energy and money, for the fleet or one farm."""

from fleetrel.publish import charts, formats
from fleetrel.publish.blocks import Beside, Card, Cards, Code, Column, Note, Row, Table
from fleetrel.publish.charts import Axis
from fleetrel.publish.losses import caveats
from fleetrel.publish.marts import Marts, grouped
from fleetrel.publish.page import Blocks

_CHARTED = 8
_LISTED = 6
_SCOPE = """
    from fct_incidents inner join dim_farms using (farm_id) left join dim_subsystems using (subsystem)
    where downtime_hours > 0 and coalesce(farm_id = $1, is_pooled)
"""
_SUMS = """
    count(*) as incidents, sum(downtime_hours) as downtime_hours, sum(lost_mwh) as lost_mwh,
    sum(lost_revenue) as lost_revenue,
    bool_or(is_estimate) as is_estimate, bool_or(is_price_assumed) as is_price_assumed
"""
_SOURCES = {"person": "a person", "work_order": "work order", "comment": "comment", "stop": "stop", "scada": "SCADA"}


def summary(marts: Marts, farm_id: str | None = None) -> Blocks:
    grounds = marts.rows(f"select distinct loss_method, price_source, is_price_assumed {_SCOPE}", farm_id)
    if not grounds:
        return
    yield _cards(marts, farm_id)
    yield from map(Note, caveats(grounds))
    causes, parts = _totals(marts, farm_id, "cause"), _totals(marts, farm_id, "subsystem_name", "Forced outage")
    hours = Axis("downtime_hours", "Hours of downtime")
    figures = {"Downtime by cause": causes, "Downtime of faults, with their repairs": parts}
    yield Beside([charts.bars(title, rows, "name", hours, definition=None) for title, rows in figures.items() if rows])
    yield listing(marts, "The longest faults and repairs", farm_id, _LISTED, own_only=True)


def _totals(marts: Marts, farm_id: str | None, key: str, cause: str | None = None) -> list[Row]:
    return marts.rows(
        f"select {key} as name, {_SUMS} {_SCOPE} and coalesce(cause = $2, true) "
        f"group by all order by downtime_hours desc, name limit {_CHARTED}",
        farm_id,
        cause,
    )


def _cards(marts: Marts, farm_id: str | None) -> Cards:
    (whole,) = marts.rows(
        f"select {_SUMS}, sum(estimated_hours) as estimated, sum(repair_as_maintenance_hours) as repairs {_SCOPE}",
        farm_id,
    )
    booked = f"{formats.number(whole['repairs'])} of them are repairs logged as maintenance" if whole["repairs"] else ""
    cards = [Card("Downtime", formats.number(whole["downtime_hours"]), "turbine-hours", booked)]
    if whole["lost_mwh"] is not None:
        share = whole["estimated"] / whole["downtime_hours"]
        notes = ["estimated where there is no SCADA"] * bool(whole["is_estimate"]) + [
            f"over {share:.0%} of the downtime"
        ] * (share < 0.99)
        cards.append(Card("Lost energy", formats.number(whole["lost_mwh"]), "MWh", ", ".join(notes)))
    money = f"select revenue_currency, {_SUMS} {_SCOPE} and lost_revenue is not null group by all order by 1"
    for row in marts.rows(money, farm_id):
        cards.append(
            Card(
                "Lost revenue",
                formats.number(row["lost_revenue"]),
                row["revenue_currency"],
                _mark([row], "is_price_assumed", "at an assumed price"),
            )
        )
    return Cards(cards)


def _mark(rows: list[Row], key: str, words: str) -> str:
    flags = {row[key] for row in rows} - {None}
    return "" if True not in flags else words if flags == {True} else f"some {words}"


def _losses(rows: list[Row]) -> list[Column]:
    currencies = sorted({row["revenue_currency"] for row in rows} - {None})
    energy = ["MWh lost", _mark(rows, "is_estimate", "estimated")]
    money = [
        f"{currencies[0] if len(currencies) == 1 else 'Revenue'} lost",
        _mark(rows, "is_price_assumed", "at an assumed price"),
    ]
    return [
        Column("downtime_hours", "Hours", formats.number),
        Column("lost_mwh", ", ".join(filter(None, energy)), formats.number),
        Column("lost_revenue", ", ".join(filter(None, money)), formats.number),
        *([Column("revenue_currency", "Currency")] if len(currencies) > 1 else []),
    ]


def by_cause(marts: Marts) -> Table:
    rows = marts.rows(f"""
        select farm_id, cause, subsystem_name, min(revenue_currency) as revenue_currency, {_SUMS}
        from fct_incidents left join dim_subsystems using (subsystem)
        where downtime_hours > 0 group by all order by farm_id, downtime_hours desc, cause, subsystem_name
    """)
    headings = {"farm": "Farm", "cause": "Cause", "subsystem_name": "Subsystem", "incidents": "Incidents"}
    columns = [*(Column(*item) for item in headings.items()), *_losses(rows)]
    return Table("By farm, cause and subsystem", rows, columns)


def listing(marts: Marts, title: str, farm_id: str | None, most: int, own_only: bool = False) -> Table:
    """With `own_only`, what the grid, the weather or a request caused is left out."""
    own = "and (subsystem is not null or cause = 'Unknown')" if own_only else ""
    rows = marts.rows(f"select * {_SCOPE} {own} order by downtime_hours desc, incident_id limit {most}", farm_id)
    for row in rows:
        part = row["component"] or (row["subsystem"] != "unassigned" and row["subsystem_name"])
        row["what"] = row["cause"] + (f": {part}" if part else "") + (", farm-wide" if row["is_farm_wide"] else "")
        row["rests_on"] = ": ".join(filter(None, [_SOURCES[row["cause_source"]], row["cause_text"]]))
        row["day"] = row["started_at"].date()
    headings = {"farm": "Farm"} if len(grouped(rows, "farm_id")) > 1 else {}
    headings |= {"asset_id": "Turbine", "day": "From", "what": "Cause", "rests_on": "Rests on"}
    columns = [*(Column(*item) for item in headings.items()), *_losses(rows), Column("incident_id", "Incident")]
    return Table(title, rows, columns, missing="No turbine stood for a fault or for work.")


def how_to_explain() -> Note:
    return Note(
        Code("fleetrel explain --incident ID"), " tells one incident's story, with the file and row of each event."
    )
