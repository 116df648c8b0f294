with invoiced as (
    select
        event_id,
        case when count(distinct currency) <= 1 then sum({{ as_decimal('total') }})::double end as cost,
        min(currency) as currency
    from {{ ref('fct_invoices') }}
    where event_id is not null
    group by event_id
)

select
    farm_id,
    asset_id,
    started_at,
    ended_at,
    event_id,
    evidence,
    description,
    subsystem,
    component,
    nullif(array_to_string(subsystems, ','), '') as subsystems,
    nullif(array_to_string(components, ','), '') as components,
    maintenance_type,
    action,
    is_major_component,
    label_source,
    label_confidence,
    in_exposure,
    {{ hours(micros('started_at', 'ended_at')) }} as duration_hours,
    code,
    severity,
    iec_category,
    is_stop,
    is_stop and ended_at is null as lacks_end,
    order_id,
    order_type,
    order_lines,
    materials,
    technicians,
    on_site_hours,
    labour_hours,
    -- The order's own figure and its invoices are two accounts of one cost, so they are never added.
    coalesce(invoiced.cost, events.cost) as cost,
    case when invoiced.cost is null then events.currency else invoiced.currency end as currency,
    case when invoiced.cost is not null then 'invoice' when events.cost is not null then 'work_order' end as cost_source,
    farms.is_synthetic,
    source_file,
    source_part,
    source_row,
    comment,
    comment_subsystem,
    comment_component,
    attributes,
    logged_iec_category
from {{ ref('int_events') }} as events
inner join {{ ref('dim_farms') }} as farms using (farm_id)
left join invoiced using (event_id)
