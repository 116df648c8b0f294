import os
import shutil
from pathlib import Path

import pytest
from chromium import Browser
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def real_data():
    """The folder of public files that docs/testing.md lists."""
    folder = Path(os.environ.get("FLEETREL_TEST_DATA", ROOT.parent / "shared" / "data")).resolve()
    if not folder.is_dir():
        pytest.skip("the public test files are missing: set FLEETREL_TEST_DATA (see docs/testing.md)")
    return folder


@pytest.fixture(scope="session")
def published(real_data):
    """The folder of published tables beside the public files."""
    folder = real_data.parent / "published"
    if not folder.is_dir():
        pytest.skip("the published tables are missing beside FLEETREL_TEST_DATA (see docs/testing.md)")
    return folder


@pytest.fixture(scope="session")
def browser(tmp_path_factory):
    program = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    if not program:
        pytest.skip("Opening the report's pages needs Chromium or Chrome on the PATH.")
    running = Browser(program, tmp_path_factory.mktemp("profile"))
    yield running
    running.close()
