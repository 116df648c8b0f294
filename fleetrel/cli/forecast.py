"""`fleetrel forecast`: the failure rates to expect of a farm that is not built yet."""

import argparse
import sys
from typing import Any

from fleetrel.errors import UsageError

_DESIGNS = {
    "pitch_type": ("electric", "hydraulic"),
    "drive_train": ("geared", "hybrid", "direct"),
    "generator_type": ("dfig", "eesg", "pmsg", "scig"),
    "converter_voltage": ("low", "medium"),
}


def register(commands: "argparse._SubParsersAction[Any]") -> None:
    parser = commands.add_parser(
        "forecast",
        help="expected failure rates for a planned farm",
        description="Write a planned farm's expected failure rates as CSV, by subsystem and operating year, from the "
        "models of the last release. Where the farm lies outside what the fleet has shown, the row says how. "
        "The forecasts for farms in operation are in the report, and in mart_forecasts.",
        epilog="example: fleetrel forecast --rated-power-mw 8 --site offshore --commissioning-year 2028 --turbines 40",
    )
    parser.add_argument("--rated-power-mw", type=float, required=True, metavar="MW", help="of one turbine")
    parser.add_argument("--site", choices=("onshore", "offshore"), required=True)
    parser.add_argument("--commissioning-year", type=int, required=True, metavar="YEAR")
    parser.add_argument("--turbines", type=int, metavar="N", help="default: 1")
    parser.add_argument("--years", type=int, metavar="N", help="of operation (default: 20)")
    for name, choices in _DESIGNS.items():
        parser.add_argument(_option(name), choices=choices, type=str.lower)
    for name, kind in (("manufacturer", str), ("model", str), ("hub_height_m", float), ("rotor_diameter_m", float)):
        parser.add_argument(
            _option(name), type=kind, metavar="X", help="if models/reliability.yml has it as a covariate"
        )
    parser.add_argument("--definition", metavar="NAME", help="of a failure (default: the first that is modelled)")
    parser.set_defaults(handler=_forecast)


def _option(field: object) -> str:
    return f"--{field}".replace("_", "-")


def _forecast(args: argparse.Namespace) -> int:
    from pydantic import ValidationError

    from fleetrel.cli.output import write_csv
    from fleetrel.cli.released import released_records
    from fleetrel.reliability import plan_farms
    from fleetrel.reliability.fleet.spec import PlannedFarm
    from fleetrel.run_settings import load_setting

    given = {name: value for name in PlannedFarm.model_fields if (value := getattr(args, name)) is not None}
    try:
        farm = PlannedFarm(**given)
    except ValidationError as error:
        raise UsageError("\n".join(f"{_option(p['loc'][0])}: {p['msg']}." for p in error.errors())) from error
    spec = load_setting("reliability", args.workspace).model_copy(update={"planned_farms": {"planned": farm}})
    definition, records = (
        args.definition or next(iter(spec.definitions), "replacement"),
        released_records(args.workspace),
    )
    history, published = records.history(definition), load_setting("benchmarks", args.workspace).site_rates
    rates = plan_farms(
        *history, spec, definition, absent_subsystems=records.absent_subsystems, published_rates=published
    )
    rates, is_synthetic = rates.drop(columns="planned_farm"), bool(history[0]["is_synthetic"].any())
    write_csv(rates.assign(is_synthetic=is_synthetic))
    if is_synthetic:
        print("The fleet is synthetic, so these rates describe no real turbine.", file=sys.stderr)
    if flagged := rates["is_extrapolated"].sum():
        print(f"{flagged:,} of {len(rates):,} rows extrapolate: see the column extrapolations.", file=sys.stderr)
    return 0
