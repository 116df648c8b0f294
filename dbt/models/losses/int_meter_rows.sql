select
    * exclude (table_last_at),
    row_number() over (partition by farm_id, asset_id, month order by {{ latest_first() }}, source_row) > 1 as is_duplicate
from (select *, max(month) over (partition by {{ table_key() }}) as table_last_at from {{ ref('stg_meter') }})
