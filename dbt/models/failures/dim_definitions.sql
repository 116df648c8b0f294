select
    definition,
    position,
    description,
    evidence,
    {% for condition in ['maintenance_types', 'actions', 'iec_categories'] %}
    nullif(array_to_string({{ condition }}, ','), '') as {{ condition }},
    {% endfor %}
    min_hours,
    merge_days,
    major_component,
    published_as,
    counts_incidents,
    farm_wide
from {{ source('settings', 'failure_definitions') }}
