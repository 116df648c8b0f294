"""Digests of what results depend on: values, files, code and libraries."""

import dataclasses
import hashlib
import re
from collections.abc import Iterable, Iterator, Mapping, Set
from functools import cache
from importlib.metadata import version
from pathlib import Path

import numpy as np
import pandas as pd
import xxhash
from pydantic import BaseModel

import fleetrel
from fleetrel.config import shipped

_PACKAGE = Path(fleetrel.__file__).parent
_LIBRARIES = ("dbt-core", "duckdb", "great-expectations", "numpy", "pandas", "scikit-learn", "scipy", "surpyval")
_SHIPPED = ("flows", "dbt/models", "dbt/macros", "dbt/tests", "classifiers", "expectations", "models")
_IMPORT = re.compile(r"^ *from ((?:fleetrel|flows)[\w.]*) import (\([^)]*\)|.*)", re.M)


def digest(*values: object) -> str:
    """The same in every process for equal values. An object with a `digest` of its own is taken at its word."""
    return hashlib.sha256(repr(_canonical(values)).encode()).hexdigest()[:24]


def _canonical(value: object) -> object:
    if isinstance(value, pd.DataFrame):
        cells = {name: value[name].map(lambda cell: repr(np.asarray(cell).tolist())) for name in _objects(value)}
        rows = pd.util.hash_pandas_object(value.assign(**cells)).to_numpy() if value.size else np.empty(0)
        return list(value.columns), xxhash.xxh3_128_hexdigest(rows.tobytes())
    if own := getattr(value, "digest", None):
        return own
    if isinstance(value, BaseModel) or dataclasses.is_dataclass(value):
        return type(value).__name__, _canonical(vars(value))
    if isinstance(value, Mapping):
        return [(key, _canonical(own)) for key, own in value.items()]
    if isinstance(value, Set):
        return sorted(map(repr, value))
    return list(map(_canonical, value)) if isinstance(value, list | tuple) else value


def _objects(frame: pd.DataFrame) -> list[str]:
    return [name for name in frame if frame[name].dtype == object]


@cache
def library_versions() -> dict[str, str]:
    return {"fleetrel": fleetrel.__version__} | {name: version(name) for name in _LIBRARIES}


@cache
def code_version() -> str:
    """Changes with any file that ships, whatever the version number says."""
    own = [path for path in sorted(_PACKAGE.iterdir()) if path.name != "_assets"]
    paths = _files([*own, *map(shipped, _SHIPPED), shipped("dbt/dbt_project.yml")])
    return digest(library_versions(), list(map(content_hash, paths)))[:16]


@cache
def code_digest(module: str) -> str:
    """Changes with a module, with the project's modules that it imports at any depth, and with the libraries."""
    libraries = [number for name, number in library_versions().items() if name != "fleetrel"]
    return digest(libraries, list(map(content_hash, imported_files(module))))


def imported_files(module: str) -> list[Path]:
    found: dict[str, Path] = {}
    pending = [module]
    while pending:
        if (name := pending.pop()) not in found and (path := _source(name)):
            found[name] = path
            for parent, names in _IMPORT.findall(path.read_text("utf-8")):
                pending += [parent, *(f"{parent}.{child}" for child in re.findall(r"\b[a-z_]+\b", names))]
    return [found[name] for name in sorted(found) if name != "fleetrel"]


@cache
def _source(module: str) -> Path | None:
    stem = (shipped("") if module.startswith("flows") else _PACKAGE.parent) / module.replace(".", "/")
    return next((path for path in (stem.with_suffix(".py"), stem / "__init__.py") if path.is_file()), None)


def settings_digest(workspace: Path | None, *names: str) -> str:
    """Changes with any shipped or workspace's file or folder of these names."""
    paths = [root / name for root in filter(None, [shipped(""), workspace]) for name in names]
    return digest([(path.name, content_hash(path)) for path in _files(paths)])


def _files(paths: Iterable[Path]) -> Iterator[Path]:
    for path in paths:
        if path.is_file():
            yield path
        elif path.is_dir() and path.name != "__pycache__":
            yield from _files(sorted(path.iterdir()))


def content_hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, xxhash.xxh3_128).hexdigest()
