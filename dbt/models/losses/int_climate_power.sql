-- A calendar month needs ten days of weather to stand for its like in other years.
select farm_id, type_key, month(hour) as calendar_month, avg({{ as_decimal('power_kw') }}) as power_kw
from {{ ref('int_weather_power') }}
group by all
having count(*) >= 240
