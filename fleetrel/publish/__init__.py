"""The report: pages that are drawn from the marts of a release."""
