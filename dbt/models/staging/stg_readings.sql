select
    {{ table_key() }}, source_row,
    asset_id, observed_at, value
from {{ staged_rows('readings') }}
