with recursive matching as (
    select
        definition, merge_days, event_id, farm_id, asset_id, started_at, normalised_text, is_countable,
        {{ counted_in('events', 'components') }} as components,
        {{ counted_in('events', 'subsystems') }} as subsystems
    from {{ ref('int_events') }} as events
    inner join {{ source('settings', 'failure_definitions') }} as definitions using (evidence)
    cross join {{ ref('int_major_components') }} as majors
    where {{ event_qualifies('events') }} and {{ labels_qualify('events') }}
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

select definition, failure_id, event_id, farm_id, asset_id, started_at, subsystems, components, adds_component, is_countable
from matching
inner join chains using (definition, event_id)
