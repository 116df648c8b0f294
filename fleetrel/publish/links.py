"""The names and addresses of pages."""

import hashlib
import re
from urllib.parse import urlencode

LINEAGE, DATA_DOCS = "lineage/index.html", "data_docs/index.html"


def page_name(kind: str, subject: str) -> str:
    """A file name for a page about a user's text. The hash keeps apart what differs only in case or in signs."""
    readable = re.sub(r"[^a-z0-9]+", "-", subject.lower())[:40].strip("-")
    return "-".join(filter(None, [kind, readable, hashlib.sha256(subject.encode()).hexdigest()[:8]]))


def page(name: str) -> str:
    return f"{name}.html"


def farm(farm_id: str) -> str:
    return page(page_name("farm", farm_id))


def definition(name: str) -> str:
    return page(page_name("rates", name))


def subsystem(code: str) -> str:
    return page("rates" if code == "WT" else page_name("subsystem", code))


def events(
    definition: str, subsystem: str = "WT", dimension: str = "fleet", value: str = "all", component: str | None = None
) -> str:
    """The failures that one row of `mart_failure_rates` or `mart_component_rates` counts."""
    return _events(
        definition, [("component", component) if component else ("subsystem", subsystem), (dimension, value)]
    )


def turbine_events(definition: str, farm_id: str, asset_id: str) -> str:
    return _events(definition, [("farm", farm_id), ("turbine", asset_id)])


def _events(definition: str, tags: list[tuple[str, str]]) -> str:
    return f"{page(page_name('events', definition))}#{urlencode(tags)}"
