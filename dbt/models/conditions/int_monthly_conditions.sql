with hours as (
    select * replace (wind_speed_ms * (100 / coalesce(nullif(wind_height_m, 0), 100)) ** (1 / 7) as wind_speed_ms)
    from {{ ref('fct_weather') }}
),

readings as (
    unpivot (select farm_id, observed_at, absolute_humidity_gm3, temperature_c, wind_speed_ms from hours)
    on absolute_humidity_gm3, temperature_c, wind_speed_ms into name condition value reading
),

means as (
    select farm_id, date_trunc('month', observed_at)::date as month, condition,
        avg(reading::decimal(18, 6)) as mean
    from readings
    where isfinite(reading)
    group by all
    having count(distinct observed_at::date) >= 0.8 * day(last_day(month))
),

weather as (
    select farm_id, asset_id, month,
        any_value(mean) filter (condition = 'absolute_humidity_gm3') as absolute_humidity_gm3,
        any_value(mean) filter (condition = 'temperature_c') as temperature_c,
        any_value(mean) filter (condition = 'wind_speed_ms') as wind_speed_ms
    from means inner join {{ ref('dim_assets') }} using (farm_id)
    group by all
),

output as (
    select farm_id, asset_id, month,
        energy_mwh / (rated_power_mw * scada_coverage * 24 * day(last_day(month))) as utilisation
    from {{ ref('mart_asset_months') }} inner join {{ ref('dim_assets') }} using (farm_id, asset_id)
    where scada_coverage >= 0.5 and rated_power_mw > 0
)

select * from weather full join output using (farm_id, asset_id, month)
