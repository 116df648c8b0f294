with members as (
    select
        incident_id,
        count(*) filter (events.evidence = 'status') as stops,
        count(*) filter (events.evidence = 'work_orders') as visits,
        count(cost) as visits_with_cost,
        case when count(distinct currency) filter (cost is not null) <= 1 then {{ decimal_sum('cost') }} end as cost,
        min(currency) filter (cost is not null) as cost_currency,
        bool_or(lacks_end) as lacks_end
    from {{ ref('fct_incident_events') }}
    inner join {{ ref('int_turbine_events') }} as events using (event_id)
    group by all
),

losses as (
    select incident_id, {{ summed_losses() }} from {{ ref('fct_downtime') }} group by incident_id
),

repairs as (
    select incident_id, {{ hours('sum(micros)') }} as hours
    from {{ ref('int_incident_pieces') }}
    where is_repair and state = 'Scheduled maintenance'
    group by all
)

select
    incident_id,
    incidents.farm_id,
    incidents.asset_id,
    incidents.started_at,
    incidents.ended_at,
    incidents.evidence,
    cause,
    incidents.subsystem,
    incidents.component,
    cause_source,
    cause_event_id,
    coalesce(reason, if(cause_source = 'comment', events.comment, events.description)) as cause_text,
    note,
    main_event_id,
    coalesce(stops, 0) as stops,
    coalesce(visits, 0) as visits,
    {{ hours('micros') }} as downtime_hours,
    coalesce(repairs.hours, 0) as repair_as_maintenance_hours,
    coalesce(lacks_end, false) as lacks_end,
    turbines_stopped,
    is_farm_wide,
    losses.* exclude (incident_id),
    coalesce(visits_with_cost, 0) as visits_with_cost,
    members.cost,
    if(members.cost is null, null, cost_currency) as cost_currency,
    is_synthetic
from {{ ref('int_incidents') }} as incidents
inner join {{ ref('dim_farms') }} using (farm_id)
left join members using (incident_id)
left join losses using (incident_id)
left join repairs using (incident_id)
left join {{ ref('int_events') }} as events on events.event_id = cause_event_id
