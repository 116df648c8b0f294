"""Finds scenarios by name or path. A file is one scenario, which may extend another and have named variants."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pydantic import RootModel

from fleetrel.config import load_yaml, shipped, validated
from fleetrel.economics.scenario import Scenario
from fleetrel.errors import ConfigError, UsageError

Content = dict[str, Any]
_FOLDER = "models/scenarios"
_WHOLE = ("by_year", "levels", "power_curve")  # tables, which are replaced and not merged


def list_scenarios(workspace: Path | None = None) -> list[str]:
    return [name for name, (_, content) in _known(workspace).items() if not content.get("is_base")]


def load_scenario(name: str | Path, workspace: Path | None = None, **overrides: Any) -> Scenario:
    """A shipped scenario, one in the workspace's models/scenarios/, or a YAML file. Keywords overrule its keys."""
    known = _known(workspace)
    if str(name) in known:
        path, content = known[str(name)]
    elif Path(name).is_file():
        path, content = Path(name), _read(Path(name))
    else:
        raise UsageError(f"{name} is no file and no scenario. They are: {', '.join(list_scenarios(workspace))}.")
    return validated(merged(_resolved(path, content, known, ()), overrides), Scenario, path)


def with_overrides(scenario: Scenario, **overrides: Any) -> Scenario:
    return validated(merged(scenario.model_dump(), overrides), Scenario, "The scenario")


def merged(base: Mapping[Any, Any], own: Mapping[Any, Any]) -> Content:
    """Null removes a key, and what is assumed stays assumed."""
    result = dict(base)
    for key, value in own.items():
        if value is None:
            result.pop(key, None)
        elif isinstance(value, dict) and key not in _WHOLE:
            result[key] = merged(result[key] if isinstance(result.get(key), dict) else {}, value)
        elif key == "assumed" and isinstance(value, list):
            result[key] = list(dict.fromkeys([*result.get(key, []), *value]))
        else:
            result[key] = value
    return result


def _resolved(
    path: Path, content: Content, known: Mapping[str, tuple[Path, Content]], chain: tuple[str, ...]
) -> Content:
    own = {key: value for key, value in content.items() if key not in ("extends", "variants", "is_base")}
    for key in ("weather", "prices"):
        holder = own if key == "weather" else own.get("economics")
        if isinstance(holder, dict) and isinstance(holder.get(key), dict) and holder[key].get("file"):
            holder[key] = holder[key] | {"file": str(path.absolute().parent / str(holder[key]["file"]))}
    parents = content.get("extends") or []
    base: Content = {}
    for parent in map(str, parents if isinstance(parents, list) else [parents]):
        if parent not in known or parent in chain:
            raise ConfigError(
                f"{path}, `extends`: {parent} {'extends itself' if parent in chain else 'is no scenario'}."
            )
        base = merged(base, _resolved(*known[parent], known, (*chain, parent)))
    return merged(base, own)


def _known(workspace: Path | None) -> dict[str, tuple[Path, Content]]:
    folders = [shipped(_FOLDER), *([workspace / _FOLDER] if workspace else [])]
    known = {}
    for path in (path for folder in folders for path in sorted(folder.glob("*.y*ml"))):
        content = _read(path)
        known[path.stem] = path, content
        variants = content.get("variants") or {}
        if not isinstance(variants, dict) or not all(isinstance(own, dict) for own in variants.values()):
            raise ConfigError(f"{path}, `variants`: give each variant's name, and under it what differs.")
        known |= {name: (path, {"extends": path.stem} | own) for name, own in variants.items()}
    return known


def _read(path: Path) -> Content:
    return load_yaml(path, RootModel[Content]).root
