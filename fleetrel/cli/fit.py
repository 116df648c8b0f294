"""`fleetrel fit`: one model on one plain table."""

import argparse
from pathlib import Path
from typing import Any

from fleetrel.errors import InputError, UsageError

_MODELS = """\
models, and the columns that they read:
  time, event, entry     weibull_ph, neural_weibull_ph, cox, herz, kaplan_meier, compare, families, or one family:
                         exponential, weibull, lognormal, loglogistic, gamma, birnbaum_saunders and those it lists
  id, start, stop, event nhpp, age_trend
  id, time, value        wiener_process, gamma_process, inverse_gaussian_process
  quantity, rate         parts_count (or quantity, failures, exposure)
  a YAML file            event_tree

example: fleetrel fit weibull fans.csv --time hours --event status --planned-cost 100 --failure-cost 900"""
_COLUMNS = ("time", "event", "entry", "id", "start", "stop", "value", "count", "length", "end")


def register(commands: "argparse._SubParsersAction[Any]") -> None:
    parser = commands.add_parser(
        "fit",
        help="fit a lifetime, recurrence or wear model to a table",
        description="Write a model's estimates as CSV. Its status and notes go to standard error.\n"
        "Exits with 1 if the data give no estimates.",
        epilog=_MODELS,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("model", metavar="MODEL", type=lambda name: name.lower().replace("-", "_"))
    parser.add_argument("file", type=Path, metavar="FILE")
    hints = {"count": "how many assets a row stands for", "end": "for compare: the age when the records end"}
    for name in _COLUMNS:
        parser.add_argument(f"--{name}", metavar="C", help=hints.get(name, f"the column, if it is not called {name}"))
    parser.add_argument("--covariates", nargs="+", default=[], metavar="C", help="columns of numbers or categories")
    parser.add_argument("--horizon", type=float, metavar="T", help="write each survivor's outlook over this time")
    parser.add_argument("--threshold", type=float, metavar="X", help="write each unit's time until wear reaches this")
    parser.add_argument("--planned-cost", type=float, metavar="X", help="with --failure-cost: the best age to replace")
    parser.add_argument("--failure-cost", type=float, metavar="X")
    parser.add_argument("--resistance", type=float, default=5, metavar="T", help="Herz's c (default: 5)")
    parser.add_argument("--rate", type=float, metavar="N", help="an event tree's initiating failures a year")
    parser.add_argument("--level", type=float, default=0.95, help="of the intervals (default: 0.95)")
    parser.add_argument("--decimal-mark", choices=(".", ","), metavar="MARK", help="a point or a comma")
    parser.set_defaults(handler=_fit)


def _fit(args: argparse.Namespace) -> int:
    from fleetrel.cli.fitting import run_model

    if not args.file.is_file():
        raise UsageError(f"{args.file} is not there. Name the model first, and then the file.")
    if (args.planned_cost is None) != (args.failure_cost is None):
        raise UsageError("Give both --planned-cost and --failure-cost.")
    args.columns = {name: getattr(args, name) for name in _COLUMNS if getattr(args, name)}
    try:
        return run_model(args)
    except InputError as error:
        name = args.file.name
        raise InputError(*(one if one.startswith(name) else f"{name}: {one}" for one in error.problems)) from error
    except ValueError as error:  # the estimators' own word on a setting
        raise UsageError(str(error)) from error
