select
    farm_id,
    asset_id,
    evidence,
    month::date as month,
    {{ years('sum(' ~ micros('greatest(started_at, month)', 'least(ended_at, month + interval 1 month)') ~ ')') }} as asset_years
from (select *, {{ period_starts('month', 'started_at', 'ended_at') }} as month from {{ ref('int_turbine_exposure') }} where is_countable)
group by all
