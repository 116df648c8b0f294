select
    farm_id, contract, starts_on, last_day, basis, guarantee, category_column, unknown, per_point, per_mwh, cap, currency
from {{ source('raw', 'contracts') }}
