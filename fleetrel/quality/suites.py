"""Loads the suites of expectations/, in which each expectation also says what becomes of the rows that fail it."""

import json
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from pydantic import BaseModel, ValidationError

from fleetrel.config import Settings, find_config
from fleetrel.errors import ConfigError


class _Meta(Settings):
    check_name: str
    action: Literal["set_aside", "blank", "warn"]
    reason: str


class Rule(BaseModel):
    """One expectation, in Great Expectations' own JSON form."""

    type: str
    kwargs: dict[str, Any]
    meta: _Meta

    @property
    def name(self) -> str:
        return self.meta.check_name

    @property
    def action(self) -> str:
        return self.meta.action

    @property
    def reason(self) -> str:
        return self.meta.reason

    @property
    def columns(self) -> list[str]:
        named = [self.kwargs[key] for key in ("column", "column_A", "column_B") if key in self.kwargs]
        return [*named, *self.kwargs.get("column_list", [])]

    @property
    def column(self) -> str:
        """The column that `blank` empties."""
        return next(iter(self.columns), "")

    @property
    def depends_on_the_day(self) -> bool:
        return {"$PARAMETER": "latest_time"} in self.kwargs.values()


class _SuiteFile(BaseModel):
    name: str
    expectations: list[Rule]


@dataclass(frozen=True)
class Suite:
    path: Path
    rules: list[Rule]


def load_suites(columns: Mapping[Any, Collection[str]], workspace: Path | None) -> dict[str, Suite]:
    """The suite of each kind in `columns`, which says what its expectations may name."""
    suites, problems = {}, []
    for kind, known in columns.items():
        path = find_config(f"expectations/{kind}.json", workspace)
        suites[kind] = Suite(path, _load_rules(path))
        problems += [
            f"{path}: the expectation `{rule.name}` is about the column `{column}`, which {kind} does not have. "
            f"Its columns are {', '.join(known)}."
            for rule in suites[kind].rules
            for column in rule.columns
            if not isinstance(column, str) or column not in known
        ]
    if problems:
        raise ConfigError("\n".join(problems))
    return suites


def _load_rules(path: Path) -> list[Rule]:
    try:
        return _SuiteFile.model_validate(json.loads(path.read_bytes())).expectations
    except ValidationError as error:
        problems = (f"{path}, `{'.'.join(map(str, found['loc']))}`: {found['msg']}." for found in error.errors())
        raise ConfigError("\n".join(problems)) from error
    except (OSError, ValueError) as error:
        raise ConfigError(f"{path} cannot be read as JSON: {error}") from error
