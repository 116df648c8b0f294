"""Draws what a farm's control system would record: stops and warnings, the weather and SCADA."""

from typing import Any

import numpy as np
import pandas as pd
from scipy.signal import lfilter
from scipy.special import ndtr

from fleetrel.demo.definition import Farm, Period
from fleetrel.demo.wording import load_wording, pick

FORCED_OUTAGE = "Forced outage"
STEP = pd.Timedelta(minutes=10)
_MINUTE = pd.Timedelta(minutes=1)
_COLUMNS = ["started_at", "ended_at", "status", "code", "message", "iec_category", "subsystem", "order_id"]
# Events a turbine-year, mean hours, code, message and category.
_OTHER_STOPS = (
    (6, 1.5, 110, "Cable untwisting", "Technical standby"),
    (2, 5.0, 120, "Ice on the rotor", "Out of environmental specification"),
    (2, 1.0, 130, "Grid voltage out of range", "Out of electrical specification"),
    (3, 3.0, 140, "Curtailed by the grid operator", "Requested shutdown"),
)
_SERVICE_KEY = (20, "Service key", "Scheduled maintenance", None)
_WARNINGS_PER_YEAR = 8


def draw_status(
    turbines: pd.DataFrame, orders: pd.DataFrame, resets_per_year: float, rng: np.random.Generator
) -> pd.DataFrame:
    """The log of turbines that hold their span of it. A turbine's stops never overlap, so hours simply add up."""
    logs = []
    for turbine in turbines.itertuples():
        stops = _visit_stops(orders[orders["asset_id"] == turbine.asset_id], rng)
        for span in _spans(turbine, resets_per_year, 0.7, rng):
            stops.append((*span, "Stop", *alarm(rng), None))
        for rate, hours, *text in _OTHER_STOPS:
            stops += [(*span, "Stop", *text, None, None) for span in _spans(turbine, rate, hours, rng)]
        rows: list[tuple[Any, ...]] = []
        for stop in stops:
            if all(stop[0] > other[1] + _MINUTE or stop[1] < other[0] - _MINUTE for other in rows):
                rows.append(stop)
        # A warning may carry the category Forced outage, but the turbine runs on.
        rows += [(*span, "Warning", *alarm(rng), None) for span in _spans(turbine, _WARNINGS_PER_YEAR, 6, rng)]
        rows = [row for row in rows if turbine.started_at < row[0] and row[1] < turbine.ended_at]
        for moment in (turbine.started_at, turbine.ended_at - 2 * _MINUTE):
            rows.append((moment, moment + _MINUTE, "Informational", 0, "System OK", "Full performance", None, None))
        logs.append(pd.DataFrame(rows, columns=_COLUMNS).assign(farm_id=turbine.farm_id, asset_id=turbine.asset_id))
    return pd.concat(logs).sort_values(["started_at", "asset_id"], kind="stable", ignore_index=True)


def _visit_stops(orders: pd.DataFrame, rng: np.random.Generator) -> list[tuple[Any, ...]]:
    """Failures first: where two stops would overlap, the earlier in this list is kept."""
    failed, planned = [], []
    for order in orders.itertuples():
        if order.is_replacement and not order.is_repeat and order.subsystems[0] in load_wording().alarms:
            wait = pd.Timedelta(seconds=int(3600 * rng.gamma(2, 120 if order.is_major_component else 7)))
            logged = alarm(rng, order.subsystems[0])
            failed.append((order.started_at - wait, order.ended_at, "Stop", *logged, order.order_id))
        elif order.maintenance_type == "preventive":
            planned.append((order.started_at, order.ended_at, "Stop", *_SERVICE_KEY, order.order_id))
    return failed + planned


def alarm(rng: np.random.Generator, subsystem: str | None = None) -> tuple[int, str, str, str]:
    alarms = load_wording().alarms
    subsystem = subsystem or pick(rng, [name for name, codes in alarms.items() for _ in codes])
    code = pick(rng, list(alarms[subsystem]))
    return code, alarms[subsystem][code], FORCED_OUTAGE, subsystem


def _spans(turbine: Any, per_year: float, mean_hours: float, rng: np.random.Generator) -> list[tuple[Any, Any]]:
    count = rng.poisson(per_year * turbine.asset_years)
    offsets = rng.integers(int((turbine.ended_at - turbine.started_at).total_seconds()), size=count)
    starts = turbine.started_at + pd.to_timedelta(offsets, unit="s")
    lengths = pd.to_timedelta(60 + rng.exponential(3600 * mean_hours, count).astype(int), unit="s")
    return list(zip(starts, starts + lengths, strict=True))


def draw_weather(farm: Farm, period: Period, rng: np.random.Generator) -> pd.DataFrame:
    """Hourly weather with seasons and spells of a few days. Wind is at 100 m."""
    hours = pd.date_range(period.started_at, period.ended_at, freq="h", inclusive="left")

    def spells(memory: float) -> np.ndarray:
        return np.asarray(lfilter([np.sqrt(1 - memory**2)], [1, -memory], rng.normal(size=len(hours))))

    winter = np.cos(2 * np.pi * (hours.day_of_year.to_numpy() - 20) / 365.25)
    is_offshore = farm.site == "offshore"
    wind = (10.8 if is_offshore else 8.4) * (1 + 0.17 * winter) * (-np.log(ndtr(spells(0.96)))) ** (1 / 2.2)
    temperature = 9 - 6 * winter + 2.5 * spells(0.98) - 1.5 * np.cos(2 * np.pi * (hours.hour.to_numpy() - 3) / 24)
    weather = {
        "wind_speed_ms": wind,
        "wind_direction_deg": (240 + 70 * spells(0.98)) % 360,
        "temperature_c": temperature,
        "dew_point_c": temperature - 0.3 - 3 * np.abs(spells(0.9)),
    }
    if is_offshore:
        weather["wave_height_m"] = 0.3 + 0.011 * lfilter([0.2], [1, -0.8], wind**2)
    return pd.DataFrame(weather, index=hours)


def draw_scada(
    turbines: pd.DataFrame, weather: pd.DataFrame, status: pd.DataFrame, rng: np.random.Generator
) -> pd.DataFrame:
    """Ten-minute means, stamped at their start. A turbine that stands still draws a little power."""
    frames = []
    for turbine in turbines.itertuples():
        stamps = pd.date_range(turbine.started_at, turbine.ended_at, freq=STEP, inclusive="left")
        hours = (stamps - weather.index[0]) / pd.Timedelta(hours=1)
        wind, temperature = (
            np.interp(hours, np.arange(len(weather)), weather[name]) for name in ("wind_speed_ms", "temperature_c")
        )
        wind = wind * (turbine.hub_height_m / 100) ** 0.14 * rng.lognormal(0, 0.06, len(stamps))
        running = np.ones(len(stamps))
        stops = status[(status["asset_id"] == turbine.asset_id) & (status["status"] == "Stop")]
        for stop in stops[stops["ended_at"] > stamps[0]].itertuples():
            first, last = (np.clip((edge - stamps) / STEP, 0, 1) for edge in (stop.started_at, stop.ended_at))
            running -= last - first
        potential = np.clip((wind**3 - 3**3) / (12**3 - 3**3), 0, 1) * (wind < 25)
        load = potential * running
        noise = rng.normal(size=(3, len(stamps)))
        power = 1000 * turbine.rated_power_mw * load * (1 + 0.004 * noise[0]) - (1 - load) * (6 + noise[1])
        columns = {
            "observed_at": stamps,
            "power_kw": power.round(1),
            "lost_kw": 1000 * turbine.rated_power_mw * (potential - load),
            "wind_speed_ms": wind.round(2),
            "temperature_c": (temperature + 0.2 * noise[2]).round(1),
        }
        frames.append(pd.DataFrame(columns).assign(farm_id=turbine.farm_id, asset_id=turbine.asset_id))
    return pd.concat(frames, ignore_index=True)
