with sites as (
    select dimension, dimension_value, if(avg((site = 'offshore')::int) > 0.5, 'offshore', 'onshore') as site
    from {{ ref('dim_assets') }} inner join {{ ref('int_scopes') }} using (farm_id) group by all
),

-- A failure that touched several subsystems was paid for once, so they share what it took.
shares as (
    select *, count(*) over (partition by definition, event_id) as touched
    from {{ ref('fct_failures') }}
    where subsystem != 'WT'
),

impacts as (
    select
        definition, dimension, dimension_value, subsystem,
        {{ moments('(' ~ ranked_cost() ~ ') / touched', 'repair_cost') }},
        {{ moments('downtime_hours / touched', 'downtime_hours') }},
        {{ moments('lost_mwh / touched', 'lost_mwh') }},
        count(*) / count(distinct (farm_id, asset_id, failures.started_at::date)) as bursts
    from shares as failures
    inner join {{ ref('fct_failure_impacts') }} using (definition, event_id, farm_id, asset_id)
    inner join {{ ref('int_scopes') }} using (farm_id)
    group by all
),

-- A part that preventive work repaired or replaced was caught beforehand.
preventive as (
    select dimension, dimension_value, unnest(string_split(coalesce(subsystems, ''), ',')) as subsystem,
        action in ('replacement', 'repair') as is_caught
    from {{ ref('fct_events') }} inner join {{ ref('int_scopes') }} using (farm_id)
    where evidence = 'work_orders' and in_exposure and maintenance_type = 'preventive'
),

caught as (
    select dimension, dimension_value, subsystem, count(*) filter (is_caught) as caught from preventive group by all
),

shapes as (
    select
        definition, subsystem,
        any_value(estimate) filter (parameter = 'shape') as shape,
        any_value(estimate_lo) filter (parameter = 'shape') as shape_lo,
        any_value(estimate) filter (parameter = 'scale') as scale_years
    from {{ ref('mart_reliability_parameters') }} group by all
)

select
    definition, dimension, dimension_value, is_synthetic, evidence, site, subsystem as failure_mode,
    subsystem_name as name, failures, asset_years,
    mw_years / asset_years * failures / nullif(failures_with_rated_power, 0) as rated_power_mw,
    impacts.* exclude (definition, dimension, dimension_value, subsystem),
    case when evidence = 'work_orders'
        and (dimension, dimension_value) in (select (dimension, dimension_value) from caught)
        then coalesce(caught, 0) end::double as caught,
    shape, shape_lo, scale_years
from {{ ref('mart_failure_rates') }}
inner join {{ ref('dim_definitions') }} using (definition)
inner join sites using (dimension, dimension_value)
inner join impacts using (definition, dimension, dimension_value, subsystem)
left join caught using (dimension, dimension_value, subsystem)
left join shapes using (definition, subsystem)
where subsystem != 'WT' and definition in (select unnest(definitions) from {{ source('settings', 'risk') }})
