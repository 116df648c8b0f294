"""Each farm against the published rates and against the rest of the fleet."""

import numpy as np
import pandas as pd

from fleetrel.kpis.inference import SUMS, Unit, compare, frailty_variance, q_values, sums_of, verdicts

# Synthetic farms are only ever set against each other.
_PEERS = ["definition", "subsystem", "is_synthetic"]
_KEY = ["definition", "farm_id", "subsystem", "subsystem_name", "is_synthetic"]
# A few weeks of records show the weather of those weeks more than the turbines.
_FEWEST_YEARS = 1.0


def farm_comparisons(farms: pd.DataFrame, published: pd.DataFrame, limit: float) -> pd.DataFrame:
    # G holds whatever its labellers could not place, so it is not the same thing in two data sets.
    published = published[published["subsystem"] != "G"].sort_values(list(published))
    per_asset, per_mw = _against_the_rest(farms, "asset"), _against_the_rest(farms, "mw")
    # Work grows with a turbine's size, so it is compared per MW where that is known. Stops do not.
    by_size = per_mw[farms["evidence"].reindex(per_mw.index) == "work_orders"]
    rows = pd.concat([by_size, per_asset.drop(by_size.index), _against_published(farms, published)], ignore_index=True)
    families = [rows["definition"], rows["reference"], rows["is_synthetic"], rows["subsystem"] == "WT"]
    rows["q_value"] = q_values(rows["p_value"], families)
    rows["verdict"] = verdicts(rows["q_value"], rows["rate"] > rows["reference_rate"], limit)
    return rows.astype({"reference": "str", "unit": "str", "is_like_for_like": "bool"})


def _against_the_rest(farms: pd.DataFrame, unit: Unit) -> pd.DataFrame:
    own = sums_of(farms, unit).dropna(subset="t")
    peers = [farms.loc[own.index, name] for name in _PEERS]
    has_others = own.groupby(peers)["t"].transform("size") > 1
    rest = (own.groupby(peers).transform("sum") - own)[has_others]
    frailty = frailty_variance(own, peers)[has_others]
    years = farms.loc[own.index, "asset_years"]
    shorter = years.clip(upper=years.groupby(peers).transform("sum") - years)
    return _rows(
        farms.assign(asset_years=shorter).loc[rest.index], own[has_others], rest, frailty, unit, "rest_of_fleet", True
    )


def _against_published(farms: pd.DataFrame, published: pd.DataFrame) -> pd.DataFrame:
    frailty = frailty_variance(sums_of(farms, "mw"), [farms[name] for name in _PEERS])
    pairs = farms.assign(frailty=frailty)[farms["mw_years"] > 0].merge(
        published, on=["published_as", "subsystem"], suffixes=("", "_published")
    )
    exposure = pairs["mw_years_published"]
    theirs = pd.DataFrame({"n": pairs["rate_per_mw_year"] * exposure, "t": exposure}).reindex(columns=SUMS)
    is_own_site = pairs["site"] == pairs["site_published"]
    reference = "published_" + pairs["site_published"]
    return _rows(pairs, sums_of(pairs, "mw"), theirs, pairs["frailty"], "mw", reference, is_own_site)


def _rows(
    farms: pd.DataFrame,
    own: pd.DataFrame,
    other: pd.DataFrame,
    frailty: pd.Series,
    unit: Unit,
    reference: str | pd.Series,
    is_like_for_like: bool | pd.Series,
) -> pd.DataFrame:
    tested = compare(own, other, frailty, farms["bursts"])
    tested.loc[farms["asset_years"] < _FEWEST_YEARS, ["ratio_lo", "ratio_hi", "p_value"]] = np.nan
    return (
        farms[_KEY]
        .assign(
            reference=reference,
            is_like_for_like=is_like_for_like,
            unit=f"{unit}_year",
            failures=own["n"].astype(np.int64),
            exposure=own["t"],
            rate=own["n"] / own["t"],
            reference_rate=other["n"] / other["t"],
        )
        .join(tested)
    )
