with readings as (
    select * from {{ ref('int_meter_rows') }}
    where not is_duplicate and energy_mwh > 0
    qualify asset_id is not null or count(asset_id) over (partition by farm_id, month) = 0
),

months as (
    select farm_id, type_key, date_trunc('month', hour) as month, avg({{ as_decimal('power_kw') }}) * 24 * day(last_day(month)) / 1000 as mwh
    from {{ ref('int_generic_power') }}
    semi join readings using (farm_id)
    group by farm_id, type_key, month
    having count(*) >= 0.95 * 24 * day(last_day(month))
),

stopped as (
    select
        farm_id, asset_id, date_trunc('month', hour) as month,
        {{ decimal_sum('power_kw * ' ~ within_hour() ~ ' / 3.6e12') }} as mwh
    from (
        select farm_id, asset_id, started_at, ended_at, {{ period_starts('hour', 'started_at', 'ended_at') }} as hour
        from {{ ref('int_downtime') }} semi join readings using (farm_id)
        where stop_state is not null
    )
    inner join {{ ref('int_turbine_types') }} using (farm_id, asset_id)
    inner join {{ ref('int_generic_power') }} using (farm_id, type_key, hour)
    group by all
),

-- A reading is used if every turbine behind it was in service for the whole month, and has a curve.
compared as (
    select readings.farm_id, energy_mwh, {{ decimal_sum('months.mwh - coalesce(stopped.mwh, 0)') }} as expected_mwh
    from readings
    inner join {{ ref('int_turbines') }} as turbines
        on readings.farm_id = turbines.farm_id and coalesce(readings.asset_id = turbines.asset_id, true)
        and operating_status is distinct from 'planned'
        and coalesce(commissioned_on < readings.month + interval 1 month, true) and coalesce(decommissioned_on > readings.month, true)
    left join {{ ref('int_turbine_types') }} as types on types.farm_id = turbines.farm_id and types.asset_id = turbines.asset_id
    left join months on months.farm_id = types.farm_id and months.type_key = types.type_key and months.month = readings.month
    left join stopped on stopped.farm_id = turbines.farm_id and stopped.asset_id = turbines.asset_id and stopped.month = readings.month
    group by readings.farm_id, readings.asset_id, readings.month, energy_mwh
    having bool_and(
        months.mwh is not null and coalesce(commissioned_on <= readings.month, true)
        and coalesce(decommissioned_on >= readings.month + interval 1 month, true)
    )
)

select
    farm_id,
    {{ decimal_sum('energy_mwh') }} / nullif({{ decimal_sum('expected_mwh') }}, 0) as factor,
    -- Further off, the unit is wrong or the meter is for other turbines.
    coalesce(factor between 0.4 and 2, false) as is_used
from (select distinct farm_id from {{ ref('int_meter_rows') }})
left join compared using (farm_id)
group by farm_id
