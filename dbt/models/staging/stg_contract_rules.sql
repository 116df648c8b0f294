select farm_id, contract, pattern, regex, counts_as, allowance_hours
from {{ source('raw', 'contract_rules') }}
