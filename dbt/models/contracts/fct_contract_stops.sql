select
    farm_id, contract, starts_on, asset_id, event_id, category, counts_as,
    min(started_at) as started_at,
    min(incident_id) as incident_id,
    {{ hours('sum(micros)') }} as hours,
    {{ decimal_sum('lost_mwh') }} as lost_mwh,
    bool_or(is_estimate) as is_estimate,
    is_synthetic
from {{ ref('int_contract_stops') }}
inner join {{ ref('dim_farms') }} using (farm_id)
where not is_logged
group by all
