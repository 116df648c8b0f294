"""The input layer: from any delivered file to rows of a standard kind, with a report of what was assumed."""

from fleetrel.ingest.formats.tables import read_table

__all__ = ["read_table"]
