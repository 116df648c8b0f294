select {{ table_key() }}, check_name, severity, message, rows_affected
from {{ source('raw', 'findings') }}
{% if var('as_of') %}
union all by name
select
    'as_of' as check_name,
    'warning' as severity,
    'This release shows the records up to {{ var('as_of') }} alone. Later rows count as set aside.' as message,
    0 as rows_affected
{% endif %}
