"""Records a release for the tests of the two promises: its public surface, and a synthetic workspace that it stored.

Run it with that release installed: `python tests/promises/record_release.py COMMIT`.
"""

import argparse
import inspect
import json
import os
import shutil
import subprocess
import sys
import tarfile
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import numpy as np
import pandas as pd
import yaml
from openpyxl import load_workbook

from fleetrel.config import shipped

RELEASES = Path(__file__).with_name("releases")
PACKAGES = ["reliability", "risk", "economics", "labelling", "documents", "era5", "demo"]
# What docs/report.md and the docstring of fleetrel.publish.pages teach.
PAGE_API = {
    "publish.blocks": "Heading Paragraph Note Notice Missing Link Code Cards Card Table Column Fold Beside",
    "publish.charts": "Axis bars lines scatter heat_map",
    "publish.formats": "number figures percent month words title counted",
    "publish.links": "page page_name farm definition subsystem events",
    "publish.marts": "Marts grouped",
    "publish.page": "Page Subpage Blocks",
    "publish.report": "write_report",
}
# Third parties' bundles, which are most of a workspace's size, and files that hold the path of the machine.
EMPTIED = ["releases/*/report/static/plotly.min.js", "releases/*/report/lineage/index.html"]
LEFT_OUT = ["cache/dbt", "cache/prefect.db", "cache/prefect.db-wal", "cache/prefect.db-shm", "cache/prefect.log"]


def parameters(function):
    """Each parameter's name, kind and default. The default is null where the parameter is required."""
    try:
        found = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return []

    def default(value):
        is_plain = isinstance(value, str | int | float | tuple | None)
        return None if value is inspect.Parameter.empty else repr(value) if is_plain else "..."

    return [[own.name, own.kind.name, default(own.default)] for own in found if own.name != "self"]


def public_names():
    exported = {name: import_module(f"fleetrel.{name}").__all__ for name in PACKAGES}
    names = {}
    for module, own in (exported | {module: text.split() for module, text in PAGE_API.items()}).items():
        for name in own:
            value = getattr(import_module(f"fleetrel.{module}"), name)
            names[f"{module}.{name}"] = parameters(value) if callable(value) else []
            for base in value.__mro__[::-1] if inspect.isclass(value) else []:
                for member in vars(base) if base.__module__.startswith("fleetrel") else []:
                    if not member.startswith(("_", "model_")):
                        found = inspect.getattr_static(value, member)
                        names[f"{module}.{name}.{member}"] = parameters(found) if inspect.isfunction(found) else []
    return names


def commands(parser=None, name=""):
    """Each command's flags and positional arguments, with the choices of each, and whether it is required."""
    parser, found = parser or import_module("fleetrel.cli")._parser(), {name: {}}
    positions = iter(range(99))
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for word, command in action.choices.items():
                found |= commands(command, f"{name} {word}".strip())
            continue
        choices = action.choices and list(action.choices)
        for flag in action.option_strings or [f"argument {next(positions)}"]:
            found[name][flag] = {"nargs": action.nargs, "choices": choices, "is_required": action.required}
    return found


def deployments():
    sys.path.insert(0, str(shipped("")))
    found = {}
    for deployment in yaml.safe_load(shipped("prefect.yaml").read_text())["deployments"]:
        file, name = deployment["entrypoint"].split(":")
        flow = getattr(import_module(file.removesuffix(".py").replace("/", ".")), name)
        found[f"{flow.name}/{deployment['name']} {deployment['entrypoint']}"] = parameters(flow.fn)
    return found


def mart_types(workspace):
    with duckdb.connect(workspace / "published" / "fleetrel.duckdb", read_only=True) as connection:
        tables = sorted(name for (name,) in connection.sql("show tables").fetchall())
        return {name: dict(row[:2] for row in connection.sql(f"describe {name}").fetchall()) for name in tables}


def write_farms(workspace):
    rng, turbines = np.random.default_rng(1), [f"N0{number}" for number in range(1, 7)]

    def times(count):
        return pd.Timestamp("2018-01-01") + pd.to_timedelta(np.sort(rng.choice(4 * 8760, count, replace=False)), "h")

    texts = ["Pitch motor replaced", "Yaw drive replaced", "Wibbler replaced", "Gearbox inspected", "Converter reset"]
    visits, stops, hours = times(150), times(200), pd.date_range("2021-06-01", periods=24 * 20, freq="h")
    wind = 9 * rng.weibull(2, len(hours))
    north = {
        "turbines": {"Turbine": turbines, "Rated power (kW)": 2000, "Commissioned": "2015-05-01"},
        "orders": {
            "Turbine": rng.choice(turbines, 150),
            "Start": visits,
            "End": visits + pd.Timedelta(hours=5),
            "Description": rng.choice(texts, 150),
            "Cost (EUR)": rng.integers(200, 9000, 150),
        },
        "status": {
            "Turbine": rng.choice(turbines, 200),
            "Timestamp start": stops,
            "Timestamp end": stops + pd.to_timedelta(rng.integers(5, 900, 200), "min"),
            "Status": "Stop",
            "Message": rng.choice(["Pitch error", "Converter fault", "Yaw error"], 200),
            "IEC category": "Forced outage",
        },
        "scada": {
            "Turbine": "N01",
            "Timestamp": hours,
            "Wind speed (m/s)": wind.round(2),
            "Power (kW)": np.minimum(1.5 * wind**3, 2000).round(1),
        },
    }
    faults = times(60)
    town = {
        "faults": {
            "Asset": rng.choice([f"S{number}" for number in range(20)], 60),
            "Date": faults.date,
            "Failure mode": rng.choice(["Leakage", "Pump failure"], 60),
        }
    }
    for farm, files, settings in (
        ("synthetic_north", north, "site: onshore\nabsent_subsystems: [XMM]\ndesign: {pitch_type: electric}\n"),
        ("synthetic_town", town, "asset_class: substation\n"),
    ):
        inbox = workspace / "farms" / farm / "inbox"
        inbox.mkdir(parents=True)
        (inbox.parent / "farm.yml").write_text(f"synthetic: true\ntime_zone: UTC\n{settings}")
        for name, columns in files.items():
            pd.DataFrame(columns).to_csv(inbox / f"{name}.csv", index=False)
            os.utime(inbox / f"{name}.csv", (0, 0))


def write_settings(workspace):
    for folder in ("classifiers", "expectations", "models"):
        shutil.copytree(shipped(folder), workspace / folder)
    own = {
        "classifiers/codes.csv": "code,name,subsystem\nX1,Own code,MDL\n",
        "models/fault_trees/stop.yml": "top: stop\ngates: {stop: {type: or, inputs: [pitch, yaw]}}\n"
        "events: {pitch: {subsystem: MDA_pitch}, yaw: {subsystem: MDL}}\n",
        "studies/own.yml": "extends: onshore\nyears: 3\nruns: 3\nfarm: {turbines: 6}\n",
    }
    for name, text in own.items():
        (workspace / name).parent.mkdir(exist_ok=True)
        (workspace / name).write_text(text)
    with (workspace / "models" / "failure_definitions.yml").open("a") as file:
        file.write("\n  own_stops: {evidence: status, iec_categories: [Forced outage], min_hours: 6}\n")


def store_workspace(folder):
    workspace = folder / "workspace"

    def fleetrel(*arguments):
        program = Path(sys.executable).with_name("fleetrel")
        subprocess.run([program, *arguments, "-w", "workspace"], cwd=folder, check=True)

    write_farms(workspace)
    write_settings(workspace)
    fleetrel("run")
    fleetrel("review", "export", "review.xlsx", "--audit", "40", "--size", "0")
    book = load_workbook(folder / "review.xlsx")
    header, *rows = book["Review"].iter_rows()
    for row in rows:
        cells = {title.value: cell for title, cell in zip(header, row, strict=True)}
        cells["checked"].value = "yes"
        if "Wibbler" in cells["description"].value:
            cells["subsystem"].value = "MSE"
    book.save(folder / "review.xlsx")
    fleetrel("review", "import", "review.xlsx")
    taught = [f"{verb} wibbler {word}" for verb in ("replaced", "checked", "broken", "noisy") for word in "abcdef"]
    pd.DataFrame({"text": taught, "label": "MSE"}).to_csv(folder / "taught.csv", index=False)
    fleetrel("classifier", "train", "taught.csv", "--text-column", "text", "--label-column", "label")
    shutil.rmtree(workspace / "releases")
    (workspace / "published").unlink()
    fleetrel("run")
    return workspace


def record(commit):
    with TemporaryDirectory() as folder:
        workspace = store_workspace(Path(folder))
        surface = {"names": public_names(), "commands": commands(), "deployments": deployments()}
        lines = (
            f' "{part}": {{\n' + ",\n".join(f"  {json.dumps(k)}: {json.dumps(v)}" for k, v in entries.items()) + "\n }"
            for part, entries in (surface | {"marts": mart_types(workspace)}).items()
        )
        (RELEASES / f"{commit}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
        for path in (path for pattern in EMPTIED for path in workspace.glob(pattern)):
            path.write_text("")
        with tarfile.open(RELEASES / f"{commit}.tar.xz", "w:xz") as archive:
            archive.add(workspace, ".", filter=lambda file: None if file.name[2:] in LEFT_OUT else file)


if __name__ == "__main__":
    record(sys.argv[1])
