"""The labels of each distinct text, by its own farm's rules."""

import pandas as pd

from fleetrel.hashing import digest
from fleetrel.labelling.labeller import Labeller, label_with
from fleetrel.steps.tables import FLAG, NUMBER, TEXT, TEXTS, Table, step
from fleetrel.workspace.settings import FarmSettings

TEXT_LABELS = Table(
    "int_text_labels",
    "One row per distinct text of a farm, as the rules and the classifier label it, before people's corrections.",
    key="label_key",
    not_null="label_key",
    columns={
        "label_key": TEXT("A digest of the farm and of all that the labels depend on."),
        "method": TEXT("A digest of the classifier and the farm's rules."),
        "subsystem": TEXT("The likeliest subsystem."),
        "component": TEXT("The likeliest component."),
        "maintenance_type": TEXT("Why the work was done."),
        "action": TEXT("What was done."),
        "label_source": TEXT("What gave the subsystem."),
        "is_major_component": FLAG("Whether a major component was replaced."),
        "label_confidence": NUMBER("How sure the subsystem is."),
        "subsystems": TEXTS("All the subsystems that the text touches."),
        "components": TEXTS("All the components that the text touches."),
    },
)


@step("label work orders and status messages", TEXT_LABELS)
def label_events(
    int_label_texts: pd.DataFrame, labeller: Labeller, farms: dict[str, FarmSettings], previous: pd.DataFrame | None
) -> list[dict[str, pd.DataFrame]]:
    """Texts that the last run labelled, with the same rules and classifier, keep those labels."""
    parts = []
    for (farm_id, _), texts in int_label_texts.groupby(["farm_id", "evidence"]):
        rules = farms[farm_id].label_rules
        method = digest(labeller, rules)
        if previous is not None:
            parts.append(previous[(previous["method"] == method) & previous["label_key"].isin(texts["label_key"])])
            texts = texts[~texts["label_key"].isin(parts[-1]["label_key"])]
        if len(texts):
            parts.append(label_with(labeller, texts, rules).assign(label_key=texts["label_key"], method=method))
    return [{TEXT_LABELS.name: part} for part in parts]
