select farm_id, type_key, hour, least(power_kw * coalesce(factor, 1), rated_kw) as power_kw, factor is not null as is_calibrated
from {{ ref('int_generic_power') }}
left join (select * from {{ ref('int_meter_factors') }} where is_used) using (farm_id)
