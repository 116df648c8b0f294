select farm_id, asset_id, month, state, {{ hours('sum(' ~ micros('started_at', 'ended_at') ~ ')') }} as hours, is_synthetic
from {{ ref('int_state_intervals') }}
inner join {{ ref('dim_farms') }} using (farm_id)
where is_countable
group by all
