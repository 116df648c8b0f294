"""`fleetrel explain`."""

import argparse
import re
from typing import Any

_SHOWN_ROWS = 20


def register(commands: "argparse._SubParsersAction[Any]") -> None:
    command = commands.add_parser(
        "explain",
        help="take a published rate, or an incident, to its events, files and rows",
        description="Show what a row of mart_failure_rates is made of, and check that it adds up. Or tell the "
        "story of an incident.",
        epilog="example: fleetrel explain --subsystem MSE --dimension calendar_year --value 2021",
    )
    command.add_argument("--definition", metavar="NAME", help="the failure definition (default: the first with a rate)")
    command.add_argument("--subsystem", metavar="CODE", help="code or name (default: WT, the whole turbine)")
    command.add_argument("--component", metavar="NAME", help="explain this component's rate in mart_component_rates")
    command.add_argument("--dimension", metavar="NAME", default="fleet", help="such as farm or site (default: fleet)")
    command.add_argument("--value", dest="dimension_value", metavar="VALUE", help="the group, such as a farm's name")
    command.add_argument("--incident", metavar="ID", help="tell the story of this incident, or of this event's")
    command.add_argument("--csv", choices=("events", "exposure"), help="write all these rows as CSV instead")
    command.set_defaults(handler=_explain)


def _explain(args: argparse.Namespace) -> int:
    import pandas as pd

    from fleetrel.cli.output import write_csv, write_table
    from fleetrel.explain import incident, summary, trace
    from fleetrel.export.cells import csv_frame
    from fleetrel.publish.marts import published_marts

    with published_marts(args.workspace) as marts:
        if args.incident is not None:
            found = incident.find_incident(marts, args.incident)
            if args.csv:
                write_table(pd.DataFrame(incident.timeline(marts, found)))
            else:
                _show(list(incident.story(found)), {"Stops and visits": incident.timeline(marts, found)})
            return 0
        level = trace.COMPONENTS if args.component else trace.SUBSYSTEMS
        rate = trace.find_rate(marts, level, vars(args))
        key = {part: rate[part] for part in level.key}
        tables = {"events": trace.events(marts, level, key), "exposure": trace.exposure(marts, level, key)}
        events, exposure = (table.to_pylist() for table in tables.values())
        summary.check_sums(rate, events, exposure)
        if args.csv:
            write_csv(csv_frame(tables[args.csv]))
        else:
            _show(list(summary.headline(marts, rate, events)), summary.summaries(marts, rate, events, exposure))
            print("For every row and label, add --csv events or --csv exposure. Files lie in farms/FARM/inbox.")
    return 0


def _show(lines: list[str], tables: dict[str, list[dict[str, Any]]]) -> None:
    from fleetrel.cli.output import show_table, write_utf8

    write_utf8()
    print(*map(_printable, lines), "", sep="\n")
    for title, rows in tables.items():
        if rows:
            print(title + (f": the first {_SHOWN_ROWS} of {len(rows):,}" if len(rows) > _SHOWN_ROWS else ""), end="")
            shown = [{name: _printable(value) for name, value in row.items()} for row in rows[:_SHOWN_ROWS]]
            show_table(shown)


def _printable(value: Any) -> Any:
    """A terminal would obey the control characters in a user's text."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]+", " ", value) if isinstance(value, str) else value
