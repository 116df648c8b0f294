"""Lends dbt's macros to queries outside dbt, so that a rule is written once."""

from functools import cache
from typing import Any

import jinja2

from fleetrel.config import shipped


def macro(file: str, name: str, *arguments: str) -> str:
    """The SQL that a macro of dbt/macros/FILE.sql gives. It must use nothing of dbt's own."""
    return str(getattr(_module(file), name)(*arguments)).strip()


@cache
def _module(file: str) -> Any:
    return jinja2.Template(shipped(f"dbt/macros/{file}.sql").read_text("utf-8")).module
