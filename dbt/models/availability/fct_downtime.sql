with downtime as (
    select *, 'status' as evidence from {{ ref('int_downtime') }}
    union all by name
    select *, 'scada' as evidence, 'Unlogged stop' as state, false as in_forced_outage from {{ ref('int_unlogged_stops') }}
),

members as (
    select farm_id, asset_id, evidence, started_at, incident_id from {{ ref('int_incident_pieces') }} where micros > 0
)

select
    farm_id,
    asset_id,
    started_at,
    ended_at,
    month,
    evidence,
    state,
    in_forced_outage,
    coalesce(incidents.subsystem, downtime.subsystem) as subsystem,
    stop_event_id,
    visit_event_id,
    {{ hours(micros('started_at', 'ended_at')) }} as hours,
    coalesce(estimated_hours, 0) as estimated_hours,
    lost_mwh,
    wind_source,
    is_synthetic,
    incident_id,
    loss_method,
    loss_method != 'scada' as is_estimate,
    lost_revenue,
    if(lost_revenue is null, null, prices.currency) as revenue_currency,
    losses.price_source,
    if(lost_revenue is null, null, losses.price_source in ('mean_price', 'assumed') or is_currency_assumed) as is_price_assumed
from downtime
inner join {{ ref('dim_farms') }} using (farm_id)
inner join {{ ref('int_farm_prices') }} as prices using (farm_id)
left join {{ ref('int_downtime_losses') }} as losses using (farm_id, asset_id, started_at)
left join members using (farm_id, asset_id, evidence, started_at)
left join (select incident_id, subsystem from {{ ref('int_incidents') }}) as incidents using (incident_id)
