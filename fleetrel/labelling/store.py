"""Trained models in a workspace: numbered versions of JSON and NumPy arrays, with no pickle."""

import json
import shutil
import zipfile
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from fleetrel.errors import FleetrelError
from fleetrel.labelling.estimator import from_arrays, to_arrays
from fleetrel.labelling.model import Head

TRAINED = "classifiers/trained"
_FORMAT = 1


@dataclass(frozen=True)
class Version:
    """Version 0 is the starter model. `seen` holds, for each head, digests of the examples that it was trained on."""

    number: int = 0
    heads: Mapping[str, Head] = field(default_factory=dict)
    seen: Mapping[str, frozenset[str]] = field(default_factory=dict)


def _versions(workspace: Path) -> list[Path]:
    folders = [path for path in (workspace / TRAINED).glob("v*") if path.name[1:].isdigit()]
    return sorted(folders, key=lambda path: int(path.name[1:]))


def load_current(workspace: Path | None) -> Version:
    """The highest version, so that deleting its folder goes back to the one before."""
    versions = _versions(workspace) if workspace else []
    if not versions:
        return Version()
    folder = versions[-1]
    try:
        manifest = json.loads((folder / "model.json").read_text(encoding="utf-8"))
        if manifest["format"] != _FORMAT:
            raise ValueError("it was written by a later release")
        heads, seen = {}, {}
        for target, entry in manifest["heads"].items():
            with np.load(folder / f"{target}.npz", allow_pickle=False) as arrays:
                heads[target] = Head(from_arrays(arrays), float(entry["lexicon_weight"]), float(entry["trust"]))
                seen[target] = frozenset(arrays["seen"].astype(str).tolist())
    except (OSError, ValueError, KeyError, TypeError, EOFError, zipfile.BadZipFile) as error:
        raise FleetrelError(
            f"{folder}: the trained classifier cannot be read ({error}). "
            "Delete that folder to go back to the version before, then run `fleetrel classifier train`."
        ) from error
    return Version(int(folder.name[1:]), heads, seen)


def save(workspace: Path, version: Version, report: Any) -> None:
    """The folder appears whole or not at all. The caller holds the workspace's write lock."""
    partial = workspace / TRAINED / ".partial"
    shutil.rmtree(partial, ignore_errors=True)
    partial.mkdir(parents=True)
    for target, head in version.heads.items():
        arrays: dict[str, Any] = to_arrays(head.classifier) | {"seen": np.array(sorted(version.seen[target]), "S")}
        np.savez_compressed(partial / f"{target}.npz", **arrays)
    heads = {
        target: {"lexicon_weight": head.lexicon_weight, "trust": head.trust} for target, head in version.heads.items()
    }
    manifest = {"format": _FORMAT, "heads": heads, "training": report}
    (partial / "model.json").write_text(json.dumps(manifest, indent=2), encoding="utf-8")
    partial.rename(partial.with_name(f"v{version.number:04d}"))
