"""Copies an inbox at any fsspec address into the workspace, so that every reader has a file on disk."""

import json
import os
import shutil
from collections.abc import Mapping
from contextlib import suppress
from pathlib import PurePosixPath
from typing import Any

from fleetrel.errors import ConfigError, TransientError
from fleetrel.ingest.formats.archives import is_clutter
from fleetrel.workspace.farms import Farm, files_under
from fleetrel.workspace.store import write_atomically

_VERSIONS = ".versions.json"
_SIGNS_OF_CHANGE = ("size", "ETag", "etag", "md5Hash", "mtime", "LastModified", "last_modified", "updated", "created")


def mirror_inbox(farm: Farm, url: str, options: Mapping[str, Any]) -> None:
    """Fetch what is new or changed, and remove what is gone. No error repeats a value of `options`."""
    import fsspec

    where = f"farms/{farm.farm_id}/farm.yml, `inbox`: {url}"
    try:
        system, root = fsspec.core.url_to_fs(url, skip_instance_cache=True, **options)
    except ImportError as error:
        raise ConfigError(f"{where} needs a library: {error}. For S3, install fleetrel[s3].") from None
    except (ValueError, TypeError) as error:
        raise ConfigError(f"{where} cannot be opened: {_without(options, error)}") from None
    try:
        _copy(farm, system, root.rstrip("/"))
    except (FileNotFoundError, PermissionError) as error:
        raise ConfigError(f"{where} cannot be read: {_without(options, error)}") from None
    except Exception as error:  # each file system has errors of its own
        raise TransientError(f"{where} could not be fetched: {_without(options, error)}") from None


def _copy(farm: Farm, system: Any, root: str) -> None:
    found = system.find(root, detail=True)
    # A store without folders answers a mistyped address with an empty list, which would remove the farm's history.
    if not found:
        raise FileNotFoundError("it holds no file")
    farm.mirror.mkdir(parents=True, exist_ok=True)
    versions: dict[str, str] = {}
    with suppress(OSError, ValueError):
        versions = json.loads((farm.mirror / _VERSIONS).read_bytes())
    wanted = {path.removeprefix(root).lstrip("/") or PurePosixPath(path).name: path for path in found}
    wanted = {n: p for n, p in wanted.items() if not (is_clutter(n) or n.endswith("/") or ".." in n.split("/"))}
    for name, path in list(files_under(farm.mirror)):
        if name not in wanted:
            path.unlink()
    try:
        for name, address in wanted.items():
            target, version = farm.mirror / name, str([found[address].get(sign) for sign in _SIGNS_OF_CHANGE])
            if versions.get(name) != version or not target.exists():
                target.parent.mkdir(parents=True, exist_ok=True)
                partial = target.with_name(".fetching")
                with system.open(address, "rb") as source, partial.open("wb") as copy:
                    shutil.copyfileobj(source, copy, 1 << 22)
                os.utime(partial, (0, 0))  # it is complete, so no run need wait for it to settle
                partial.replace(target)
                versions[name] = version
    finally:
        write_atomically(farm.mirror / _VERSIONS, json.dumps(versions))


def _without(secrets: Mapping[str, Any], error: Exception | str) -> str:
    text = error if isinstance(error, str) else f"{type(error).__name__}: {error}"
    for value in secrets.values():
        if isinstance(value, Mapping):
            text = _without(value, text)
        elif isinstance(value, str) and value:
            text = text.replace(value, "***")
    return text
