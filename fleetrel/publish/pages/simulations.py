"""The O&M studies: a page for each."""

from functools import partial

from fleetrel.publish import charts, formats, links
from fleetrel.publish.blocks import Beside, Card, Cards, Column, Fold, Heading, Note, Notice, Paragraph, Row, Table
from fleetrel.publish.charts import Axis
from fleetrel.publish.marts import Marts, grouped
from fleetrel.publish.page import Blocks, Page, Subpage

_SOURCES = {
    "tasks": "The scenario's own",
    "carroll": "Carroll, per turbine",
    "per_mw": "Walgern, per MW",
    "fleet": "The fleet's model",
}
_CHOICES = {
    "design_life": "Stop at the design life",
    "best_life": "Stop in the best year",
    "contract": "Take the full-service contract",
    "own_maintenance": "Maintain it without the contract",
    "no_late_major_repairs": "Skip major repairs that cannot pay back",
}
_YEAR, _BAND = Axis("year", ""), "band from P10 to P90 around the median"


def _millions(value: float) -> str:
    return formats.figures(value / 1e6)


def build(marts: Marts) -> Blocks:
    rows = marts.rows("from mart_simulations where is_own_source is not false order by study")
    columns = [
        Column("study", "Study", link=lambda row: links.page(links.page_name("study", row["study"]))),
        Column("description", "Of"),
        Column("time_availability", "Availability", formats.percent),
        Column("cost_per_mw_year", "O&M per MW-year"),
        Column("currency", "In"),
        Column("weather", "Weather"),
    ]
    yield Table("Studies", [row | {"description": row["problem"] or row["description"]} for row in rows], columns)


def subpages(marts: Marts) -> list[Subpage]:
    studies = grouped(marts.rows("from mart_simulations order by study, is_own_source desc, failure_source"), "study")
    return [
        Subpage(links.page_name("study", name), f"Study: {name}", partial(_study, rows))
        for name, rows in studies.items()
    ]


def _study(sources: list[Row], marts: Marts) -> Blocks:
    own = sources[0]
    if own["problem"]:
        yield Notice(f"This study could not be run: {own['problem']}")
        return

    def rows(mart: str, order: str) -> list[Row]:
        return marts.rows(f"from mart_simulation_{mart} where study = ? order by {order}", own["study"])

    yield Paragraph(f"{own['description']} {own['runs']:,} runs of {own['years']} years.".strip())
    if own["weather"] == "synthetic":
        yield Notice("The weather is synthetic, so these figures describe no real site.")
    yield Cards(
        [
            Card("Time availability", formats.percent(own["time_availability"], 1)),
            Card("Energy availability", formats.percent(own["energy_availability"], 1)),
            Card("O&M", formats.figures(own["cost_per_mw_year"]), f"{own['currency']} per MW-year"),
        ]
    )
    years = [
        row | {"p50_lo": row["p10"], "p50_hi": row["p90"]} for row in rows("years", "year, failure_source, measure")
    ]
    yield from _operation(sources, years)
    if choices := rows("choices", "choice != 'design_life', choice"):
        profit = [row for row in years if row["measure"] == "profit" and row["failure_source"] == own["failure_source"]]
        yield from _money(
            own["currency"], choices, profit, rows("lives", "life_years"), rows("sensitivities", "factor")
        )
    yield Heading("Are there enough runs?")
    running = grouped(rows("convergence", "runs"), "measure")
    yield Beside(
        [
            charts.lines(
                title,
                running[name][2:],
                Axis("runs", "Runs"),
                axis,
                definition=None,
                interval="95% interval of the mean",
            )
            for name, title, axis in (
                ("time_availability", "Availability", Axis("mean", "Mean so far", percent=True, from_zero=False)),
                ("total_cost", "O&M cost", Axis("mean", f"{own['currency']} a year", from_zero=False)),
            )
        ]
    )
    if own["assumed"]:
        yield Note(f"Assumed, and from no source: {own['assumed']}.")


def _operation(sources: list[Row], years: list[Row]) -> Blocks:
    own, money = sources[0], sources[0]["currency"]
    names = {
        r["failure_source"]: _SOURCES[r["failure_source"]] + " (synthetic)" * r["is_fleet_synthetic"] for r in sources
    }
    measures = grouped((row | {"source": names[row["failure_source"]]} for row in years), "measure")

    def means(ending: str) -> list[Row]:
        found = {
            formats.title(name.removesuffix(ending)): [
                r["mean"] for r in rows if r["failure_source"] == own["failure_source"]
            ]
            for name, rows in measures.items()
            if name.endswith(ending) and name != "total_cost"
        }
        means = [{"name": name, "mean": sum(values) / len(values)} for name, values in found.items() if any(values)]
        return sorted(means, key=lambda row: -row["mean"])

    yearly = partial(charts.lines, x=_YEAR, definition=None, interval=_BAND, series="source")
    yield Heading("Operation")
    yield Beside(
        [
            yearly(
                "Time availability",
                measures["time_availability"],
                y=Axis("p50", "Share of hours", percent=True, from_zero=False),
            ),
            yearly("O&M cost", measures["total_cost"], y=Axis("p50", f"{money} a year")),
            charts.bars(
                "Downtime by cause",
                means("_downtime_hours"),
                "name",
                Axis("mean", "Turbine-hours a year"),
                definition=None,
            ),
            charts.bars("Cost by kind", means("_cost"), "name", Axis("mean", f"{money} a year"), definition=None),
        ]
    )
    yield Note("Downtime for want of crew includes the hours between shifts, and that for a vessel its travel.")
    columns = [
        Column("source", "Failure rates"),
        Column("failures_per_year", "Failures a year"),
        Column("time_availability", "Availability", formats.percent),
        Column("time_availability_difference_error", "Error of its difference", formats.percent),
        Column("total_cost_per_year", f"O&M, million {money} a year", _millions),
    ]
    table = [row | {"source": names[row["failure_source"]]} for row in sources]
    yield Table("Sources of failure rates, on the same random numbers", table, columns)
    headings = {
        "year": "Year",
        "source": "Failure rates",
        "measure": "Measure",
        "mean": "Mean",
        "p10": "P10",
        "p50": "P50",
        "p90": "P90",
    }
    columns = [Column(key, heading, str if key == "year" else formats.plain) for key, heading in headings.items()]
    yield Fold("Every year", [Table("By year", [row for rows in measures.values() for row in rows], columns)])


def _money(money: str, choices: list[Row], profit: list[Row], lives: list[Row], changes: list[Row]) -> Blocks:
    yield Heading("Should it keep running?")
    best = next(row["life_years"] for row in lives if row["is_best"])
    is_last = best == lives[-1]["life_years"]
    yield Paragraph(
        f"The farm is worth most if it stops after {best} years"
        + (", the end of its technical life." if is_last else ".")
    )
    columns = [
        Column("choice", "Choice", _CHOICES.__getitem__),
        Column("life_years", "Years"),
        Column("npv", f"NPV, million {money}; P10 to P90", _millions, interval=True),
        Column("gain", "Gain", _millions),
        Column("irr", "IRR", partial(formats.percent, decimals=1)),
        Column("lcoe", f"LCOE, {money}/MWh"),
    ]
    yield Table("Choices", choices, columns)
    reach = {name: max(abs(row["npv_change"]) for row in rows) for name, rows in grouped(changes, "input").items()}
    changes = [
        row | {"by": f"{row['factor'] - 1:+.0%}"} for row in sorted(changes, key=lambda row: -reach[row["input"]])
    ]
    life, value = (
        Axis("life_years", "Stopping after this many years", mark=best),
        Axis("npv", f"NPV in {money}", from_zero=False),
    )
    change = Axis("npv_change", f"Change of NPV in {money}")
    yield Beside(
        [
            charts.lines(
                "Worth by length of life",
                lives,
                life,
                value,
                definition=None,
                interval="band from P10 to P90 around the mean",
            ),
            charts.lines(
                "Profit after debt service",
                profit,
                _YEAR,
                Axis("p50", f"{money} a year"),
                definition=None,
                interval=_BAND,
            ),
            charts.bars(
                "What the worth depends on", changes, "input", change, definition=None, series="by", are_apart=False
            ),
        ]
    )


PAGE = Page(
    "O&M studies",
    "Decisions",
    20,
    build,
    name="studies",
    needs={"mart_simulations": "There is no study. Add one with: fleetrel simulate SCENARIO --publish"},
    subpages=subpages,
)
