"""Keeps a function's result for as long as its arguments and its own code stay the same."""

import shutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd
from threadpoolctl import threadpool_limits

from fleetrel.hashing import code_digest, digest

_ALONE = "result"


@dataclass
class Results:
    """A folder with one entry, named CODE-ARGUMENTS, for each call that a step made in its last run."""

    folder: Path
    used: set[Path] = field(default_factory=set)

    def entry(self, function: Callable[..., Any], arguments: Mapping[str, object]) -> Path:
        entry = self.folder / f"{code_digest(function.__module__)}-{digest(function.__name__, arguments)}"
        self.used.add(entry)
        return entry

    def previous(self, function: Callable[..., Any]) -> Any:
        """What the same code gave for other arguments, or None."""
        return next(map(recall, self.folder.glob(f"{code_digest(function.__module__)}-*")), None)

    def prune(self) -> None:
        for entry in set(self.folder.glob("*")) - self.used:
            shutil.rmtree(entry, ignore_errors=True)


def remember(entry: Path, compute: Callable[[], pd.DataFrame | Mapping[str, pd.DataFrame] | None]) -> None:
    """The entry appears whole or not at all. One that cannot be read is made again."""
    if recall(entry) is not None:
        return
    # The matrices are small, so BLAS's threads only wait for each other, and would make sums depend on the cores.
    with threadpool_limits(1):
        result = compute()
    partial = entry.with_name(f".{entry.name}.partial")
    for stale in (partial, entry):
        shutil.rmtree(stale, ignore_errors=True)
    partial.mkdir(parents=True)
    for name, frame in ({_ALONE: result} if isinstance(result, pd.DataFrame) else result or {}).items():
        frame.to_parquet(partial / f"{name}.parquet", index=False)
    (partial / "names").write_text(" ".join(sorted(path.stem for path in partial.iterdir())))
    partial.rename(entry)


def recall(entry: Path) -> Any:
    try:
        frames = {name: pd.read_parquet(entry / f"{name}.parquet") for name in (entry / "names").read_text().split()}
    except (OSError, ValueError):
        return None
    return frames.get(_ALONE, frames) if frames else None
