"""`fleetrel simulate`: a farm's operation and maintenance, and the worth of its life."""

import argparse
import json
import math
import sys
from pathlib import Path
from typing import Any

from fleetrel.errors import UsageError


def register(commands: "argparse._SubParsersAction[Any]") -> None:
    parser = commands.add_parser(
        "simulate",
        help="simulate a farm's operation and maintenance",
        description="Simulate a scenario's failures, crews, vessels and weather, and show availability, costs and, "
        "where it has economics, the worth of each choice. Without SCENARIO, list the scenarios.",
        epilog="example: fleetrel simulate dinwoodie --weather fino1.csv --runs 100 --json",
    )
    parser.add_argument("scenario", nargs="?", metavar="SCENARIO", help="a name, or a YAML file")
    parser.add_argument("--weather", type=Path, metavar="FILE", help="hourly wind and waves (default: the scenario's)")
    parser.add_argument("--lat", type=float, metavar="X", help="the farm's latitude, for a grid of weather")
    parser.add_argument("--lon", type=float, metavar="Y", help="the farm's longitude")
    parser.add_argument("--time-zone", metavar="ZONE", help="of a weather file that states none")
    parser.add_argument("--runs", type=int, metavar="N", help="default: the scenario's, usually 300")
    parser.add_argument("--seed", type=int, metavar="N")
    parser.add_argument("--failures", choices=("carroll", "per_mw", "fleet"), help="where the failure rates come from")
    parser.add_argument("--compare", action="store_true", help="run all sources of rates on the same random numbers")
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="write the means, and the years' percentiles, as JSON")
    output.add_argument("--publish", action="store_true", help="add it to the workspace's studies, marts and report")
    output.add_argument("--wombat", type=Path, metavar="FILE", help="write its failures as a turbine file of WOMBAT")
    parser.set_defaults(handler=_simulate)


def _simulate(args: argparse.Namespace) -> int:
    from fleetrel.cli.released import scenario_inputs
    from fleetrel.economics import list_scenarios, load_scenario

    if args.scenario is None:
        print(*list_scenarios(args.workspace), sep="\n")
        return 0
    overrides = _overrides(args)
    scenario = load_scenario(args.scenario, args.workspace, **overrides)
    if args.publish:
        from fleetrel.cli.flows import session
        from fleetrel.cli.output import show_summary

        name = str(Path(args.scenario).absolute()) if Path(args.scenario).is_file() else args.scenario
        with session(args.workspace) as run_flow:
            summary = run_flow("studies", scenarios=[name], overrides=overrides)
        return show_summary(summary)
    if args.compare and scenario.failures.source == "tasks":
        raise UsageError("This scenario lists its own failures. To compare the sources, add --failures carroll.")
    with_fleet = scenario.failures.source == "fleet" or (args.compare and (args.workspace / "published").exists())
    inputs = scenario_inputs(scenario, args.workspace, with_fleet, _say)
    if inputs.fleet is not None and inputs.fleet["is_synthetic"].any():
        _say("The fleet is synthetic, so its model describes no real turbine.")
    return _export(args.wombat, scenario, inputs) if args.wombat else _run(args, scenario, inputs)


def _overrides(args: argparse.Namespace) -> dict[str, Any]:
    if (args.runs is not None and args.runs < 1) or (args.seed or 0) < 0:
        raise UsageError("--runs must be at least 1, and --seed at least 0.")
    if (args.lat is None) != (args.lon is None):
        raise UsageError("Give both --lat and --lon, in degrees north and east.")
    if args.weather and not args.weather.is_file():
        raise UsageError(f"{args.weather} is not there.")
    overrides = {name: value for name in ("runs", "seed") if (value := getattr(args, name)) is not None}
    weather = {"file": str(args.weather.absolute()), "farm": None} if args.weather else {}
    weather |= {"time_zone": args.time_zone} if args.time_zone else {}
    if weather := weather | ({} if args.lat is None else {"latitude": args.lat, "longitude": args.lon}):
        overrides["weather"] = weather
    return overrides | ({"failures": {"source": args.failures, "tasks": None}} if args.failures else {})


def _run(args: argparse.Namespace, scenario: Any, inputs: Any) -> int:
    from fleetrel.economics import results, simulate
    from fleetrel.economics.library import with_overrides

    scenario, is_synthetic = results.with_wake_table(scenario, inputs), inputs.weather is None
    sources = results.sources_of(scenario, inputs)[: None if args.compare else 1]
    runs = {source: simulate(with_overrides(scenario, failures={"source": source}), inputs) for source in sources}
    means = {source: results.summarise(years, scenario) for source, years in runs.items()}
    choices = results.choices(runs[sources[0]], scenario, inputs).to_dict("records") if scenario.economics else []
    if is_synthetic:
        _say("The weather is synthetic. Give the site's own with --weather.")
    if not args.json:
        _show(scenario, means, choices)
        return 0
    facts = scenario.model_dump(include={"runs", "years", "seed", "currency", "assumed"})
    result = means[sources[0]] | facts | {"failure_source": sources[0], "is_weather_synthetic": is_synthetic}
    result |= {"choices": choices, "by_year": results.by_year(runs[sources[0]], scenario).to_dict("records")}
    print(json.dumps(_finite(result | ({"sources": means} if args.compare else {})), indent=1))
    return 0


def _show(scenario: Any, means: dict[Any, dict[str, float]], choices: list[dict[str, Any]]) -> None:
    from fleetrel.cli.output import show_table

    def shown(name: str, value: Any) -> str:
        if isinstance(value, str) or math.isnan(value):
            return value.replace("_", " ") if isinstance(value, str) else "-"
        return f"{value:.2%}" if any(word in name for word in ("availability", "irr", "chance")) else f"{value:,.0f}"

    print(f"Means of {scenario.runs} runs of {scenario.years} years, in {scenario.currency}. {scenario.description}")
    names = [name for name, value in next(iter(means.values())).items() if value and not math.isnan(value)]
    show_table([{"": shown("", n)} | {source: shown(n, own[n]) for source, own in means.items()} for n in names])
    show_table([{shown("", name): shown(name, value) for name, value in row.items()} for row in choices])
    if scenario.assumed:
        print(f"Assumed: {', '.join(scenario.assumed)}.")


def _export(path: Path, scenario: Any, inputs: Any) -> int:
    import yaml

    from fleetrel.economics.wombat import wombat_turbine

    if path.exists():
        raise UsageError(f"{path} exists, and is not overwritten. Give another name.")
    path.write_text(yaml.safe_dump(wombat_turbine(scenario, inputs.fleet), sort_keys=False), encoding="utf-8")
    _say(f"{path} is written. Put it into the folder turbines/ of a WOMBAT library, and name it in the layout.")
    return 0


def _finite(value: Any) -> Any:
    """JSON has no NaN."""
    if isinstance(value, dict):
        return {key: _finite(own) for key, own in value.items()}
    if isinstance(value, list):
        return list(map(_finite, value))
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _say(text: str) -> None:
    print(text, file=sys.stderr)
