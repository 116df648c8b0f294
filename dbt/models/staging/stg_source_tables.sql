{{ config(materialized='table') }}

select
    {{ table_key() }}, kind, outcome, asset_id,
    coalesce(rows_read, 0) as rows_read,
    coalesce(rows_set_aside, 0) {{ '+ coalesce(rows_later, 0)' if var('as_of') }} as rows_set_aside,
    declared_start,
    {{ until_as_of('declared_end') }} as declared_end,
    coalesce(has_unmatched_names, false) as has_unmatched_names,
    coalesce(is_document, false) as is_document
from {{ source('raw', 'source_tables') }}
{% if var('as_of') %}
left join (
    {% for kind, time in record_times().items() %}
    select {{ table_key() }}, '{{ kind }}' as kind, count(*) as rows_later
    from {{ matched_rows(kind) }}
    where {{ time }} >= {{ as_of_end() }}
    group by all
    {{ 'union all' if not loop.last }}
    {% endfor %}
) using ({{ table_key() }}, kind)
{% endif %}
