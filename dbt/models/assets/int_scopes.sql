select farm_id, is_synthetic, 'farm' as dimension, farm_id as dimension_value from {{ ref('dim_farms') }}
union all
select farm_id, is_synthetic, 'fleet', 'all' from {{ ref('dim_farms') }} where is_pooled
