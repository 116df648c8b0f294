"""What happened: each stop with its repeats, its repair and its losses."""

from fleetrel.publish.blocks import Fold, Paragraph
from fleetrel.publish.marts import Marts
from fleetrel.publish.page import Blocks, Page
from fleetrel.publish.pages._incidents import by_cause, how_to_explain, listing, summary

_LONGEST = 2000


def build(marts: Marts) -> Blocks:
    yield Paragraph(
        "An incident is one thing that stopped one turbine, with its repeated trips and the repair that followed. No "
        "hour is in two incidents. A repair that the log books as maintenance counts to its fault here, while "
        "availability keeps the log's categories."
    )
    yield from summary(marts)
    yield how_to_explain()
    yield by_cause(marts)
    yield Fold("The longest of any cause", [listing(marts, f"Up to {_LONGEST:,} incidents", None, _LONGEST)])


PAGE = Page(
    "Incidents",
    "Fleet",
    7,
    build,
    needs={"fct_incidents": "There is no incident: it needs status logs, SCADA or work orders."},
    answers={"happened": summary},
)
