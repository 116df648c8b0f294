"""The Dinwoodie case beside NREL's WOMBAT, on its weather and on rougher seas. Exits with 1 on a missed target.

Times are CPU time on one core, without loading or compiling. WOMBAT is installed in an environment of its own, unless
WOMBAT_PYTHON names a Python that has it.
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pandas as pd
import yaml

from fleetrel.economics import Inputs, load_scenario, simulate
from fleetrel.economics.results import summarise
from fleetrel.economics.wombat import wombat_turbine

RUNS = 300
SHOWN = ["time_availability", *(f"{kind}_cost_per_year" for kind in ("repair", "vessel", "total")), "failures_per_year"]
# As WOMBAT's own case has them.
ITS_RULES = {"vessels": {name: {"charter": {"jobs_to_order": 3}} for name in ("field_support", "jack_up")}}


def wombat_python(folder: Path) -> str:
    if given := os.environ.get("WOMBAT_PYTHON"):
        return given
    uv, python = [sys.executable, "-m", "uv", "--quiet"], str(folder / "wombat" / "bin" / "python")
    subprocess.run([*uv, "venv", "--python", sys.executable, str(folder / "wombat")], check=True)
    subprocess.run([*uv, "pip", "install", "--python", python, "wombat==0.13.5"], check=True)
    return python


def run_wombat(python: str, folder: Path, wave_factor: float) -> Any:
    command = [python, str(Path(__file__).with_name("_wombat.py")), str(folder), str(wave_factor)]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout.splitlines()[-1])


def compare(python: str, folder: Path, wave_factor: float) -> float:
    peer = run_wombat(python, folder, wave_factor)
    inputs, scenario = Inputs(weather=pd.read_parquet(folder / "weather.parquet")), load_scenario("dinwoodie")
    its_rules = load_scenario("dinwoodie", None, **ITS_RULES)
    rows = {"WOMBAT": peer, "with its charter rule": summarise(simulate(its_rules, inputs, RUNS), its_rules)}
    started = time.process_time()
    years = simulate(scenario, inputs, RUNS, threads=1)
    ours = (time.process_time() - started) / RUNS
    rows["fleetrel"] = summarise(years, scenario)
    print(f"\nWaves times {wave_factor:g}; costs in GBP a year")
    print(pd.DataFrame(rows).loc[SHOWN].T.astype(float).to_string(float_format="{:,.3f}".format))
    ratio = float(peer["seconds"] / ours)
    print(f"One run: {1000 * ours:.1f} ms, WOMBAT {peer['seconds']:.0f} s: {ratio:,.0f} times (target 500)")
    print(f"In WOMBAT, mean hours until a job is done: {peer['waits']}\nand its downtime a year: {peer['downtime']}")
    return ratio


def export(python: str, folder: Path) -> bool:
    """WOMBAT runs a year of its own farm with our turbine file, and must raise about as many jobs as that expects."""
    scenario = load_scenario("dinwoodie", failures={"source": "per_mw", "tasks": None})
    turbine = wombat_turbine(scenario)
    folder.mkdir()
    (folder / "turbine.yaml").write_text(yaml.safe_dump(turbine))
    parts = [part for part in turbine.values() if isinstance(part, dict)]
    expected = scenario.farm.turbines * sum(1 / failure["scale"] for part in parts for failure in part["failures"])
    found = run_wombat(python, folder, 1)["failures"]
    print(f"\nThe exported turbine file in WOMBAT: {found} failures in a year, of {expected:.0f} if none stood still")
    return bool(0.8 * expected < found < 1.1 * expected)


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        program = wombat_python(Path(temporary))
        loads = export(program, Path(temporary, "export"))
        ratios = [compare(program, Path(temporary, str(factor)), factor) for factor in (1, 1.6)]
    sys.exit(0 if loads and min(ratios) >= 500 else 1)
