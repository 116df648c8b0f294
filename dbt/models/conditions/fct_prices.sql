select farm_id, bidding_zone, observed_at, price_per_mwh, currency, coalesce(is_synthetic, false) as is_synthetic
from {{ ref('int_price_rows') }}
left join {{ ref('dim_farms') }} using (farm_id)
where not is_duplicate
