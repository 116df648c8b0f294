-- Only a log without categories, and SCADA, can give downtime that has no state.
with lost as (
    select farm_id, asset_id, month, cause as state, sum(hours) as lost_hours
    from {{ ref('mart_lost_energy') }}
    group by all
)

select *
from {{ ref('mart_state_months') }}
left join lost using (farm_id, asset_id, month, state)
where state not in ('Full performance', 'Information unavailable', 'Unclassified stop')
    and abs(hours - coalesce(lost_hours, 0)) > 1e-6
