"""Reduces the NetCDF and GRIB files of one delivery to one series of weather at a farm."""

import threading
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from fleetrel.era5.humidity import absolute_humidity
from fleetrel.era5.points import POSITION_HINT, REACH_KM, Position, checked_position, distance_km
from fleetrel.era5.series import WIND_HEIGHTS, FileContent, PointSeries
from fleetrel.era5.units import standard_values
from fleetrel.errors import InputError, TransientInputError

_PRELIMINARY_EXPVER = 5
_NETCDF_SIGNATURES = (b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF")
_WIND = ["wind_speed_ms", "wind_height_m", "wind_direction_deg"]
# The HDF5 and ecCodes libraries may be built without thread safety.
_LIBRARIES = threading.Lock()


def read_grid(
    paths: Sequence[Path], latitude: float | None = None, longitude: float | None = None
) -> tuple[pd.DataFrame, list[str]]:
    """The weather at the grid point nearest to a position, one row for each time, and notes on what was assumed.

    Variables and periods may be spread over the files. Files that hold a single point need no position.
    """
    farm = checked_position(latitude, longitude)
    contents, problems = [], []
    for path in map(Path, paths):
        try:
            contents.append((path.name, _read_file(path, farm)))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)

    series = [(name, one) for name, content in contents for one in content.series]
    notes = [reason for name, content in contents for reason in _unused(name, content)]
    if not series:
        raise InputError(*dict.fromkeys(notes or ["No ERA5 file was given."]))
    notes += _describe_points([one for _, one in series], farm)
    values = pd.concat([_long(name, one, farm, notes) for name, one in series], ignore_index=True)
    are_means = any(one.is_mean for _, one in series) or _look_like_means(values["time"])
    weather = _weather(_best_values(values, notes), are_means, notes)
    if weather.empty:
        raise InputError(*dict.fromkeys([f"{series[0][0]} gives no wind, temperature or wave height.", *notes]))
    return weather, list(dict.fromkeys(notes))


def _read_file(path: Path, farm: Position | None) -> FileContent:
    try:
        with path.open("rb") as file:
            head = file.read(256)
    except OSError as error:
        raise TransientInputError(f"{path.name} cannot be opened: {error.strerror}.") from error
    try:
        with _LIBRARIES:
            if head[:4] in _NETCDF_SIGNATURES:
                from fleetrel.era5.netcdf import read_netcdf

                return read_netcdf(path.absolute(), head[:4], farm)
            if not head.startswith(b"PK") and b"GRIB" in head:
                from fleetrel.era5.grib import read_grib

                return read_grib(path, farm)
    except (OSError, ValueError, RuntimeError, IndexError, KeyError, TypeError, OverflowError) as error:
        cause = " ".join(str(getattr(error, "strerror", None) or error).split())[:200].rstrip(".")
        raise InputError(f"{path.name} is damaged or cut short ({cause}). Download it again.") from error
    way_out = "It is a zip archive: unpack it first." if head.startswith(b"PK") else "Download it again."
    raise InputError(f"{path.name} is neither NetCDF nor GRIB. {way_out}")


def _unused(name: str, content: FileContent) -> list[str]:
    reasons = list(content.not_covered)
    for variable in sorted(content.empty - {one.variable for one in content.series}):
        reasons.append(f"{name}: `{variable}` has no value within {REACH_KM:.0f} km of the farm.")
    if not reasons and not content.series:
        reasons.append(
            f"{name} has no wind at 10, 100 or 200 m, 2 m temperature or significant wave height, only: "
            f"{', '.join(sorted(content.others)) or 'nothing'}. These come with ERA5 on single levels."
        )
    return reasons


def _describe_points(series: list[PointSeries], farm: Position | None) -> list[str]:
    variables: dict[Position | None, dict[str, None]] = {}
    for one in series:
        variables.setdefault(one.point, {})[one.variable] = None
    if farm is None:
        # Waves have a grid of their own, so their point may lie a little apart.
        placed = [point for point in variables if point is not None]
        on_land_grid = [point for point in placed if variables[point].keys() != {"swh"}]
        spread = max((distance_km(placed[0], p.latitude, p.longitude).item() for p in placed), default=0)
        if len(on_land_grid) > 1 or sum("swh" in variables[point] for point in placed) > 1 or spread > REACH_KM:
            points = ", ".join(map(str, placed))
            raise InputError(f"The files are for several points ({points}). Give the farm's: {POSITION_HINT}.")
    notes = []
    for point, names in variables.items():
        listed = ", ".join(names)
        if point is None:
            notes.append(f"No position is stated for {listed}, which were taken to be the farm's.")
        elif farm is None:
            notes.append(f"The only point, {point}, was taken to be the farm's, for {listed}.")
        else:
            away = distance_km(farm, point.latitude, point.longitude)
            notes.append(f"The nearest point with data, {point}, is {away:.0f} km from the farm, for {listed}.")
    return notes


def _long(name: str, series: PointSeries, farm: Position | None, notes: list[str]) -> pd.DataFrame:
    point = series.point
    if not series.expver.all():
        notes.append("Data that does not say whether it is final or preliminary (no `expver`) was taken as final.")
    return pd.DataFrame(
        {
            "variable": series.variable,
            # Times stored as fractions of a day or an hour come out a little beside the minute.
            "time": pd.DatetimeIndex(series.times).round("min").as_unit("us"),
            "point": str(point),
            "distance": distance_km(farm, point.latitude, point.longitude).item() if farm and point else 0.0,
            "is_preliminary": series.expver == _PRELIMINARY_EXPVER,
            "member": series.member,
            "lead": series.lead,
            "value": standard_values(series, name, notes),
        }
    ).dropna(subset=["time", "value"])


def _look_like_means(times: pd.Series) -> bool:
    stamps = pd.DatetimeIndex(times.unique()).sort_values()
    first_days_only = (stamps.day == 1).all() and stamps.normalize().nunique() > 1
    return bool(first_days_only or (len(stamps) > 1 and np.diff(stamps).min() >= pd.Timedelta(days=1)))


def _best_values(values: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    """One value for each variable, point and time: final before preliminary, and then the shortest forecast."""
    members = values.groupby("variable")["member"]
    if (members.nunique() > 1).any():
        # The mean of the members' components would be a weaker wind than the members have.
        notes.append(f"Of the ensemble's {members.nunique().max()} members, only the first was read.")
        values = values[values["member"] == members.transform("min")]
    values = values.sort_values(["is_preliminary", "lead"], kind="stable")
    repeats = values.duplicated(["variable", "point", "time"])
    if repeats.any():
        times = values.loc[repeats, "time"].nunique()
        notes.append(f"Times given more than once were read once, final data before preliminary: {times:,}.")
    return values[~repeats]


def _weather(values: pd.DataFrame, are_means: bool, notes: list[str]) -> pd.DataFrame:
    by_variable = {name: rows.set_index(["time", "point"]) for name, rows in values.groupby("variable")}

    def together(*names: str) -> pd.DataFrame:
        """The times at which one point has all these variables, each from the nearest such point."""
        parts = [by_variable.get(name, values[:0].set_index(["time", "point"])) for name in names]
        rows = parts[0][["distance", "is_preliminary"]].assign(**{names[0]: parts[0]["value"]})
        for name, part in zip(names[1:], parts[1:], strict=True):
            rows = rows.join(part[["value", "is_preliminary"]].set_axis([name, "other"], axis=1), how="inner")
            rows["is_preliminary"] |= rows.pop("other")
        return _first_by_time(rows.droplevel("point").sort_values(["is_preliminary", "distance"], kind="stable"))

    speeds, vectors = [], []
    for height in WIND_HEIGHTS:
        east, north, speed = f"u{height}", f"v{height}", f"si{height}"
        if (east in by_variable) != (north in by_variable):
            lone, other = (east, north) if east in by_variable else (north, east)
            notes.append(f"`{lone}` was not used: a wind speed needs `{other}` too. Download both, in one file or zip.")
        pair = together(east, north).assign(wind_height_m=float(height))
        pair["wind_speed_ms"] = np.hypot(pair[east], pair[north])
        direction = np.degrees(np.arctan2(pair[east], pair[north])) + 180
        pair["wind_direction_deg"] = (direction % 360).where(pair["wind_speed_ms"] > 0)
        given = together(speed).rename(columns={speed: "wind_speed_ms"})
        direction = pair["wind_direction_deg"].reindex(given.index)
        speeds.append(given.assign(wind_height_m=float(height), wind_direction_deg=direction))
        vectors.append(pair.assign(is_vector=True))
    by_height = [frame for both in zip(speeds, vectors, strict=True) for frame in both]
    wind = _first_by_time(pd.concat([*speeds, *vectors] if are_means else by_height))
    notes += _describe_wind(wind, are_means)

    air, moist, waves = together("t2m"), together("t2m", "d2m"), together("swh")
    weather = pd.DataFrame(
        {
            **{name: wind[name] for name in _WIND},
            "temperature_c": air["t2m"],
            "absolute_humidity_gm3": pd.Series(absolute_humidity(moist["t2m"], dew_point_c=moist["d2m"]), moist.index),
            "wave_height_m": waves["swh"].clip(lower=0),
        },
        dtype=float,
    ).sort_index()
    flags = pd.concat([part["is_preliminary"] for part in (wind, air, moist, waves)])
    weather["is_preliminary"] = weather.index.isin(flags.index[flags.to_numpy(dtype=bool)])
    if weather["is_preliminary"].any():
        first = weather.index[weather["is_preliminary"]][0]
        notes.append(f"Rows of preliminary data (ERA5T): {weather['is_preliminary'].sum():,}, from {first:%Y-%m-%d}.")
    return weather.rename_axis("observed_at").reset_index()


def _first_by_time(rows: pd.DataFrame) -> pd.DataFrame:
    return rows[~rows.index.duplicated()]


def _describe_wind(wind: pd.DataFrame, are_means: bool) -> list[str]:
    if wind.empty:
        return ["There is no wind: it needs the u and v components of one height."]
    notes = []
    heights = wind["wind_height_m"].value_counts()
    if len(heights) > 1:
        counts = ", ".join(f"{count:,} at {height:.0f} m" for height, count in heights.items())
        notes.append(f"The height of the wind differs between rows ({counts}): see `wind_height_m`.")
    if are_means and wind["is_vector"].notna().any():
        notes.append(
            "These look like daily or monthly means. The speed of a mean wind vector is far below the mean wind "
            "speed, so do not use it as one: download hourly data."
        )
    return notes
