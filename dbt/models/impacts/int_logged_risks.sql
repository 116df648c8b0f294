select
    'failure_log' as definition, 'farm' as dimension, farm_id as dimension_value, is_synthetic, asset_class,
    if(lower(failure_mode) = 'unknown', 'unknown', coalesce(failure_mode, 'unknown')) as failure_mode,
    count(*) as failures, any_value(asset_years) as asset_years,
    {{ moments(ranked_cost(), 'repair_cost') }}
from (
    -- One spelling stands for all that differ in case alone.
    select * replace (min(failure_mode) over (partition by farm_id, lower(failure_mode)) as failure_mode)
    from {{ ref('fct_events') }} semi join {{ ref('fct_equipment_failures') }} using (event_id)
)
inner join (select farm_id, asset_years from {{ ref('mart_equipment_rates') }} where dimension = 'farm') using (farm_id)
where farm_id in (select farm_id from {{ ref('fct_equipment_failures') }} where failure_mode is not null)
group by all
