with log as (
    select log.*, coalesce(log.started_at < exposure.ended_at, false) as in_exposure
    from (select * from {{ ref('int_failure_log_rows') }} where not is_duplicate) as log
    asof left join {{ ref('int_equipment_exposure') }} as exposure
        on log.farm_id = exposure.farm_id and log.asset_id = exposure.asset_id and log.started_at >= exposure.started_at
),

-- Of a row that names the mode and one that does not, the first stands for the failure, whichever came first.
repeats as (
    select distinct later.event_id
    from log as later
    inner join log as other using (farm_id, asset_id)
    inner join {{ ref('stg_farms') }} using (farm_id)
    where abs(later.started_at::date - other.started_at::date) <= coalesce(repeat_days, 0)
        and case
            when lower(later.failure_mode) is not distinct from lower(other.failure_mode)
                then (other.started_at, other.event_id) < (later.started_at, later.event_id)
            else later.failure_mode is null
        end
)

select log.*, repeats.event_id is not null as is_repeat, asset_class, is_synthetic
from log
inner join {{ ref('dim_farms') }} using (farm_id)
left join repeats using (event_id)
