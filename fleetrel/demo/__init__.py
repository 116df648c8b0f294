"""A seeded synthetic fleet, written as the raw files that operators have, with the truth it was drawn from."""

from fleetrel.demo.equipment import write_equipment
from fleetrel.demo.fleet import Truth, write_fleet
from fleetrel.demo.scenario import write_study

__all__ = ["Truth", "write_equipment", "write_fleet", "write_study"]
