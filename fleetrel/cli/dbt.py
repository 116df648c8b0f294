"""`fleetrel dbt`."""

import argparse
from pathlib import Path
from typing import Any


def register(commands: "argparse._SubParsersAction[Any]") -> None:
    parser = commands.add_parser(
        "dbt",
        help="run a dbt command on a copy of the last warehouse",
        description="Run any dbt command on the kept copy of the last warehouse, with the workspace's own dbt/ as it "
        "is now. No release changes, and the next run replaces the copy.",
        epilog="example: fleetrel dbt build --select package:workspace",
    )
    parser.add_argument("arguments", nargs=argparse.REMAINDER, metavar="...", help="dbt's command and its options")
    parser.set_defaults(handler=_dbt)


def _dbt(args: argparse.Namespace) -> int:
    from fleetrel.warehouse.kept import run_on_kept_copy
    from fleetrel.workspace.store import format_of

    own = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    own.add_argument("-w", "--workspace", type=Path, default=args.workspace)
    given, arguments = own.parse_known_args(args.arguments)
    format_of(given.workspace)
    return run_on_kept_copy(given.workspace.resolve(), arguments or ["--help"])
