select farm_id, site, asset_class, is_synthetic, latitude, longitude, repeat_days
from {{ source('raw', 'farms') }}
