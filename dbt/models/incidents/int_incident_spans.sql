with classes as (
    select
        incident_id, class,
        sum(micros) as micros,
        bool_or(state = 'Forced outage') as is_forced,
        coalesce(bool_or(work_type = 'corrective'), false) as says_corrective
    from {{ ref('int_incident_pieces') }}
    group by incident_id, class
    -- A short wait for wind, or a self-test, is never the cause of a trip beside it.
    qualify row_number() over (
        partition by incident_id
        order by class in ('fault', 'work', 'Out of electrical specification') desc, sum(micros) desc, class
    ) = 1
),

main_stops as (
    select incident_id, stop_event_id, state, min(started_at) as started_at
    from {{ ref('int_incident_pieces') }}
    inner join (select incident_id, class as leading_class from classes) using (incident_id)
    group by incident_id, stop_event_id, state, kind, leading_class
    qualify row_number() over (
        partition by incident_id order by kind = leading_class desc, sum(micros) desc, min(started_at), stop_event_id
    ) = 1
),

spans as (
    select incident_id, farm_id, asset_id, evidence, min(started_at) as started_at, max(ended_at) as ended_at, sum(micros) as micros
    from {{ ref('int_incident_pieces') }}
    group by all
)

select
    spans.*,
    class,
    case
        when class = 'fault' and (is_forced or says_corrective) then 'Forced outage'
        when class = 'work' and says_corrective then 'Planned corrective action'
        else state
    end as cause,
    stop_event_id as main_event_id,
    main_stops.started_at as main_stop_at
from spans
inner join classes using (incident_id)
inner join main_stops using (incident_id)
