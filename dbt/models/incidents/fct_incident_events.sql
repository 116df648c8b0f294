with owners as (
    select unnest([stop_event_id, visit_event_id]) as event_id, incident_id, micros, started_at
    from {{ ref('int_incident_pieces') }}
),

owned as (
    select event_id, incident_id, {{ hours('sum(micros)') }} as hours
    from owners
    where event_id is not null
    group by event_id, incident_id
    qualify row_number() over (partition by event_id order by sum(micros) desc, min(started_at)) = 1
),

others as (
    select * from {{ ref('int_events') }} anti join owned using (event_id) where in_exposure
),

-- These lie wholly under other stops.
covered as (
    select event_id, incident_id
    from (select * from others where is_stop) as stops
    asof inner join (select * from {{ ref('int_incident_spans') }} where evidence = 'status') as spans
        on stops.farm_id = spans.farm_id and stops.asset_id = spans.asset_id and stops.started_at >= spans.started_at
),

visits as (
    select
        farm_id, asset_id, event_id, maintenance_type, started_at, {{ visit_end() }} as ended_at,
        to_seconds({{ setting('tolerance_hours') }} * 3600) as tolerance
    from others
    where evidence = 'work_orders'
),

-- Such as a first look at a fault that a later visit repaired. Joining on the month too keeps the pairs few.
attended as (
    select event_id, incident_id
    from (
        select *, {{ period_starts('month', 'started_at - tolerance', 'ended_at + tolerance') }} as month
        from visits
        where {{ hours(micros('started_at', 'ended_at')) }} <= {{ setting('long_visit_hours') }}
    ) as visits
    inner join (
        select *, {{ period_starts('month', 'started_at', 'ended_at') }} as month from {{ ref('int_incident_spans') }}
    ) as spans using (farm_id, asset_id, month)
    where spans.started_at < visits.ended_at + tolerance and visits.started_at - tolerance < spans.ended_at
        and (
            class in ('work', 'Unknown')
            -- A trip that began and ended while the technicians were there is theirs by the links of int_downtime.
            or (class = 'fault' and maintenance_type != 'preventive' and spans.started_at <= visits.started_at)
        )
    qualify row_number() over (partition by event_id order by {{ overlap('visits', 'spans') }} desc, spans.started_at) = 1
),

members as (
    select * from owned
    union all by name
    select * from covered
    union all by name
    select * from attended
    union all by name
    select event_id, {{ incident_id("'work_orders'", 'event_id') }} as incident_id from visits anti join attended using (event_id)
)

select incident_id, event_id, farm_id, asset_id, evidence, started_at, coalesce(hours, 0) as hours,
    event_id in (
        select stop_event_id from {{ ref('int_incident_pieces') }} where is_repair and state = 'Scheduled maintenance'
    ) as is_repair,
    is_synthetic
from members
inner join {{ ref('int_events') }} using (event_id)
inner join {{ ref('dim_farms') }} using (farm_id)
