"""What the results depend on besides the data: the code, the shipped files and the libraries."""

import hashlib
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from pathlib import Path

import xxhash

import fleetrel
from fleetrel.config import shipped
from fleetrel.workspace.farms import files_under

_LIBRARIES = ("dbt-core", "duckdb", "great-expectations", "numpy", "pandas", "scikit-learn", "scipy", "surpyval")
_SHIPPED = ("flows", "dbt/models", "dbt/macros", "dbt/tests", "classifiers", "expectations", "models")


@cache
def library_versions() -> dict[str, str]:
    return {"fleetrel": fleetrel.__version__} | {name: version(name) for name in _LIBRARIES}


@cache
def code_version() -> str:
    """Changes with any of them, whatever the version number says."""
    package = Path(fleetrel.__file__).parent
    own = [path for path in sorted(package.iterdir()) if path.name != "_assets"]
    digest = hashlib.sha256(repr(library_versions()).encode())
    for path in _files([*own, *map(shipped, _SHIPPED), shipped("dbt/dbt_project.yml")]):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def _files(paths: Iterable[Path]) -> Iterable[Path]:
    for path in paths:
        if path.is_file():
            yield path
        elif path.name != "__pycache__":
            yield from _files(sorted(path.iterdir()))


def folder_hashes(workspace: Path, *folders: str) -> dict[str, str]:
    """The content of the files in these folders of a workspace, by name."""
    files = (
        pair for name in folders if (workspace / name).is_dir() for pair in files_under(workspace / name, f"{name}/")
    )
    return {name: content_hash(path) for name, path in files if path.is_file()}


def content_hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, xxhash.xxh3_128).hexdigest()
