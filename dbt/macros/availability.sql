{# Time-based with hours, production-based with energy. The report's pages use it too, so it must call no other macro. #}
{% macro availability(available, unavailable) %}1 - {{ unavailable }} / nullif({{ available }} + {{ unavailable }}, 0){% endmacro %}
