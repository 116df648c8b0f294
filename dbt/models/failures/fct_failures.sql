-- A failure is counted if its first event is in exposure: once per subsystem, and once as WT.

with events as (
    select * from {{ ref('int_failure_events') }}
),

failures as (
    select definition, failure_id, farm_id, asset_id, started_at
    from events
    where event_id = failure_id and is_countable
),

repeats as (
    select
        definition,
        failure_id,
        count(*) as repeat_visits,
        string_agg(event_id, ',' order by started_at, event_id) as repeat_event_ids
    from events
    where event_id != failure_id
    group by all
),

named as (
    select definition, failure_id, farm_id, unnest(subsystems) as subsystem from events where adds_component
),

touched as (
    select distinct definition, failure_id, subsystem
    from named
    anti join {{ ref('int_absent_subsystems') }} using (farm_id, subsystem)
    where subsystem != 'WT'
),

counted as (
    select failures.*, coalesce(touched.subsystem, 'unassigned') as subsystem
    from failures
    left join touched using (definition, failure_id)
    union all
    select *, 'WT' from failures
)

select
    definition,
    farm_id,
    asset_id,
    started_at,
    failure_id as event_id,
    subsystem,
    coalesce(repeat_visits, 0) as repeat_visits,
    repeat_event_ids,
    is_synthetic
from counted
inner join {{ ref('dim_farms') }} using (farm_id)
left join repeats using (definition, failure_id)
