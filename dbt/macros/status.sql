{% macro status_event_id() %}{{ event_id('status', "coalesce(code, ''), coalesce(message, '')") }}{% endmacro %}

{# The states in which a turbine stands still for a fault or for work on it, and not for the weather or the grid. #}
{% macro service_states() %}
    ('Forced outage', 'Planned corrective action', 'Scheduled maintenance', 'Suspended', 'Unclassified stop')
{% endmacro %}

{# Longer steps average the wind too much for a power curve. #}
{% macro is_fine_scada() %}(not is_duplicate and step_s <= 3600 and ended_at > counted_from){% endmacro %}

{# A dead anemometer often reads exactly zero. #}
{% macro valid_wind() %}
    case when isfinite(wind_speed_ms) and wind_speed_ms > 0 and coalesce(quality_flag not like 'frozen%', true)
        then wind_speed_ms end
{% endmacro %}
