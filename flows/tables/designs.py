"""Pitch systems and converters, by design."""

import pandas as pd

from fleetrel.kpis.designs import design_comparisons, design_rates, with_shares
from fleetrel.settings.benchmarks import Benchmarks
from fleetrel.settings.kpis import KpiSettings
from fleetrel.steps.tables import AMOUNT, COUNT, FLAG, NUMBER, SHARE, TEXT, Table, doc, step
from flows.tables._columns import RATES, rate

PITCH_RATES = Table(
    "mart_pitch_rates",
    "One row per definition, pitch type, group and pitch component.",
    key="definition dimension dimension_value pitch_type component",
    not_null="definition dimension dimension_value pitch_type is_synthetic failures asset_years",
    references="dim_definitions",
    columns={
        "definition": TEXT,
        "pitch_type": TEXT("One of electric, hydraulic and unknown."),
        "dimension": TEXT,
        "dimension_value": TEXT,
        "component": TEXT("A name in dim_components, or null for the whole subsystem."),
        "is_synthetic": FLAG,
        **RATES,
        "published_rate_per_asset_year": AMOUNT(
            "Walgern's rate for onshore turbines, on the rows that it compares with."
        ),
    },
)

CONVERTER_RATES = Table(
    "mart_converter_rates",
    "One row per definition, converter voltage, group and converter component.",
    key="definition dimension dimension_value converter_voltage component",
    not_null="definition dimension dimension_value converter_voltage is_synthetic failures asset_years",
    references="dim_definitions",
    columns={
        "definition": TEXT,
        "converter_voltage": TEXT("One of low, medium and unknown."),
        "dimension": TEXT,
        "dimension_value": TEXT,
        "component": TEXT("A name in dim_components, or null for the whole subsystem."),
        "is_synthetic": FLAG,
        "assets": COUNT,
        "failures": COUNT,
        "failures_with_capacity": COUNT("Those on assets whose converter capacity is known."),
        "asset_years": AMOUNT,
        "converter_mw_years": AMOUNT("Exposure times converter capacity, of the assets that have one."),
        **rate("rate_per_asset_year"),
        **rate("rate_per_converter_mw_year", "failures_with_capacity / converter_mw_years."),
        "published_rate_per_converter_mw_year": AMOUNT(
            "Walgern's rate for offshore turbines, on the rows that it compares with."
        ),
    },
)

DESIGN_COMPARISONS = Table(
    "mart_design_comparisons",
    "One row per definition, study and part that both designs have. A design is never assigned at random, so a "
    "difference may be that of its farms.",
    key="definition study component",
    not_null="definition study is_synthetic verdict",
    references="dim_definitions",
    columns={
        "definition": TEXT,
        "study": TEXT("Either pitch or converter."),
        "component": TEXT("A name in dim_components, or null for the whole subsystem."),
        "is_synthetic": FLAG,
        "design": TEXT("Either hydraulic or medium."),
        "reference_design": TEXT("Either electric or low."),
        "unit": TEXT("What the rates are per, asset_year or converter_mw_year."),
        "rate": AMOUNT("The design's rate."),
        "reference_rate": AMOUNT("The reference design's rate."),
        "ratio": NUMBER("rate / reference_rate."),
        "ratio_lo": NUMBER,
        "ratio_hi": NUMBER(doc("hi")),
        "p_value": SHARE,
        "q_value": SHARE,
        "verdict": TEXT,
    },
)

CONVERTER_SIDES = Table(
    "mart_converter_sides",
    "One row per definition, converter voltage and side, counting failures of phase modules.",
    key="definition converter_voltage converter_side",
    not_null="definition converter_voltage converter_side is_synthetic failures",
    references="dim_definitions",
    columns={
        "definition": TEXT,
        "converter_voltage": TEXT("One of low, medium and unknown."),
        "converter_side": TEXT("One of machine, line, both and unknown."),
        "is_synthetic": FLAG,
        "failures": COUNT,
        "share": SHARE("The share of the failures whose side is known."),
        "share_lo": SHARE("The lower end of its exact 90% interval."),
        "share_hi": SHARE(doc("hi")),
    },
)


@step("compare designs", PITCH_RATES, CONVERTER_RATES, DESIGN_COMPARISONS)
def compare_designs(
    int_design_counts: pd.DataFrame, benchmarks: Benchmarks, kpis: KpiSettings
) -> dict[str, pd.DataFrame]:
    pitch, converter = design_rates(int_design_counts, benchmarks.design_rates)
    comparisons = design_comparisons(int_design_counts, kpis.false_discovery_rate)
    return {PITCH_RATES.name: pitch, CONVERTER_RATES.name: converter, DESIGN_COMPARISONS.name: comparisons}


@step("compare the converter's sides", CONVERTER_SIDES)
def compare_converter_sides(int_converter_sides: pd.DataFrame) -> pd.DataFrame:
    return with_shares(int_converter_sides)
