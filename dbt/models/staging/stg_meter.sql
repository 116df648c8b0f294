select
    {{ table_key() }}, source_row,
    asset_id, observed_at as month, energy_mwh
from {{ staged_rows('meter') }}
