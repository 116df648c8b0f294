"""Figures that need statistics on top of the counts that dbt builds."""
