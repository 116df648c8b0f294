with totals as (
    select farm_id, asset_id, month, state as cause, subsystem, is_synthetic, {{ decimal_sum('hours') }} as hours, {{ summed_losses() }}
    from {{ ref('fct_downtime') }}
    where state != 'Information unavailable'
    group by farm_id, asset_id, month, state, subsystem, is_synthetic

    union all by name

    select losses.*, hours as estimated_hours, 'scada' as loss_method, false as is_estimate, is_synthetic
    from {{ ref('int_performance_losses') }} as losses
    inner join {{ ref('dim_farms') }} using (farm_id)
)

select
    farm_id, asset_id, month, cause, subsystem, hours, estimated_hours, lost_mwh, is_synthetic,
    loss_method, is_estimate, lost_revenue, revenue_currency, price_source, is_price_assumed
from totals
