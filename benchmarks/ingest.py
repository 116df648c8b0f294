"""A synthetic SCADA CSV into the lake, checks included, beside a bare DuckDB copy of it to Parquet.

Each side runs in a fresh process. Libraries are loaded before the clock starts, as a nightly run loads them once for
all files; the time with loading is given too. Exits with 1 if a target is missed.
"""

import argparse
import json
import resource
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

# Columns besides turbine, time, power, wind speed and temperature.
SHAPES = {"300 columns": 295, "30 columns": 25, "5 columns": 0}
_TURBINES = 100
_MOST_RATIO = 1.5
_MOST_GB = 1.5


def write_scada(path: Path, others: int, gigabytes: float) -> None:
    """One-minute rows of all turbines in order of time, with a sentinel in one row of 10,000."""
    signals = "".join(f', round((hash(i, {n}) % 100000) / 100, 2) as "Sensor {n}"' for n in range(others))
    rows = int(gigabytes * 1e9 / (43.4 + 6.8 * others))
    duckdb.execute(
        f"""
        copy (
            select 'T' || (i % {_TURBINES}) as "Turbine",
                timestamp '2010-01-01' + to_minutes(i // {_TURBINES}) as "Timestamp",
                if(i % 10000 = 7, -9999, round((hash(i) % 20000) / 10, 1)) as "Power (kW)",
                round((hash(i, 'w') % 2500) / 100, 2) as "Wind speed (m/s)",
                round((hash(i, 't') % 3000) / 100 - 5, 2) as "Ambient temperature (C)" {signals}
            from range({rows}) as rows(i)
        ) to ? (header)
        """,
        [str(path)],
    )


def _bare(path: Path) -> Callable[[], None]:
    return lambda: duckdb.read_csv(str(path)).write_parquet(str(path.with_suffix(".parquet")))


def _fleetrel(path: Path) -> Callable[[], None]:
    import pandas as pd

    from fleetrel.intake.inbox import scan_inbox
    from fleetrel.intake.lake import FarmReader
    from fleetrel.intake.rules import load_read_rules
    from fleetrel.quality import Gate
    from fleetrel.workspace.farms import Farm, load_read_report
    from fleetrel.workspace.settings import FarmSettings

    rules = load_read_rules()
    Gate(rules.suites).validate("scada", pd.DataFrame({"power_kw": [1.0]}))

    def ingest() -> None:
        with TemporaryDirectory(dir=path.parent) as workspace:
            farm = Farm(Path(workspace), "synthetic")
            farm.inbox.mkdir(parents=True)
            (farm.inbox / path.name).hardlink_to(path)
            entry = FarmReader(farm, FarmSettings(), rules).store(scan_inbox(farm, settle_seconds=0)[0])
            if problems := load_read_report(entry).problems:
                raise RuntimeError(problems)

    return ingest


def _measure_here(side: str, path: Path) -> None:
    launched = time.perf_counter()
    work = {"bare": _bare, "fleetrel": _fleetrel}[side](path)
    started, cpu = time.perf_counter(), time.process_time()
    work()
    ended, peak_kb = time.perf_counter(), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    figures = {"s": ended - started, "loaded_s": ended - launched, "cpu_s": time.process_time() - cpu}
    print(json.dumps(figures | {"gb": peak_kb * 1024 / 1e9}))


def _measure(side: str, path: Path) -> dict[str, float]:
    output = subprocess.check_output([sys.executable, __file__, "--side", side, str(path)], text=True)
    figures: dict[str, float] = json.loads(output.splitlines()[-1])
    return figures


def compare(path: Path, shape: str, gigabytes: float) -> bool:
    write_scada(path, SHAPES[shape], gigabytes)
    bare, ours = _measure("bare", path), _measure("fleetrel", path)
    ratios = {name: ours[name] / bare[name] for name in bare}
    print(
        f"{shape}, {path.stat().st_size / 1e9:.2f} GB: {ours['s']:.1f} s against {bare['s']:.1f} s, ratio "
        f"{ratios['s']:.2f} (CPU {ratios['cpu_s']:.2f}, with loading {ratios['loaded_s']:.2f}), "
        f"peak memory {ours['gb']:.2f} GB against {bare['gb']:.2f} GB",
        flush=True,
    )
    return ratios["s"] <= _MOST_RATIO and ours["gb"] <= _MOST_GB


def fits_memory(path: Path, shape: str, gigabytes: float) -> bool:
    write_scada(path, SHAPES[shape], gigabytes)
    peak = _measure("fleetrel", path)["gb"]
    print(f"  at {path.stat().st_size / 1e9:.1f} GB: peak memory {peak:.2f} GB", flush=True)
    return peak <= _MOST_GB


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--gigabytes", type=float, default=1.0)
    parser.add_argument("--shape", choices=SHAPES, action="append")
    parser.add_argument("--no-tenfold", action="store_true", help="skip the memory check at ten times the size")
    parser.add_argument("--side", nargs=2, help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.side:
        _measure_here(args.side[0], Path(args.side[1]))
        return True
    passed = []
    with TemporaryDirectory() as folder:
        path = Path(folder) / "scada.csv"
        for shape in args.shape or SHAPES:
            passed.append(compare(path, shape, args.gigabytes))
            if not args.no_tenfold:
                passed.append(fits_memory(path, shape, args.gigabytes * 10))
    return all(passed)


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
