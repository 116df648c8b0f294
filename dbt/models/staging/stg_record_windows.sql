select farm_id, evidence, started_at, {{ until_as_of('ended_at') }} as ended_at
from {{ source('raw', 'record_windows') }}
