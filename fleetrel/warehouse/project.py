"""Puts together the dbt project of a run: the shipped one, the Python steps' tables and the workspace's own models."""

import datetime as dt
import json
import re
import shutil
from collections.abc import Iterable
from pathlib import Path

from fleetrel.config import shipped
from fleetrel.steps.tables import Step
from fleetrel.warehouse.dbt import DATABASE

OWN_PACKAGE = "workspace"
OWN_FOLDERS = ("models", "macros", "tests", "seeds")


def assemble(folder: Path, steps: Iterable[Step], as_of: dt.date | None) -> None:
    for name in ("models", "macros", "tests"):
        shutil.copytree(shipped(f"dbt/{name}"), folder / name, copy_function=shutil.copyfile)
    project = shipped("dbt/dbt_project.yml").read_text("utf-8").replace("as_of: ''", f"as_of: '{as_of or ''}'")
    _write(folder / "dbt_project.yml", project)
    _write(
        folder / "profiles.yml",
        re.sub(r"path: .*", f"path: {DATABASE}", shipped("dbt/profiles.yml").read_text("utf-8")),
    )
    for step in steps:
        config = f"{{{{ config(materialized='python_step', meta={{'made_by': '{step.made_by}'}}) }}}}\n"
        inputs = "".join(f"-- depends_on: {{{{ ref('{name}') }}}}\n" for name in step.inputs)
        for table in step.tables:
            _write(folder / f"models/python/{table.name}.sql", f"{config}{inputs}select * from {{{{ this }}}}\n")
        if step.tables:
            models = [table.as_dbt_model() for table in step.tables]
            _write(folder / f"models/python/_{step.name}.yml", json.dumps({"models": models}, ensure_ascii=False))
    # The package is there even when it is empty, so that dbt parses only the files that are added to it.
    own = {"name": OWN_PACKAGE, "models": {OWN_PACKAGE: {"+materialized": "table"}}}
    _write(folder / "dbt_packages" / OWN_PACKAGE / "dbt_project.yml", json.dumps(own))


def copy_own_files(workspace: Path, folder: Path) -> dict[str, Path]:
    """Copy the workspace's dbt/ into the project. Gives each copy by its path within dbt/."""
    package, copies = folder / "dbt_packages" / OWN_PACKAGE, {}
    for name in OWN_FOLDERS:
        shutil.rmtree(package / name, ignore_errors=True)
        for path in sorted((workspace / "dbt" / name).rglob("[!.]*")):
            if path.is_file():
                relative = path.relative_to(workspace / "dbt").as_posix()
                (package / relative).parent.mkdir(parents=True, exist_ok=True)
                copies[relative] = Path(shutil.copyfile(path, package / relative))
    return copies


def _write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
