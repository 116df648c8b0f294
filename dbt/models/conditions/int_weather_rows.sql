{% set measures = ['wind_speed_ms', 'temperature_c', 'absolute_humidity_gm3', 'wave_height_m'] %}

with weather as (
    select
        *,
        max(observed_at) over (partition by {{ table_key() }}) as table_last_at
    from {{ ref('stg_weather') }}
)

select
    * exclude (table_last_at),
    row_number() over ranked as preference,
    -- Waves may come in one file and wind in another, so a row is a copy only if it adds no measure.
    row_number() over ranked > 1
    {% for measure in measures %}
        and ({{ measure }} is null or count({{ measure }}) over ranked > 1)
    {% endfor %} as is_duplicate
from weather
window ranked as (
    partition by farm_id, observed_at order by is_preliminary, {{ latest_first() }}, source_row
    rows unbounded preceding
)
