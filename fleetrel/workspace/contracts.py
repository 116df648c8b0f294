"""The availability guarantees in farm.yml."""

import datetime as dt
import re
from typing import Annotated, Any, Literal, Self

from pydantic import Field, StringConstraints, model_validator

from fleetrel.config import Settings

Amount = Annotated[float, Field(ge=0, allow_inf_nan=False)]
Text = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]


class Damages(Settings):
    """For the whole farm and one contract year."""

    per_point: Amount | None = None
    per_mwh: Amount | None = None
    cap: Amount | None = None
    currency: str | None = None

    @model_validator(mode="after")
    def _has_one_rate(self) -> Self:
        if (self.per_point is None) == (self.per_mwh is None):
            raise ValueError("give either `per_point` or `per_mwh`")
        return self


class Contract(Settings):
    name: Text
    start: dt.date
    end: dt.date | None = None  # its last day
    basis: Literal["time", "production"] = "time"
    guarantee: float | None = Field(default=None, gt=0, le=1)
    category_column: Text | None = None
    available: list[Text] = Field(default_factory=list)
    excluded: list[Text] = Field(default_factory=list)
    allowances: dict[Text, Amount] = Field(default_factory=dict)
    unknown: Literal["excluded", "available", "unavailable"] = "excluded"
    damages: Damages | None = None

    @model_validator(mode="after")
    def _can_be_worked(self) -> Self:
        if self.end and self.end < self.start:
            raise ValueError(f"the end {self.end} lies before the start {self.start}")
        if self.damages and not self.guarantee:
            raise ValueError("`damages` need a `guarantee`")
        patterns = [*self.available, *self.excluded, *self.allowances]
        if twice := [pattern for pattern in patterns if patterns.count(pattern) > 1]:
            raise ValueError(f"{twice[0]} is listed twice, and can count in one way only")
        return self

    def row(self) -> dict[str, Any]:
        terms = self.damages.model_dump() if self.damages else dict.fromkeys(Damages.model_fields)
        own = self.model_dump(include={"basis", "guarantee", "category_column", "unknown"})
        return {"contract": self.name, "starts_on": self.start, "last_day": self.end} | own | terms

    def rules(self) -> list[dict[str, Any]]:
        """Of several patterns that match a category, the longest holds."""
        lists = {"available": self.available, "excluded": self.excluded, "allowance": list(self.allowances)}
        return [
            {"contract": self.name, "pattern": pattern, "regex": _regex(pattern), "counts_as": counts_as}
            | {"allowance_hours": self.allowances.get(pattern)}
            for counts_as, patterns in lists.items()
            for pattern in patterns
        ]


def _regex(pattern: str) -> str:
    """For a text in lower case without spaces. Only * is special."""
    return ".*".join(map(re.escape, "".join(pattern.lower().split()).split("*")))
