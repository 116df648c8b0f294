import pytest

from fleetrel.workspace.farms import Farm


@pytest.fixture
def farm(tmp_path):
    farm = Farm(tmp_path / "workspace", "north")
    farm.inbox.mkdir(parents=True)
    return farm
