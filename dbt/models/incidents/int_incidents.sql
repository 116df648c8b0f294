with members as (
    select incident_id, hours, events.*
    from {{ ref('fct_incident_events') }}
    inner join {{ ref('int_events') }} as events using (event_id)
),

work as (
    select incident_id, bool_or(maintenance_type = 'corrective') as is_corrective, bool_or(maintenance_type = 'preventive') as is_preventive
    from members
    where evidence = 'work_orders'
    group by all
),

said as (
    select
        incident_id, arg_max(category, correction_id) as category, arg_max(subsystem, correction_id) as subsystem,
        arg_max(reason, correction_id) filter (category is not null or subsystem is not null) as reason,
        string_agg(note, ' | ' order by correction_id) as note
    from {{ ref('fct_stop_corrections') }}
    where undone_at is null
    group by all
),

stopped as (
    select
        spans.* replace (
            case
                when class = 'Unknown' and category is not null then category
                when class in ('Unknown', 'fault') and is_corrective then 'Forced outage'
                when class = 'Unknown' and is_preventive then 'Scheduled maintenance'
                else cause
            end as cause
        )
    from {{ ref('int_incident_spans') }} as spans
    left join work using (incident_id)
    left join said using (incident_id)
),

-- Where a log shows no stop for a corrective visit, the turbine ran until the technicians came.
visited as (
    select
        incident_id, visits.farm_id, visits.asset_id, visits.evidence, visits.started_at,
        coalesce(visits.ended_at, visits.started_at) as ended_at,
        if(visits.started_at < logged.ended_at, 0, null) as micros,
        'work' as class,
        case
            when maintenance_type = 'preventive' then 'Scheduled maintenance'
            when maintenance_type = 'corrective' and micros = 0 then 'Planned corrective action'
            else 'Unknown'
        end as cause,
        event_id as main_event_id
    from (select * from members anti join stopped using (incident_id)) as visits
    asof left join (select * from {{ ref('int_turbine_exposure') }} where evidence = 'status' and is_countable) as logged
        on visits.farm_id = logged.farm_id and visits.asset_id = logged.asset_id and visits.started_at >= logged.started_at
),

incidents as (
    select * from stopped union all by name select * from visited
),

clues as (
    select
        incident_id, event_id, subsystem, component, maintenance_type, is_major_component, action, started_at,
        case when label_source = 'correction' then 1 when evidence = 'work_orders' then 2 else 4 end as rank,
        sum({{ as_decimal('hours') }}) over (partition by incident_id, evidence, subsystem) as hours
    from members
    where subsystem != 'unassigned'
        and (rank < 4 or coalesce(iec_category, 'Forced outage') = 'Forced outage')
    union all by name
    select
        incident_id, event_id, comment_subsystem as subsystem, comment_component as component, 3 as rank, started_at,
        comment_maintenance_type as maintenance_type, {{ as_decimal('hours') }} as hours
    from members
    where comment_subsystem is not null
),

best as (
    select incident_id, clues.event_id, clues.subsystem, clues.component, rank
    from clues
    inner join incidents using (incident_id)
    anti join {{ ref('int_absent_subsystems') }} using (farm_id, subsystem)
    -- A trip during a service says nothing about the service, nor a service about a fault.
    where if(cause = 'Forced outage', rank in (1, 4) or clues.maintenance_type is distinct from 'preventive', rank < 4 or class = 'fault')
    qualify row_number() over (
        partition by incident_id
        order by
            rank, is_major_component desc, clues.maintenance_type = 'corrective' and rank = 2 desc, action = 'replacement' desc,
            clues.hours desc, clues.component is null, clues.started_at, clues.event_id
    ) = 1
),

starts as (
    select farm_id, asset_id, started_at from {{ ref('int_events') }} where is_stop and in_exposure
    union all
    select farm_id, asset_id, started_at from stopped where evidence = 'scada'
),

together as (
    select distinct
        farm_id, started_at as main_stop_at,
        count(distinct asset_id) over (
            partition by farm_id order by started_at
            range between to_seconds(60 * {{ setting('farm_wide_minutes') }}) preceding
            and to_seconds(60 * {{ setting('farm_wide_minutes') }}) following
        ) as turbines_stopped
    from starts
),

watched as (
    select farm_id, asset_id, started_at, ended_at from {{ ref('int_turbine_exposure') }} where evidence = 'status'
    union all
    select farm_id, asset_id, started_at, ended_at from {{ ref('int_scada_spans') }}
),

farm_months as (
    select farm_id, month, count(distinct asset_id) as turbines
    from (select *, {{ period_starts('month', 'started_at', 'ended_at') }} as month from watched)
    group by all
)

select
    incidents.* exclude (class, main_stop_at),
    class in ('fault', 'work', 'Unknown') as is_own,
    coalesce(
        said.subsystem,
        case when is_own and (best.subsystem is not null or evidence != 'scada') then coalesce(best.subsystem, 'unassigned') end
    ) as subsystem,
    case when is_own and coalesce(said.subsystem = best.subsystem, true) then best.component end as component,
    said.reason,
    said.note,
    coalesce(
        case when said.category is not null or said.subsystem is not null then 'person' end,
        case when is_own then ['person', 'work_order', 'comment', 'stop'][rank] end,
        case evidence when 'status' then 'stop' when 'work_orders' then 'work_order' else 'scada' end
    ) as cause_source,
    coalesce(case when is_own then best.event_id end, main_event_id) as cause_event_id,
    if(evidence = 'work_orders', null, coalesce(turbines_stopped, 1)) as turbines_stopped,
    coalesce(turbines_stopped > greatest(1, {{ setting('farm_wide_share') }} * turbines), false) as is_farm_wide
from incidents
left join best using (incident_id)
left join said using (incident_id)
left join together using (farm_id, main_stop_at)
left join farm_months on farm_months.farm_id = incidents.farm_id and month = date_trunc('month', main_stop_at)
