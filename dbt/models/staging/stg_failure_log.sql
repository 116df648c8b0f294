select
    {{ table_key() }}, source_row,
    asset_id, failure_mode, description, order_type, currency, started_at,
    {{ valid_end() }} as ended_at,
    cost
from {{ staged_rows('failure_log') }}
