"""Builds the DuckDB warehouse from the lake and the settings, with dbt's models and the Python steps in one graph."""
