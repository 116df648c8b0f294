"""Turbine names: when two ways of writing one can only mean the same turbine."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from fleetrel.ingest.values.texts import fold

_GENERIC = re.compile(r"(wind)?(t|wt|wtg|wea|wec|wka|tb|tur|turb|turbine|anlage|energieanlage|unit)?(id|no|nr)?")
_NO_TURBINE = re.compile(
    r"\b(sub ?station|umspannwerk|uebergabe\w*|uw|oss|(met ?)?mast|messmast|lidar|bop|grid|netz|pcc|meter|zaehler|"
    r"cable|kabel|general|allgemein|all|alle|various|diverse|unknown|unbekannt)\b|^(site|(wind ?)?(farm|park))$"
)
_SEVERAL = re.compile(r"\d.*([,;+&]|\b(and|und|to|bis)\b).*\d|([a-z]+) ?\d+ ?[-/] ?\3 ?\d")


def words(name: str) -> tuple[str, ...]:
    """Letters and numbers without case, punctuation or leading zeros."""
    return tuple(word.lstrip("0") or "0" for word in re.findall(r"[^\W\d_]+|\d+", fold(name)))


def is_no_turbine(name: str) -> bool:
    return _NO_TURBINE.search(" ".join(words(name))) is not None or _SEVERAL.search(fold(name)) is not None


@dataclass
class AssetIndex:
    """A farm's turbines with all their known names."""

    names: dict[str, set[str]] = field(default_factory=dict)
    _by_name: dict[object, set[str]] = field(default_factory=dict)
    _by_number: dict[str, set[str]] = field(default_factory=dict)

    def add(self, asset_id: str, aliases: Iterable[str] = ()) -> None:
        for name in (asset_id, *aliases):
            self.names.setdefault(asset_id, set()).add(name)
            for key in (name, words(name)):
                self._by_name.setdefault(key, set()).add(asset_id)
            if number := _number(name):
                self._by_number.setdefault(number, set()).add(asset_id)

    def by_name(self, name: str) -> str | None:
        if name in self.names:
            return name
        return _only(self._by_name.get(name) or self._by_name.get(words(name), set()))

    def by_number(self, name: str) -> str | None:
        """The one turbine with the name's last number, unless the rest of the name says that it is another."""
        if is_no_turbine(name):
            return None
        same_number = self._by_number.get(_number(name) or "", set())
        return _only({asset for asset in same_number if _may_be(name, self.names[asset])})

    def match(self, names: Iterable[str]) -> dict[str, tuple[str, str]]:
        """The turbine of each of a table's names that has one, and how it was found."""
        found = {name: (asset, "name") for name in names if (asset := self.by_name(name))}
        by_number = {name: asset for name in names if name not in found and (asset := self.by_number(name))}
        # A1 and B1 in one table are two turbines, where WEA 1 and T01 are two spellings of one.
        spellings = {(asset, _specific(name)) for name, asset in by_number.items() if _specific(name)}
        rivals = Counter(asset for asset, _ in spellings)
        return found | {n: (asset, "number") for n, asset in by_number.items() if rivals[asset] < 2 or not _specific(n)}

    def named_in(self, text: str) -> str | None:
        """The one turbine whose name stands in a file's or sheet's name."""
        inside = f" {' '.join(words(text))} "
        found = {
            asset
            for asset, names in self.names.items()
            for name in names
            if (not name.isdigit() or len(name) > 4 or name == text) and f" {' '.join(words(name))} " in inside
        }
        return _only(found)


def _number(name: str) -> str | None:
    parts = words(name)
    return parts[-1] if parts and parts[-1].isdigit() else None


def _specific(name: str) -> str:
    """What a name says besides its last number and words such as "turbine"."""
    rest = [word for word in words(name)[:-1] if not _GENERIC.fullmatch(word)]
    return "".join(rest)


def _may_be(name: str, known: set[str]) -> bool:
    own = _specific(name)
    others = [_specific(other) for other in known if _number(other) == _number(name)]
    specific = [other for other in others if other and not re.search(r"\d", other)] or list(filter(None, others))
    return not own or not specific or any(_is_short_for(own, other) for other in specific)


def _is_short_for(first: str, second: str) -> bool:
    short, long = sorted((first, second), key=len)
    is_initials = len(short) <= 4 < len(long) and short[0] == long[0] and short.isalpha()
    return is_initials or long.startswith(short) or (len(short) > 4 and short in long)


def _only(assets: set[str]) -> str | None:
    return next(iter(assets)) if len(assets) == 1 else None
