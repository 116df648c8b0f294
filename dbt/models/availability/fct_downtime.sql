with idle as (
    select *, date_trunc('month', started_at)::date as month from {{ ref('int_losses') }} where downtime_at is null
),

unlogged as (
    {{ union_of_intervals('idle', 'farm_id, asset_id, month') }}
),

downtime as (
    select *, 'status' as evidence from {{ ref('int_downtime') }}
    union all by name
    select *, 'scada' as evidence, 'Unlogged stop' as state, false as in_forced_outage from unlogged
),

stretches as (
    select * from {{ ref('int_losses') }} where downtime_at is not null
    union all by name
    select idle.* exclude (month) replace (unlogged.started_at as downtime_at)
    from idle
    asof inner join unlogged
        on idle.farm_id = unlogged.farm_id and idle.asset_id = unlogged.asset_id and idle.started_at >= unlogged.started_at
),

losses as (
    select
        farm_id,
        asset_id,
        downtime_at as started_at,
        {{ hours('sum(micros)') }} as estimated_hours,
        {{ decimal_sum('lost_kw * micros / 3.6e12') }} as lost_mwh,
        -- The least direct of those used, which is also the last by name.
        max(wind_source) as wind_source
    from stretches
    where lost_kw is not null
    group by all
)

select
    downtime.farm_id,
    downtime.asset_id,
    downtime.started_at,
    ended_at,
    month,
    evidence,
    state,
    in_forced_outage,
    subsystem,
    stop_event_id,
    visit_event_id,
    {{ hours(micros('downtime.started_at', 'ended_at')) }} as hours,
    coalesce(estimated_hours, 0) as estimated_hours,
    lost_mwh,
    wind_source,
    is_synthetic
from downtime
inner join {{ ref('dim_farms') }} using (farm_id)
-- Nobody knows whether a turbine that was out of touch should have run.
left join losses
    on downtime.farm_id = losses.farm_id and downtime.asset_id = losses.asset_id and downtime.started_at = losses.started_at
    and (state != 'Information unavailable' or in_forced_outage)
