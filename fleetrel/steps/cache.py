"""Keeps the result of a slow step for as long as all that it depends on stays the same."""

import hashlib
import shutil
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

import numpy as np
import pandas as pd
from threadpoolctl import threadpool_limits

from fleetrel.hashing import code_version

Frames = Mapping[str, pd.DataFrame]


def remembered(workspace: Path, slot: str, inputs: Iterable[object], compute: Callable[[], Frames]) -> Path:
    """The folder of the frames that `compute` gives. Each slot keeps its latest result only."""
    digest = hashlib.sha256(code_version().encode())
    for given in inputs:
        if isinstance(given, pd.DataFrame):
            digest.update(pd.util.hash_pandas_object(_hashable(given)).to_numpy().tobytes())
            given = list(given.columns)
        digest.update(repr(given).encode())
    folder = workspace / "cache" / "results" / slot / digest.hexdigest()[:24]
    if not folder.is_dir():
        # The matrices are small, so BLAS's threads only wait for each other, and would make sums depend on the cores.
        with threadpool_limits(1):
            frames = compute()
        shutil.rmtree(folder.parent, ignore_errors=True)
        write_frames(frames, folder)
    return folder


def _hashable(frame: pd.DataFrame) -> pd.DataFrame:
    return frame.assign(
        **{
            name: frame[name].map(lambda cell: repr(np.asarray(cell).tolist()))
            for name in frame
            if frame[name].dtype == object
        }
    )


def write_frames(frames: Frames, folder: Path) -> None:
    """The folder appears whole or not at all."""
    partial = folder.with_name(f".{folder.name}.partial")
    shutil.rmtree(partial, ignore_errors=True)
    partial.mkdir(parents=True)
    for name, frame in frames.items():
        frame.to_parquet(partial / f"{name}.parquet", index=False)
    partial.rename(folder)


def read_frames(folder: Path) -> dict[str, pd.DataFrame]:
    return {path.stem: pd.read_parquet(path) for path in sorted(folder.glob("*.parquet"))}
