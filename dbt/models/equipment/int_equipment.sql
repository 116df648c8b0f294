with registered as (
    select * from {{ ref('int_inventory_rows') }} where not is_duplicate
),

named as (
    select farm_id, asset_id from registered
    union select farm_id, asset_id from {{ ref('int_failure_log_rows') }}
    union select farm_id, asset_id from {{ ref('int_reading_rows') }}
)

select
    farm_id, asset_id, asset_class, commissioned_on, decommissioned_on, length_m, attributes,
    registered.source_file is not null as is_registered,
    is_synthetic
from named
inner join {{ ref('dim_farms') }} using (farm_id)
left join registered using (farm_id, asset_id)
