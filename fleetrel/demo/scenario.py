"""The demo's study: the life of an offshore farm, on published rates and on the synthetic fleet's own model."""

from pathlib import Path

from fleetrel.demo.definition import Size


def write_study(workspace: Path, size: Size = "small") -> None:
    path = workspace / "studies" / "synthetic_offshore.yml"
    path.parent.mkdir(exist_ok=True)
    path.write_text(
        "# `fleetrel demo` writes this file anew.\n"
        "extends: generic_3.6mw_ctv\n"
        "description: A synthetic farm of 30 turbines of 3.6 MW, with two crew vessels.\n"
        f"runs: {12 if size == 'small' else 300}\n"
        "farm: {turbines: 30}\n"
        "crew: {technicians: 12}\n",
        encoding="utf-8",
    )
