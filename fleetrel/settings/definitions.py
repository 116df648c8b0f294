"""models/failure_definitions.yml and models/availability.yml."""

from pathlib import Path
from typing import Annotated, Literal, Self, get_args

from pydantic import Field, StringConstraints, field_validator, model_validator

from fleetrel.config import Settings, load_config
from fleetrel.labelling.rules import Action, MaintenanceType
from fleetrel.settings.benchmarks import PublishedAs

Category = Literal[
    "Full performance",
    "Partial performance",
    "Ready standby",
    "Technical standby",
    "Out of environmental specification",
    "Requested shutdown",
    "Out of electrical specification",
    "Scheduled maintenance",
    "Planned corrective action",
    "Forced outage",
    "Suspended",
    "Force majeure",
    "Information unavailable",
]
State = Literal[Category, "Unclassified stop"]
Counted = Literal["available", "unavailable", "excluded"]
_SPELLINGS = {category.lower(): category for category in get_args(Category)}


class FailureDefinition(Settings):
    description: str = ""
    evidence: Literal["work_orders", "status", "incidents"]
    maintenance_types: list[MaintenanceType] = Field(default_factory=list)
    actions: list[Action] = Field(default_factory=list)
    except_actions: list[Action] = Field(default_factory=list)
    major_component: Literal["any", "with_jack_up", "without_jack_up"] | None = None
    published_as: PublishedAs | None = None
    iec_categories: list[Category] = Field(default_factory=list)
    min_hours: float = Field(default=0, ge=0, allow_inf_nan=False)
    merge_days: float = Field(default=0, ge=0, allow_inf_nan=False)
    farm_wide: bool = True

    @field_validator("iec_categories", mode="before")
    @classmethod
    def _ignore_case(cls, given: object) -> object:
        return [_SPELLINGS.get(str(name).lower(), name) for name in given] if isinstance(given, list) else given

    @model_validator(mode="after")
    def _can_match(self) -> Self:
        if self.evidence == "work_orders" and self.iec_categories:
            raise ValueError("work orders have no IEC category. Set `evidence: status` or remove `iec_categories`")
        if self.actions and self.except_actions:
            raise ValueError("give `actions` or `except_actions`, not both")
        if self.except_actions and not self.counted_actions:
            raise ValueError("`except_actions` leaves no action to count")
        if not self.farm_wide and self.evidence != "incidents":
            raise ValueError("only an incident can be `farm_wide`. Set `evidence: incidents`")
        if self.evidence == "incidents" and (self.maintenance_types or self.counted_actions):
            raise ValueError("incidents count by `iec_categories` and `min_hours`, and not by the work done")
        if self.evidence != "work_orders" and (self.major_component or self.published_as):
            raise ValueError("`major_component` and `published_as` are about visits. Set `evidence: work_orders`")
        return self

    @property
    def counted_actions(self) -> list[Action]:
        if not self.except_actions:
            return self.actions
        return [action for action in get_args(Action) if action not in self.except_actions]


class FailureDefinitions(Settings):
    definitions: dict[Annotated[str, StringConstraints(pattern=r"^\w[\w.-]*$")], FailureDefinition] = Field(
        min_length=1
    )


class StateRule(Settings):
    operational: Counted
    technical: Counted


class Availability(Settings):
    states: dict[State, StateRule]

    @field_validator("states")
    @classmethod
    def _is_complete(cls, states: dict[State, StateRule]) -> dict[State, StateRule]:
        if "Ready standby" not in states:  # a table that follows the edition of 2011
            rows = list(states.items())
            rows.insert(1, ("Ready standby", StateRule(operational="available", technical="available")))
            states = dict(rows)
        missing = [state for state in get_args(State) if state not in states]
        if missing:
            raise ValueError(f"every state needs a row. Add {', '.join(missing)}")
        if next(iter(states)) != "Full performance":
            raise ValueError("Full performance must come first, as it would otherwise hide the states above it")
        return states


def load_definitions(workspace: Path | None) -> dict[str, FailureDefinition]:
    return load_config("models/failure_definitions.yml", FailureDefinitions, workspace).definitions


def load_availability(workspace: Path | None) -> dict[State, StateRule]:
    return load_config("models/availability.yml", Availability, workspace).states
