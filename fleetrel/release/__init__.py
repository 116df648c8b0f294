"""Publishes the warehouse as one release: Parquet marts, a DuckDB file, the report and a record of the run."""
