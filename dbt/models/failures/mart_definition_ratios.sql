-- Work orders and logs seldom cover the same years, so two definitions are compared where both could have counted.

with exposure as (
    select * from {{ ref('int_turbine_exposure') }} where is_countable
),

pairs as (
    select
        farm_id,
        definition,
        evidence,
        first(definition) over by_position as reference_definition,
        first(evidence) over by_position as reference_evidence
    from (select distinct farm_id, evidence from exposure)
    inner join {{ source('settings', 'failure_definitions') }} using (evidence)
    window by_position as (partition by farm_id order by position)
),

shared as (
    select
        farm_id, asset_id, definition, reference_definition,
        greatest(own.started_at, other.started_at) as started_at,
        least(own.ended_at, other.ended_at) as ended_at
    from pairs
    inner join exposure as own using (farm_id, evidence)
    inner join exposure as other using (farm_id, asset_id)
    where other.evidence = pairs.reference_evidence and {{ overlap('own', 'other') }} > 0
),

shared_time as (
    select farm_id, definition, reference_definition, {{ years('sum(' ~ micros('started_at', 'ended_at') ~ ')') }} as asset_years
    from shared
    group by all
),

counts as (
    select
        farm_id,
        shared.definition,
        count(*) filter (failures.definition = shared.definition) as failures,
        count(*) filter (failures.definition = shared.reference_definition) as reference_failures
    from shared
    inner join {{ ref('fct_failures') }} as failures using (farm_id, asset_id)
    where subsystem = 'WT' and failures.started_at >= shared.started_at and failures.started_at < shared.ended_at
    group by all
)

select
    farm_id,
    definition,
    reference_definition,
    coalesce(failures, 0) as failures,
    coalesce(reference_failures, 0) as reference_failures,
    asset_years,
    coalesce(failures, 0) / asset_years as rate_per_asset_year,
    failures / nullif(reference_failures, 0) as ratio,
    is_synthetic
from shared_time
inner join {{ ref('dim_farms') }} using (farm_id)
left join counts using (farm_id, definition)
