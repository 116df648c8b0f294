select
    farm_id,
    observed_at,
    arg_min(wind_speed_ms, preference) as wind_speed_ms,
    arg_min_null(wind_height_m, preference) filter (wind_speed_ms is not null) as wind_height_m,
    arg_min(temperature_c, preference) as temperature_c,
    arg_min(absolute_humidity_gm3, preference) as absolute_humidity_gm3,
    arg_min(wave_height_m, preference) as wave_height_m,
    bool_or(is_preliminary) as is_preliminary,
    coalesce(bool_or(is_synthetic), false) as is_synthetic
from {{ ref('int_weather_rows') }}
left join {{ ref('dim_farms') }} using (farm_id)
where not is_duplicate
group by farm_id, observed_at
