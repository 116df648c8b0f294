select farm_id, evidence, asset_id, started_at, ended_at
from {{ source('raw', 'record_gaps') }}
