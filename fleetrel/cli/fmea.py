"""`fleetrel fmea`: ranks the failure modes of one worksheet, or solves one fault tree."""

import argparse
import sys
from functools import partial
from pathlib import Path
from typing import Any

from fleetrel.errors import InputError, UsageError


def register(commands: "argparse._SubParsersAction[Any]") -> None:
    parser = commands.add_parser(
        "fmea",
        help="rank failure modes from a worksheet",
        description="Write a worksheet's failure modes as CSV, ranked by risk, maintenance or cost priority number. "
        "Totals and doubts go to standard error. `rcm` recommends a strategy for each mode, and `tree` solves a fault "
        "tree in YAML.",
        epilog="example: fleetrel fmea modes.xlsx --method rpn --scale wind > ranked.csv",
    )
    parser.add_argument("file", type=Path, metavar="FILE")
    parser.add_argument("--method", choices=("rpn", "mpn", "cpn", "rcm", "tree"), required=True)
    parser.add_argument("--blank", action="store_true", help="write an empty worksheet to FILE, as .xlsx or .csv")
    parser.add_argument("--scale", metavar="NAME", help="ten_point (for rpn), wind or substation (for mpn)")
    parser.add_argument("--site", choices=("onshore", "offshore"), help="whose cost model turns parts_cost into a cost")
    parser.add_argument("--total-rate", type=float, metavar="N", help="failures a year of all modes together, for cpn")
    parser.add_argument("--compare", choices=("rpn", "mpn", "cpn"), help="set a second method's rank beside the first")
    parser.add_argument("--decimal-mark", choices=(".", ","), metavar="MARK", help="a point or a comma")
    parser.set_defaults(handler=_fmea)


def _fmea(args: argparse.Namespace) -> int:
    from fleetrel.cli.output import write_table
    from fleetrel.ingest.plain import read_typed
    from fleetrel.risk.worksheet import WorksheetError

    if args.blank:
        return _blank(args)
    if not args.file.is_file():
        raise UsageError(f"{args.file} is not there. To write an empty worksheet of that name, add --blank.")
    if args.total_rate is not None and not 0 < args.total_rate < float("inf"):
        raise UsageError("--total-rate must be above zero.")
    if args.method == "tree":
        return _tree(args.file)
    table, written = read_typed(args.file, args.decimal_mark, partial(print, file=sys.stderr))
    try:
        result = _apply(args.method, table, args)
        if args.method != "rcm":
            _summarise(result, args)
            if args.compare:
                result = _compared(result, _apply(args.compare, table, args), args)
    except WorksheetError as error:
        raise InputError(*(f"{args.file.name}: {problem}" for problem in error.problems)) from error
    # What only names a mode, such as the item 007, comes back as it was written.
    if "raters" not in result:
        for name in (name for name in table if name in result and f"{name}_in_file" not in result):
            is_code = written[name].str.fullmatch(r"0\d+|\d{16,}|\d+(\.\d+){2,}").any() or table[name].dtype == object
            result[name] = written[name] if is_code else result[name]
    write_table(result)
    return 0


def _apply(method: str, table: Any, args: argparse.Namespace) -> Any:
    from fleetrel import risk
    from fleetrel.config import load_config
    from fleetrel.risk.observed import RiskSettings
    from fleetrel.risk.ratings import DEFAULT_SCALES

    settings = load_config("models/fmea/risk.yml", RiskSettings, args.workspace)
    if method == "rcm":
        return table.join(risk.recommend(table, settings.hidden_unavailability), suffixes=("_in_file", ""))
    if method == "cpn":
        models = settings.cost_models | ({"": settings.cost_models[args.site]} if args.site else {})
        return risk.rank_by_cpn(table, models, args.total_rate)
    scale = risk.load_scale(args.scale or DEFAULT_SCALES[method], args.workspace)
    return (risk.rank_by_rpn if method == "rpn" else risk.rank_by_mpn)(table, scale)


def _summarise(ranked: Any, args: argparse.Namespace) -> None:
    from fleetrel.risk import compare_rankings, cpn_summary
    from fleetrel.risk.worksheet import Worksheet

    sheet, lines = Worksheet(ranked), []
    if unranked := int(ranked[args.method].isna().sum()):
        lines.append(f"Not ranked, for want of a figure: {unranked} of {len(ranked)}.")
    if "disputed" in ranked:
        lines.append(
            f"The raters disagree on {(ranked['disputed'] != '').sum()} of {len(ranked)} modes: see `disputed`."
        )
    sites = dict(iter(ranked.groupby(sheet.groups(), sort=False)))
    for site, rows in sites.items() if args.method == "cpn" else ():
        found, place = cpn_summary(rows), f"{site}: " if site else ""
        lines.append(f"{place}CPN {found['cpn']:,.0f} in all; modes in group A: {found['group_a']}.")
        if rows["annual_cpn"].notna().any():
            lines.append(
                f"{place}annual CPN {found['annual_cpn']:,.0f},"
                f" expected yearly cost {found['expected_yearly_cost']:,.0f}."
                f" Detection 10% better in group A saves {found['share_saved']:.2%} of the annual CPN."
            )
    if args.method == "cpn" and not (sheet.header("rate") or args.total_rate):
        given = "rests on vulnerability x D" if sheet.header("failure_vulnerability") else "is missing"
        lines.append(f"Without a column `rate` or --total-rate, the expected yearly cost {given}.")
    ranks = [rows.set_index(sheet.name_columns())["rank"] for rows in sites.values() if sheet.name_columns()]
    if len(ranks) == 2 and all(own.index.is_unique for own in ranks):
        (first, one), (second, other) = sites.items()
        ratio, found = other[args.method].sum() / one[args.method].sum(), compare_rankings(*ranks)
        lines.append(
            f"{second} has {ratio:.2f} times the total of {first}; rank correlation {found['correlation']:.2f}."
        )
    for line in lines:
        print(line, file=sys.stderr)


def _compared(first: Any, second: Any, args: argparse.Namespace) -> Any:
    from fleetrel.risk import compare_rankings
    from fleetrel.risk.worksheet import Worksheet

    if args.compare == args.method or ("raters" in first) != ("raters" in second):
        raise UsageError("--compare needs another method, for which the worksheet has the same rows.")
    joined = first.assign(**{args.compare: second[args.compare], f"{args.compare}_rank": second["rank"]})
    for site, rows in joined.groupby(Worksheet(joined).groups(), sort=False):
        found = compare_rankings(rows["rank"], rows[f"{args.compare}_rank"])
        agreement = f"rank correlation {found['correlation']:.2f}; {found['shared']} modes are in both top fives."
        print(f"{site and f'{site}: '}{args.method} against {args.compare}: {agreement}", file=sys.stderr)
    return joined


def _tree(path: Path) -> int:
    from fleetrel.cli.output import write_table
    from fleetrel.config import load_yaml
    from fleetrel.risk import FaultTree

    tree = load_yaml(path, FaultTree)
    probability, cut_sets = tree.solve()
    print(f"{tree.top}: probability {probability:.6g}; minimal cut sets: {len(cut_sets):,}.", file=sys.stderr)
    write_table(cut_sets.assign(top_probability=probability))
    return 0


def _blank(args: argparse.Namespace) -> int:
    from fleetrel.export.worksheet import write_blank
    from fleetrel.risk import load_scale
    from fleetrel.risk.ratings import DEFAULT_SCALES

    if args.method == "tree" or args.file.suffix.lower() not in (".csv", ".xlsx"):
        raise UsageError("--blank writes a worksheet for rpn, mpn, cpn or rcm, to a file that ends in .csv or .xlsx.")
    if args.file.exists():
        raise UsageError(f"{args.file} exists, and is not overwritten. Give another name.")
    name = (args.scale or DEFAULT_SCALES[args.method]) if args.method in DEFAULT_SCALES else None
    write_blank(args.file, args.method, load_scale(name, args.workspace) if name else None)
    print(f"{args.file} is written. Fill it in, and run this again without --blank.", file=sys.stderr)
    return 0
