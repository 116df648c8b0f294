with recursive matching as (
    select
        definition, merge_days, event_id, farm_id, asset_id, started_at, normalised_text, is_countable,
        {{ counted_in('events', 'components') }} as components,
        {{ counted_in('events', 'subsystems') }} as subsystems
    from {{ ref('int_events') }} as events
    inner join {{ source('settings', 'failure_definitions') }} as definitions using (evidence)
    cross join {{ ref('int_major_components') }} as majors
    where {{ event_qualifies('events') }} and {{ labels_qualify('events') }}

    union all by name

    -- Its main stop stands for an incident. One that outlasts a fault within it can be the main stop of two.
    select
        definition, merge_days, main_event_id as event_id, incidents.farm_id, incidents.asset_id, incidents.started_at,
        normalised_text, coalesce(incidents.started_at < exposure.ended_at, false) as is_countable, incident_id,
        list_filter([incidents.component], lambda name: name is not null) as components,
        list_filter([incidents.subsystem], lambda name: name != 'unassigned') as subsystems
    from {{ ref('int_incidents') }} as incidents
    inner join {{ source('settings', 'failure_definitions') }} as definitions using (evidence)
    inner join {{ ref('int_events') }} as events on events.event_id = main_event_id
    asof left join (select * from {{ ref('int_turbine_exposure') }} where evidence = 'status' and is_countable) as exposure
        on incidents.farm_id = exposure.farm_id and incidents.asset_id = exposure.asset_id and incidents.started_at >= exposure.started_at
    where {{ incident_qualifies('incidents') }}
    qualify row_number() over (partition by definition, main_event_id order by incidents.started_at) = 1
),

problems as (
    select
        definition, merge_days, event_id, farm_id, asset_id, started_at,
        unnest(case when len(components) > 0 then components else ['text ' || normalised_text] end) as problem
    from matching
    where merge_days > 0 and (len(components) > 0 or normalised_text != '')
),

earlier_visits as (
    select
        definition,
        event_id,
        case when {{ micros('lag(started_at) over same_problem', 'started_at') }} <= merge_days * 86400e6
            then lag({'started_at': started_at, 'event_id': event_id}) over same_problem
        end as earlier
    from problems
    window same_problem as (partition by definition, farm_id, asset_id, problem order by started_at, event_id)
),

repeats as (
    select definition, event_id, min(earlier).event_id as repeats_id, count(earlier) < count(*) as adds_component
    from earlier_visits
    group by definition, event_id
    having count(earlier) > 0
),

chains as (
    select definition, event_id, event_id as failure_id, true as adds_component
    from matching
    anti join repeats using (definition, event_id)
    union all
    select repeats.definition, repeats.event_id, chains.failure_id, repeats.adds_component
    from chains
    inner join repeats on chains.definition = repeats.definition and chains.event_id = repeats.repeats_id
)

select definition, failure_id, event_id, farm_id, asset_id, started_at, subsystems, components, adds_component, is_countable,
    incident_id
from matching
inner join chains using (definition, event_id)
