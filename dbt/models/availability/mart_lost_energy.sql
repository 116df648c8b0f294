select
    farm_id,
    asset_id,
    month,
    case when in_forced_outage then 'Forced outage' else state end as cause,
    subsystem,
    {% for column in ['hours', 'estimated_hours', 'lost_mwh'] %}
    {{ decimal_sum(column) }} as {{ column }},
    {% endfor %}
    is_synthetic
from {{ ref('fct_downtime') }}
where in_forced_outage or state != 'Information unavailable'
group by all
