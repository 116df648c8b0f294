with stopped as (
    select farm_id, asset_id, sum({{ hours(micros('started_at', 'ended_at')) }}) as stop_hours
    from {{ ref('int_state_intervals') }}
    where stop_state is not null
    group by all
),

incidents as (
    select farm_id, asset_id, sum(downtime_hours) as hours from {{ ref('fct_incidents') }} where evidence = 'status' group by all
)

select * from stopped full join incidents using (farm_id, asset_id) where abs(coalesce(stop_hours, 0) - coalesce(hours, 0)) > 1e-4
