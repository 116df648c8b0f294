with disturbed as (
    select farm_id, asset_id, {{ period_starts('hour', 'started_at', 'ended_at') }} as hour
    from {{ ref('fct_downtime') }}
    where state != 'Information unavailable'
),

-- IEC 61400-12-1 scales the wind by the cube root of the air's density. Pressure is taken as constant.
running as (
    select
        farm_id, asset_id, hour, least_kw, most_kw, peak_kw, micros,
        energy_kj::double / micros * 1e6 as power_kw,
        wind_speed_ms * (288.15 / (273.15 + coalesce(
            if(temperature_c between -50 and 60, temperature_c, null), weather_temperature_c, 15
        ))) ** (1 / 3) as wind_ms,
        hour < min(hour) over (partition by farm_id, asset_id) + to_days({{ setting('reference_days') }}::int) as is_reference,
        coalesce(
            if(most_kw > least_kw, most_kw - least_kw, abs(energy_kj::double / micros * 1e6 - lag(most_kw) over in_time))
                <= {{ setting('flat_share') }} * peak_kw and most_kw between 0.1 * peak_kw and 0.97 * peak_kw,
            false
        ) as is_level
    from {{ ref('int_scada_hours') }}
    inner join (select farm_id, asset_id, peak_kw from {{ ref('int_wind_factors') }}) using (farm_id, asset_id)
    left join {{ ref('int_farm_winds') }} using (farm_id, hour)
    anti join disturbed using (farm_id, asset_id, hour)
    where micros >= 3000e6 and least_kw > 0 and wind_speed_ms is not null
    window in_time as (partition by farm_id, asset_id order by hour)
),

-- The shape comes from medians over all time, as strong wind is too rare for one year. int_performance_losses holds the
-- turbine to its first year's level.
points as (
    select farm_id, asset_id, median(wind_ms) as from_ms, median(power_kw) as from_kw
    from running
    where not is_level
    group by farm_id, asset_id, round(wind_ms / {{ setting('bin_width_ms') }})
    having count(*) >= 5
),

-- A curve never falls.
curves as (
    select *, (lead(from_kw) over by_wind - from_kw) / (lead(from_ms) over by_wind - from_ms) as slope
    from (select * replace (max(from_kw) over (partition by farm_id, asset_id order by from_ms) as from_kw) from points)
    window by_wind as (partition by farm_id, asset_id order by from_ms)
)

select running.* exclude (wind_ms), from_kw + coalesce(slope, 0) * (wind_ms - from_ms) as expected_kw
from running
asof inner join curves on running.farm_id = curves.farm_id and running.asset_id = curves.asset_id and wind_ms >= from_ms
