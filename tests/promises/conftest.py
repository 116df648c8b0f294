import json
import runpy
from pathlib import Path
from types import SimpleNamespace

import pytest

RELEASES = Path(__file__).with_name("releases")


@pytest.fixture(scope="session")
def today():
    """The functions that recorded each release, to look at this one in the same way."""
    return SimpleNamespace(**runpy.run_path(Path(__file__).with_name("record_release.py")))


@pytest.fixture(scope="module", params=sorted(path.stem for path in RELEASES.glob("*.json")))
def release(request):
    surface = json.loads((RELEASES / f"{request.param}.json").read_text())
    return SimpleNamespace(commit=request.param, archive=RELEASES / f"{request.param}.tar.xz", **surface)
