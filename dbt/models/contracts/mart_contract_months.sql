select totals.*, is_synthetic
from ({{ contract_totals('farm_id, contract, starts_on, month') }}) as totals
inner join {{ ref('dim_farms') }} using (farm_id)
