with log as (
    select
        *,
        {{ normalised_text("concat_ws(' ', failure_mode, description)") }} as normalised_text,
        max(started_at) over (partition by {{ table_key() }}) as table_last_at
    from {{ ref('stg_failure_log') }}
)

select
    *,
    {{ event_id('work_orders', "'text ' || normalised_text") }} as event_id,
    row_number() over (partition by farm_id, asset_id, started_at, normalised_text order by {{ latest_first() }}, source_row) > 1
        as is_duplicate
from log
