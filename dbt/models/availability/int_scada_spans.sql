select
    {{ table_key() }},
    asset_id,
    min(observed_at) as started_at,
    greatest(max(ended_at), max(observed_at) + interval 1 microsecond) as ended_at,
    coalesce(max({{ micros('observed_at', 'ended_at') }}), 0) as longest_step_micros,
    max(max(observed_at)) over (partition by {{ table_key() }}) as table_last_at
from {{ ref('stg_scada') }}
group by {{ table_key() }}, asset_id
