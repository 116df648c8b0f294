select farm_id, asset_id, observed_at, value, is_synthetic
from {{ ref('int_reading_rows') }}
inner join {{ ref('dim_farms') }} using (farm_id)
where not is_duplicate
