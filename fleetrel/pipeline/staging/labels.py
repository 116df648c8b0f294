"""The raw relations of labels and corrections."""

import hashlib
from collections.abc import Mapping
from pathlib import Path

import duckdb
import pandas as pd

from fleetrel.hashing import code_version, folder_hashes
from fleetrel.pipeline.staging.relations import stored
from fleetrel.workspace.settings import FarmSettings

# What a row's labels depend on, under the names that the labeller knows.
_LABEL_INPUTS = {
    "work_orders": "description, order_type, source_subsystem, source_action, materials",
    "status": "message as description, code",
}
LABEL_KEYS = {
    "work_orders": "md5(to_json([farm_id, 'o', description, order_type, source_subsystem, source_action, materials]))",
    "status": "md5(to_json([farm_id, 's', message, code]))",
}


def stage_labels(
    workspace: Path, farms: Mapping[str, FarmSettings], queries: Mapping[str, str], folder: Path
) -> dict[str, str]:
    """Labels each distinct text once, by its own farm's rules, and adds people's corrections."""
    from fleetrel.review import load_corrections

    labelled = []
    for evidence in sorted(_LABEL_INPUTS.keys() & queries.keys()):
        with duckdb.connect() as connection:
            wanted = f"select distinct farm_id, label_key, {_LABEL_INPUTS[evidence]} from ({queries[evidence]})"
            texts = connection.sql(f"{wanted} order by label_key").df().assign(evidence=evidence)
        for farm_id, own in texts.groupby("farm_id"):
            labelled.append(_labels(workspace, farm_id, farms[farm_id], evidence, own))
    frames = {"labels": pd.concat(labelled) if labelled else pd.DataFrame(), "corrections": load_corrections(workspace)}
    return stored(folder, **frames)


def _labels(workspace: Path, farm_id: str, farm: FarmSettings, evidence: str, texts: pd.DataFrame) -> pd.DataFrame:
    """Texts that an earlier run labelled, with the same rules and classifier, keep those labels."""
    from fleetrel.labelling import label_texts

    method = repr((code_version(), farm.label_rules, folder_hashes(workspace, "classifiers")))
    path = workspace / "cache" / "labels" / farm_id / f"{evidence}-{hashlib.sha256(method.encode()).hexdigest()[:16]}"
    parts = [pd.read_parquet(path).query("label_key in @texts.label_key")] if path.exists() else []
    new = texts[~texts["label_key"].isin(parts[0]["label_key"])] if parts else texts
    if new.empty:
        return parts[0]
    parts.append(label_texts(new, workspace=workspace, rules=farm.label_rules).assign(label_key=new["label_key"]))
    labels = pd.concat(parts, ignore_index=True)
    path.parent.mkdir(parents=True, exist_ok=True)
    for stale in path.parent.glob(f"{evidence}-*"):
        stale.unlink()
    labels.to_parquet(path.with_suffix(".partial"), index=False)
    path.with_suffix(".partial").replace(path)
    return labels
