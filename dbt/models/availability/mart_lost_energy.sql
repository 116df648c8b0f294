with totals as (
    select farm_id, asset_id, month, state as cause, subsystem, is_synthetic, {{ decimal_sum('hours') }} as hours, {{ summed_losses() }}
    from {{ ref('fct_downtime') }}
    where state != 'Information unavailable'
    group by farm_id, asset_id, month, state, subsystem, is_synthetic
)

select
    farm_id, asset_id, month, cause, subsystem, hours, estimated_hours, lost_mwh, is_synthetic,
    loss_method, is_estimate, lost_revenue, revenue_currency, price_source, is_price_assumed
from totals
