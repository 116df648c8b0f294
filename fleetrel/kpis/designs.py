"""The pitch study, electric against hydraulic, and the converter study, medium against low voltage."""

import pandas as pd
from scipy import special

from fleetrel.kpis.inference import LEVEL, Unit, compare, frailty_variance, q_values, sums_of, verdicts
from fleetrel.kpis.rates import with_rates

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


def design_rates(counts: pd.DataFrame, published: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The rates of the pitch study and of the converter study, the fleet's beside the published ones."""
    key = ["study", "design", "component", "dimension", "published_as"]
    published = published.assign(dimension="fleet", published_as="failure").astype(counts[key].dtypes.to_dict())
    rates = with_rates(counts.merge(published[[*key, "published_rate"]], how="left", on=key))
    pitch, converter = (rates[rates["study"] == study] for study in _CONTRASTS)
    return pitch.rename(columns=_PITCH_NAMES), converter.rename(columns=_CONVERTER_NAMES)


def design_comparisons(counts: pd.DataFrame, limit: float) -> pd.DataFrame:
    counts = counts[counts["dimension"] == "fleet"]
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


def with_shares(sides: pd.DataFrame) -> pd.DataFrame:
    """Each side's share of the failures whose side is known, with Clopper and Pearson's interval."""
    known = sides["failures"].where(sides["converter_side"] != "unknown")
    others = known.groupby([sides["definition"], sides["converter_voltage"]]).transform("sum") - known
    return sides.assign(
        share=known / (known + others),
        share_lo=special.betaincinv(known, others + 1, (1 - LEVEL) / 2),
        share_hi=special.betaincinv(known + 1, others, (1 + LEVEL) / 2).mask(others == 0, 1.0),
    )
