"""The pitch study, electric against hydraulic, and the converter study, medium against low voltage."""

from pathlib import Path

import pandas as pd
from scipy import special

from fleetrel.config import shipped
from fleetrel.kpis.inference import LEVEL, Unit, compare, frailty_variance, q_values, sums_of, verdicts
from fleetrel.kpis.queries import failure_counts, false_discovery_rate, query
from fleetrel.kpis.rates import COUNTS, rates_of
from fleetrel.warehouse import store_marts

# In the converter study's counts, MW are those of the converter.
_CONVERTER_NAMES = {
    "design": "converter_voltage",
    "failures_with_rated_power": "failures_with_capacity",
    "mw_years": "converter_mw_years",
    "published_rate": "published_rate_per_converter_mw_year",
} | {
    f"rate_per_mw_year{end}": f"rate_per_converter_mw_year{end}"
    for end in ("", "_lo", "_hi", "_robust_lo", "_robust_hi")
}
_PITCH_NAMES = {"design": "pitch_type", "published_rate": "published_rate_per_asset_year"}
_CONTRASTS: dict[str, tuple[str, str, Unit, str]] = {
    "pitch": ("hydraulic", "electric", "asset", "asset_year"),
    "converter": ("medium", "low", "mw", "converter_mw_year"),
}
_SIDES = """
select
    definition, coalesce(converter_voltage, 'unknown') as converter_voltage, converter_side, farms.is_synthetic,
    count(*) as failures
from fct_component_failures
inner join dim_assets using (farm_id, asset_id)
inner join dim_farms as farms using (farm_id)
where converter_side is not null and is_pooled
group by all
order by all
"""


def compute_studies(database: Path) -> None:
    """Write `mart_pitch_rates`, `mart_converter_rates`, `mart_converter_sides` and `mart_design_comparisons`."""
    published = pd.read_csv(shipped("models/benchmarks/wind_design_rates.csv"))
    key = ["study", "design", "component", "dimension", "published_as"]
    counts = failure_counts(database, "study != ''").merge(
        published.assign(dimension="fleet", published_as="failure")[[*key, "published_rate"]], how="left", on=key
    )
    rates = counts[["definition", "design", "dimension", "dimension_value", "component", *COUNTS]]
    rates = rates.join(rates_of(counts)).join(counts["published_rate"])
    comparisons = _comparisons(counts[counts["dimension"] == "fleet"], false_discovery_rate(database))
    store_marts(
        database,
        {
            "mart_pitch_rates": rates[counts["study"] == "pitch"].rename(columns=_PITCH_NAMES),
            "mart_converter_rates": rates[counts["study"] == "converter"].rename(columns=_CONVERTER_NAMES),
            "mart_converter_sides": _with_shares(query(database, _SIDES)),
            "mart_design_comparisons": comparisons,
        },
    )


def _comparisons(counts: pd.DataFrame, limit: float) -> pd.DataFrame:
    key = ["definition", "study", "component", "is_synthetic"]
    parts = []
    for study, (design, reference, unit, unit_name) in _CONTRASTS.items():
        sums = sums_of(counts[counts["study"] == study], unit).dropna(subset="t")
        sums["frailty"] = frailty_variance(sums, [counts.loc[sums.index, name] for name in key])
        sums = sums.join(counts[[*key, "design"]])
        pairs = sums[sums["design"] == design].merge(
            sums[sums["design"] == reference], on=key, suffixes=("", "_of_reference")
        )
        pairs = pairs[pairs["n"] + pairs["n_of_reference"] > 0]
        other = pairs.filter(like="_of_reference").rename(columns=lambda name: name.removesuffix("_of_reference"))
        rows = pairs[[*key, "design"]].assign(
            reference_design=other["design"],
            unit=unit_name,
            rate=pairs["n"] / pairs["t"],
            reference_rate=other["n"] / other["t"],
        )
        parts.append(rows.join(compare(pairs, other, pairs["frailty"])))
    rows = pd.concat(parts, ignore_index=True).astype({"unit": "str"})
    rows["q_value"] = q_values(rows["p_value"], [rows["definition"], rows["study"]])
    return rows.assign(verdict=verdicts(rows["q_value"], rows["rate"] > rows["reference_rate"], limit))


def _with_shares(sides: pd.DataFrame) -> pd.DataFrame:
    """Each side's share of the failures whose side is known, with Clopper and Pearson's interval."""
    known = sides["failures"].where(sides["converter_side"] != "unknown")
    others = known.groupby([sides["definition"], sides["converter_voltage"]]).transform("sum") - known
    return sides.assign(
        share=known / (known + others),
        share_lo=special.betaincinv(known, others + 1, (1 - LEVEL) / 2),
        share_hi=special.betaincinv(known + 1, others, (1 + LEVEL) / 2).mask(others == 0, 1.0),
    )
