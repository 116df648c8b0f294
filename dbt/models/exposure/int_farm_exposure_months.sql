select farm_id, evidence, month, sum(asset_years::decimal(18, 12)) as asset_years
from {{ ref('int_exposure_months') }}
group by all
having sum(asset_years) > 1e-9
