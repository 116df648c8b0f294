select farm_id, source_file, coalesce(source_part, '') as source_part, source_row, check_name, reason
from {{ ref('stg_set_aside_rows') }}
