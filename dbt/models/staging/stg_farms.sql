select farm_id, site, asset_class, is_synthetic, latitude, longitude, repeat_days, price_per_mwh, currency
from {{ source('raw', 'farms') }}
